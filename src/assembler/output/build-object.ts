/** Makes the object file of a finished pass. */
import { joinLines } from '../../object/line-table.js';
import {
  type ObjectFile,
  type ObjectSymbol,
  type Relocation,
  type Section,
  type Stab,
  sectionSymbol,
} from '../../object/model.js';
import { RELOCATIONS } from '../../object/relocations.js';
import type { Assembly } from '../assembly.js';
import { isConstant } from '../values/expression.js';
import { toInt32 } from '../values/operators.js';
import type { AssemblySymbol } from '../values/symbols.js';
import { type PendingRelocation, settleFixups } from './fixups.js';
import type { Fragment } from './fragment.js';
import type { OutputSection } from './sections.js';

const sectionOffset = ({ fragment, offset }: AssemblySymbol): number =>
  (fragment?.base ?? 0) + offset;

function bytesOf(fragments: readonly Fragment[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  for (const each of fragments) bytes.set(each.bytes.subarray(0, each.size), each.base);
  return bytes;
}

function sectionFrom(section: OutputSection, relocations: readonly Relocation[]): Section {
  const { name, allocated, writable, executable, zeroed, fragments } = section;
  const last = fragments[fragments.length - 1];
  const size = last.base + last.size;
  const alignment = fragments.reduce((widest, each) => Math.max(widest, each.alignment), 1);
  return {
    name,
    allocated,
    writable,
    executable,
    alignment,
    size,
    bytes: zeroed ? undefined : bytesOf(fragments, size),
    relocations,
    lines: joinLines(fragments.map(({ lines, size, base }) => ({ lines, size, offset: base }))),
  };
}

/** Where a symbol lives that is not a label. */
function homeOf({ value, commonAlignment }: AssemblySymbol): ObjectSymbol['section'] {
  if (isConstant(value)) return 'absolute';
  return commonAlignment > 0 ? 'common' : 'undefined';
}

function symbolValue(symbol: AssemblySymbol): number {
  if (symbol.fragment) return sectionOffset(symbol);
  return isConstant(symbol.value) ? toInt32(symbol.value) >>> 0 : symbol.commonAlignment;
}

class SymbolList {
  readonly entries: ObjectSymbol[] = [];
  private readonly sectionSymbols = new Map<OutputSection, number>();

  constructor(private readonly sectionIndexes: ReadonlyMap<OutputSection, number>) {}

  sectionOf({ fragment }: AssemblySymbol): number | undefined {
    return fragment && this.sectionIndexes.get(fragment.section);
  }

  add(symbol: AssemblySymbol, name = symbol.name): number {
    const { dataType, line } = symbol;
    const section = this.sectionOf(symbol) ?? homeOf(symbol);
    const isDefined = section !== 'undefined' && section !== 'common';
    symbol.index = this.entries.length;
    this.entries.push({
      name,
      binding: symbol.isExported
        ? (symbol.binding as 'global' | 'weak')
        : isDefined
          ? 'local'
          : 'global',
      type: symbol.type,
      section,
      value: symbolValue(symbol),
      size: symbol.size,
      dataType: dataType && { element: dataType.element, count: dataType.count },
      location: { file: line.file, line: line.line },
    });
    return this.entries.length - 1;
  }

  /** A nameless label is reached through its section, unless it needs a slot of its own. */
  refer({ symbol, offset, type, addend }: PendingRelocation): Relocation {
    const known = symbol?.index;
    if (!symbol || known !== undefined) return { offset, type, symbol: known, addend };
    if (symbol.isNamed) return { offset, type, symbol: this.add(symbol), addend };
    if (!symbol.fragment || RELOCATIONS[type].measure === 'slot') {
      return {
        offset,
        type,
        symbol: this.add(symbol, `.L${symbol.name}$${this.entries.length}`),
        addend,
      };
    }
    const index = this.sectionSymbol(symbol.fragment.section);
    return { offset, type, symbol: index, addend: addend + sectionOffset(symbol) };
  }

  private sectionSymbol(output: OutputSection): number {
    if (!this.sectionSymbols.has(output)) {
      const section = this.sectionIndexes.get(output) as number;
      this.sectionSymbols.set(output, this.entries.length);
      this.entries.push(sectionSymbol(section));
    }
    return this.sectionSymbols.get(output) as number;
  }
}

function stabsOf({ stabs, evaluator, reporter }: Assembly, symbols: SymbolList): Stab[] {
  return stabs.map(({ value: expression, place, ...fields }) => {
    const value = reporter.attempt(place, () => evaluator.final(expression)) ?? 0;
    if (isConstant(value)) return { ...fields, value: toInt32(value) >>> 0 };
    const { symbol, addend } = value;
    const section = symbol && symbols.sectionOf(symbol);
    return { ...fields, value: ((symbol ? sectionOffset(symbol) : 0) + addend) >>> 0, section };
  });
}

export function buildObject(assembly: Assembly, name: string): ObjectFile {
  const outputs = [...assembly.sections.all.values()];
  const symbols = new SymbolList(new Map(outputs.map((section, index) => [section, index])));
  assembly.symbols.named.forEach((symbol) => {
    const isAlias = symbol.expression !== undefined;
    const isWanted = isAlias ? isConstant(symbol.value) : symbol.isExported;
    if (symbol.fragment || isWanted) symbols.add(symbol);
  });
  const relocations = new Map(outputs.map((section) => [section, [] as Relocation[]]));
  settleFixups(assembly, (each) => {
    relocations.get(each.fragment.section)?.push(symbols.refer(each));
  });
  for (const list of relocations.values())
    list.sort((first, second) => first.offset - second.offset);
  return {
    name,
    sections: [...relocations].map(([section, list]) => sectionFrom(section, list)),
    symbols: symbols.entries,
    stabs: stabsOf(assembly, symbols),
    sources: assembly.files.texts,
    registerAliases: assembly.files.registerAliases,
  };
}
