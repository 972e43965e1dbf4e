/** Settles the values that had to wait: each goes into the bytes, or becomes a relocation. */
import type { RelocationType } from '../../object/model.js';
import type { Assembly } from '../assembly.js';
import { Mistake } from '../reporter.js';
import { registerNamed } from '../syntax/register-names.js';
import { isConstant, type Relocatable, type Value } from '../values/expression.js';
import { type Constant, toInt32 } from '../values/operators.js';
import type { AssemblySymbol } from '../values/symbols.js';
import { bigEndianBytes, truncation } from './encodings.js';
import { FIELDS, fieldBits, isTransfer } from './fields.js';
import type { Fixup, Fragment } from './fragment.js';

export interface PendingRelocation {
  readonly fixup: Fixup;
  readonly fragment: Fragment;
  /** In the section. */
  readonly offset: number;
  readonly type: RelocationType;
  readonly symbol: AssemblySymbol | undefined;
  readonly addend: number;
}

export const OFFSET_TABLE_NAMES = ['_GLOBAL_OFFSET_TABLE_', '__GLOBAL_OFFSET_TABLE_'];
type Replacements = Partial<Record<RelocationType, RelocationType>>;
const FROM_PC: Replacements = { HI22: 'PC22', LO10: 'PC10' };
const THROUGH_TABLE: Replacements = {
  HI22: 'GOT22',
  LO10: 'GOT10',
  '13': 'GOT13',
  WDISP30: 'WPLT30',
};
const UNALIGNED: Replacements = { '16': 'UA16', '32': 'UA32' };

const nameOf = (symbol: AssemblySymbol | undefined): string =>
  symbol?.isNamed ? symbol.name : 'label';

function storeConstant(
  { reporter }: Assembly,
  fragment: Fragment,
  fixup: Fixup,
  value: Constant,
): void {
  const { field, offset } = fixup;
  if (field.bits < field.size * 8) {
    fragment.merge(offset, field.size, fieldBits(field, toInt32(value)));
    return;
  }
  const lost = truncation(field, value);
  if (lost) reporter.warn(lost, fixup);
  fragment.bytes.set(bigEndianBytes(value, field.size), offset);
}

function storeDistance(fragment: Fragment, { field, offset }: Fixup, bytes: number): void {
  if (bytes & 3) {
    const hint = 'Put `.align 4` before the label, after any data.';
    throw new Mistake('misaligned-target', 'the target is not on a 4-byte boundary', hint);
  }
  if (bytes >> 2 < field.least || bytes >> 2 > field.most) {
    const message = `the target is ${Math.abs(bytes)} bytes away, too far for ${field.noun}`;
    throw new Mistake('out-of-range', message, field.advice);
  }
  fragment.merge(offset, field.size, fieldBits(field, bytes >> 2));
}

/** Fills in a branch or call whose distance is known, and says whether it is. */
function settleTransfer(fragment: Fragment, fixup: Fixup, target: Value): boolean {
  if (isConstant(target)) {
    if (fragment.address === undefined) return false;
    storeDistance(fragment, fixup, (toInt32(target) - fragment.address - fixup.offset) | 0);
    return true;
  }
  const { symbol, minus, modifier, addend } = target;
  if (!symbol || minus || modifier) return false;
  symbol.isBranchTarget = true;
  // As with GNU as, the linker has the last word on a symbol that other files can see.
  if (symbol.fragment?.section !== fragment.section || symbol.isExported) return false;
  const from = fragment.base + fixup.offset;
  storeDistance(fragment, fixup, symbol.fragment.base + symbol.offset + addend - from);
  return true;
}

function relocationType(
  fragment: Fragment,
  { field, user }: Fixup,
  value: Relocatable,
): RelocationType {
  const { symbol, minus, modifier } = value;
  if (minus) {
    if (field.distance && !modifier && minus.fragment?.section === fragment.section)
      return field.distance;
    const undefinedOne = [minus, symbol].find((each) => each && !each.fragment);
    const message = undefinedOne
      ? `\`${undefinedOne.name}\` is not defined in this file, so this difference has no value`
      : `\`${nameOf(minus)}\` can be subtracted only from a label in its own section`;
    throw new Mistake('not-constant', message, 'Load both addresses with `set`, and use `sub`.');
  }
  if (modifier && modifier.field !== field.takes) {
    const hint = 'Use `%hi` in a `sethi`, and `%lo` in the `or`, `add`, load or store after it.';
    throw new Mistake(
      'wrong-part',
      `\`%${modifier.name}\` of an address cannot go in \`${user}\``,
      hint,
    );
  }
  const type = modifier?.relocation ?? field.relocation;
  if (type) return type;
  const hint = `Give \`${nameOf(symbol)}\` a value with \`=\` in this file.`;
  throw new Mistake('not-constant', `${field.noun} must be a constant`, hint);
}

