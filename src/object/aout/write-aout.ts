/** Writes an object as relocatable SunOS a.out. */
import { alignUp } from '../addresses.js';
import { ByteWriter, StringTable } from '../binary/byte-writer.js';
import { recordSize } from '../binary/record.js';
import { emitLineStabs, STAB_RECORD, type StabSink, StabType } from '../debug/stabs.js';
import { segmentOf } from '../linker/layout.js';
import {
  emptySection,
  type ObjectFile,
  type ObjectSymbol,
  type Relocation,
  type RelocationType,
  type Stab,
} from '../model.js';
import { joinSections } from '../transform.js';
import {
  ABSOLUTE,
  ALIGNMENT_STAB,
  addendCountsFromPlace,
  alwaysNamesSymbol,
  EXTERNAL,
  HEADER,
  Magic,
  RELOCATION_EXTERNAL,
  RELOCATION_NUMBERS,
  SEGMENT_ALIGNMENT,
  SEGMENTS,
  SPARC_MACHINE,
  TOOL_VERSION,
  UNDEFINED,
} from './format.js';

const SYMBOL_SIZE = recordSize(STAB_RECORD);
const SEGMENT_INDEXES = { text: 0, rodata: 0, data: 1, bss: 2 } as const;
const RELOCATION_KINDS = new Map(
  (Object.entries(RELOCATION_NUMBERS) as [RelocationType, number][]).map(([type, number]) => [
    type,
    { number, countsFromPlace: addendCountsFromPlace(type), namesSymbol: alwaysNamesSymbol(type) },
  ]),
);

/** `directory` is where the names of source files are relative to. */
export function writeAout(object: ObjectFile, directory: string): Uint8Array {
  return new AoutWriter(intoSegments(object)).write(directory);
}

/** Leaves just text, data and bss, with the code first in the text. */
function intoSegments(object: ObjectFile): ObjectFile {
  const sections = [...object.sections, ...SEGMENTS.map(({ name }) => emptySection(name))];
  const groups = SEGMENTS.map((_, index) => [object.sections.length + index]);
  const members = [...object.sections.entries()].filter(([, { allocated }]) => allocated);
  members.sort(([, a], [, b]) => Number(b.executable) - Number(a.executable));
  for (const [index, section] of members) groups[SEGMENT_INDEXES[segmentOf(section)]].push(index);
  return joinSections({ ...object, sections }, groups);
}

class AoutWriter {
  private readonly sizes: number[];
  /** Values in the file count from the start of the text, with the segments end to end. */
  private readonly bases: number[];
  private readonly symbols = new ByteWriter();
  /** The first word is the table's own length. */
  private readonly names = new StringTable(4);
  /** By the index in `object.symbols`; -1 until the symbol is in the table. */
  private readonly symbolNumbers: Int32Array;

  constructor(private readonly object: ObjectFile) {
    this.symbolNumbers = new Int32Array(object.symbols.length).fill(-1);
    this.sizes = object.sections.map(({ size }) => alignUp(size, SEGMENT_ALIGNMENT));
    this.bases = [0, this.sizes[0], this.sizes[0] + this.sizes[1]];
  }

  write(directory: string): Uint8Array {
    const { object, sizes } = this;
    const addStab: StabSink = (text, type, other, description, value, section) =>
      this.addEntry(text, type, other, description, value + this.baseOf(section));
    for (const stab of [...object.stabs, ...this.alignmentStabs()]) {
      addStab(stab.text, stab.type, stab.other, stab.description, stab.value, stab.section);
    }
    emitLineStabs(object, directory, addStab);
    object.symbols.forEach(({ type }, index) => {
      if (type !== 'section') this.numberOf(index);
    });
    const relocations = [this.relocationsOf(0), this.relocationsOf(1)];
    const header = new ByteWriter().record(HEADER, {
      toolVersion: TOOL_VERSION,
      machine: SPARC_MACHINE,
      magic: Magic.OMAGIC,
      text: sizes[0],
      data: sizes[1],
      bss: sizes[2],
      symbols: this.symbols.length,
      textRelocations: relocations[0].length,
      dataRelocations: relocations[1].length,
    });
    const contents = [0, 1].flatMap((segment) => {
      const bytes = object.sections[segment].bytes ?? new Uint8Array(0);
      return [bytes, new Uint8Array(sizes[segment] - bytes.length)];
    });
    const names = this.names.writer.patch(0, 4, this.names.writer.length);
    const tables = [...relocations, this.symbols, names].map((table) => table.finish());
    return Buffer.concat([header.finish(), ...contents, ...tables]);
  }

  private alignmentStabs(): Stab[] {
    return this.object.sections.flatMap(({ alignment }, index) => {
      if (alignment <= SEGMENT_ALIGNMENT) return [];
      const [other, description] = [SEGMENTS[index].type, Math.log2(alignment)];
      return { text: ALIGNMENT_STAB, type: StabType.option, other, description, value: 0 };
    });
  }

  private baseOf(section: ObjectSymbol['section'] | undefined): number {
    return typeof section === 'number' ? this.bases[section] : 0;
  }

  /** A `STAB_RECORD`. There is one for every line, so it goes in whole words. */
  private addEntry(
    name: string,
    type: number,
    other: number,
    description: number,
    value: number,
  ): void {
    const middle = (type << 24) | ((other & 0xff) << 16) | (description & 0xffff);
    this.symbols.threeWords(this.names.add(name), middle, value);
  }

  /** Adds the symbol to the table, the first time that it is asked for. */
  private numberOf(index: number): number {
    if (this.symbolNumbers[index] >= 0) return this.symbolNumbers[index];
    const number = this.symbols.length / SYMBOL_SIZE;
    this.symbolNumbers[index] = number;
    const symbol = this.object.symbols[index];
    const { name, binding, section, size, value } = symbol;
    const { type, weakType } = kindOf(symbol);
    const isAlignedCommon = section === 'common' && value > SEGMENT_ALIGNMENT;
    this.addEntry(
      name,
      binding === 'weak' ? weakType : type | (binding === 'global' ? EXTERNAL : 0),
      0,
      isAlignedCommon ? Math.log2(value) : 0,
      section === 'common' ? size : this.addressOf(symbol),
    );
    return number;
  }

  private addressOf({ section, value }: ObjectSymbol): number {
    return value + this.baseOf(section);
  }

  private relocationsOf(segment: number): ByteWriter {
    const records = new ByteWriter();
    this.object.sections[segment].relocations.forEach((relocation) => {
      this.addRelocation(records, relocation, this.bases[segment]);
    });
    return records;
  }

  /** A `RELOCATION` names a symbol, or else a segment, with the whole address as the addend. */
  private addRelocation(records: ByteWriter, relocation: Relocation, base: number): void {
    const { offset, type, symbol: index } = relocation;
    const kind = RELOCATION_KINDS.get(type);
    // The one type with no number only marks an instruction, and changes nothing.
    if (!kind) return;
    const addend = relocation.addend - (kind.countsFromPlace ? base + offset : 0);
    if (index === undefined) {
      records.threeWords(offset, (ABSOLUTE.type << 8) | kind.number, addend);
      return;
    }
    const symbol = this.object.symbols[index];
    const home = kindOf(symbol);
    if (symbol.binding === 'weak' || home === UNDEFINED || kind.namesSymbol) {
      const external = symbol.binding === 'local' ? 0 : RELOCATION_EXTERNAL;
      records.threeWords(offset, (this.numberOf(index) << 8) | external | kind.number, addend);
    } else {
      records.threeWords(offset, (home.type << 8) | kind.number, addend + this.addressOf(symbol));
    }
  }
}

function kindOf({ section }: ObjectSymbol): { type: number; weakType: number } {
  if (typeof section === 'number') return SEGMENTS[section];
  return section === 'absolute' ? ABSOLUTE : UNDEFINED;
}