function relocationFor(fragment: Fragment, fixup: Fixup, value: Value): PendingRelocation {
  const { field } = fixup;
  const offset = fragment.base + fixup.offset + (field === FIELDS.xword ? 4 : 0);
  if (isConstant(value)) {
    const type = field.relocation as RelocationType;
    return { fixup, fragment, offset, type, symbol: undefined, addend: toInt32(value) };
  }
  const { symbol, minus } = value;
  const plain = relocationType(fragment, fixup, value);
  const type = (offset % Math.min(field.size, 4) !== 0 && UNALIGNED[plain]) || plain;
  const addend = value.addend + (minus?.fragment ? offset - minus.fragment.base - minus.offset : 0);
  return { fixup, fragment, offset, type, symbol, addend };
}

function addressAdvice(user: string, name: string): string {
  if (user === 'mov') return `Use \`set ${name}, reg\`.`;
  if (user === 'sethi') return `Write \`%hi(${name})\`.`;
  if (user.startsWith('jmp'))
    return `Use \`ba ${name}\` or \`call ${name}\`, or \`set\` a register and jump to that.`;
  return `Put the address in a register with \`set ${name}, reg\`, and use the register.`;
}

/** Refuses an address in a small field now, on its line, as the linker would later. */
function checkFit({ fixup, symbol }: PendingRelocation): void {
  if (!symbol) return;
  const name = nameOf(symbol);
  if (symbol.fragment || symbol.commonAlignment > 0 || fixup.user.startsWith('jmp')) {
    const message = `the address of \`${name}\` does not fit in ${fixup.field.noun}`;
    throw new Mistake('address-as-constant', message, addressAdvice(fixup.user, name));
  }
  if (registerNamed(name) && !symbol.binding) {
    throw new Mistake(
      'undefined-symbol',
      `\`${name}\` is not defined`,
      `A register needs its \`%\`: \`%${name}\`.`,
    );
  }
}

/** Code that finds the offset table from its own address works only as `-k` would assemble it. */
function findsOffsetTable({ type, symbol, addend }: PendingRelocation): boolean {
  return (
    type === 'HI22' &&
    addend !== 0 &&
    symbol !== undefined &&
    OFFSET_TABLE_NAMES.includes(symbol.name)
  );
}

function positionIndependent(relocation: PendingRelocation): PendingRelocation {
  const { symbol, type } = relocation;
  if (!symbol) return relocation;
  const replacements = OFFSET_TABLE_NAMES.includes(symbol.name) ? FROM_PC : THROUGH_TABLE;
  return { ...relocation, type: replacements[type] ?? type };
}

function settle(
  assembly: Assembly,
  fragment: Fragment,
  fixup: Fixup,
): PendingRelocation | undefined {
  const value = assembly.evaluator.final(fixup.expression);
  if (isTransfer(fixup.field)) {
    return settleTransfer(fragment, fixup, value)
      ? undefined
      : relocationFor(fragment, fixup, value);
  }
  if (!isConstant(value)) return relocationFor(fragment, fixup, value);
  storeConstant(assembly, fragment, fixup, value);
  return undefined;
}

/** Hands each relocation on as soon as its type is certain, since keeping them all is slow. */
export function settleFixups(
  assembly: Assembly,
  emit: (relocation: PendingRelocation) => void,
): void {
  const { reporter, symbols } = assembly;
  let isPic = assembly.options.pic === true;
  const finish = (plain: PendingRelocation): void => {
    const relocation = isPic ? positionIndependent(plain) : plain;
    const { type, fixup } = relocation;
    if (type === '13' || type === '22') reporter.attempt(fixup, () => checkFit(relocation));
    emit(relocation);
  };
  const waiting: PendingRelocation[] = [];
  const mayProvePic = !isPic && OFFSET_TABLE_NAMES.some((name) => symbols.named.has(name));
  for (const fragment of assembly.sections.fragments) {
    fragment.fixups.forEach((fixup) => {
      const relocation = reporter.attempt(fixup, () => settle(assembly, fragment, fixup));
      if (relocation && mayProvePic) waiting.push(relocation);
      else if (relocation) finish(relocation);
    });
  }
  isPic ||= waiting.some(findsOffsetTable);
  waiting.forEach(finish);
}
