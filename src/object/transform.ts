/** Rearrangements of an object that leave its meaning as it was. */
import { alignUp } from './addresses.js';
import { enforceLimit } from './limits.js';
import { joinLines } from './line-table.js';
import {
  type ObjectFile,
  type ObjectSymbol,
  type Relocation,
  type Section,
  sectionSymbol,
} from './model.js';
import { RELOCATIONS } from './relocations.js';

/** Where a section went. */
interface Move {
  readonly section: number;
  readonly offset: number;
}

/**
 * Makes each group of sections, given by their indexes, into one section with the first's name and
 * permissions. A section in no group is dropped, and its symbols become constants.
 */
export function joinSections(object: ObjectFile, groups: readonly number[][]): ObjectFile {
  const moves = new Map<number, Move>();
  const sections = groups.map((group, section) => {
    let size = 0;
    const members = group.map((index) => {
      const member = object.sections[index];
      const offset = alignUp(size, Math.max(member.alignment, member.executable ? 4 : 8));
      moves.set(index, { section, offset });
      size = member.size > 0 ? offset + member.size : offset;
      return { member, offset };
    });
    enforceLimit('section size', size, { file: object.name });
    return concatenate(members, size);
  });
  const symbols = object.symbols.map((symbol): ObjectSymbol => {
    if (typeof symbol.section !== 'number') return symbol;
    const move = moves.get(symbol.section);
    if (!move) return { ...symbol, section: 'absolute' };
    if (move.section === symbol.section && move.offset === 0) return symbol;
    return { ...symbol, section: move.section, value: symbol.value + move.offset };
  });
  const stabs = object.stabs.map((stab) => {
    const move = stab.section === undefined ? undefined : moves.get(stab.section);
    return { ...stab, section: move?.section, value: stab.value + (move?.offset ?? 0) };
  });
  return { ...object, sections, symbols, stabs };
}

function concatenate(parts: readonly { member: Section; offset: number }[], size: number): Section {
  const bytes = parts.some(({ member }) => member.bytes) ? new Uint8Array(size) : undefined;
  for (const { member, offset } of parts) if (member.bytes) bytes?.set(member.bytes, offset);
  const relocations = parts.map(({ member: { relocations }, offset }) =>
    offset === 0 ? relocations : relocations.map((it) => ({ ...it, offset: it.offset + offset })),
  );
  return {
    ...parts[0].member,
    size,
    bytes,
    alignment: parts.reduce((most, { member }) => Math.max(most, member.alignment), 1),
    relocations: relocations[0].concat(...relocations.slice(1)),
    lines: joinLines(parts.map(({ member: { lines, size }, offset }) => ({ lines, size, offset }))),
  };
}

/** The assembler's -R: initialised data goes on the end of the text, where it cannot be written. */
export function moveDataToText(object: ObjectFile): ObjectFile {
  const isData = ({ allocated, writable, bytes }: Section): boolean =>
    allocated && writable && bytes !== undefined;
  const indexes = [...object.sections.keys()];
  const data = indexes.filter((index) => isData(object.sections[index]));
  const text = object.sections.findIndex(({ name }) => name === '.text');
  if (text < 0) {
    const sections = object.sections.map((it) => (isData(it) ? { ...it, writable: false } : it));
    return { ...object, sections };
  }
  const others = indexes.filter((index) => index !== text && !isData(object.sections[index]));
  return joinSections(object, [[text, ...data], ...others.map((index) => [index])]);
}

/** Drops local labels that start with `L` or `.L`. What used one uses its section instead. */
export function dropTemporaryLabels(object: ObjectFile): ObjectFile {
  const isTemporary = ({ name, binding }: ObjectSymbol): boolean =>
    binding === 'local' && (name.startsWith('.L') || name.startsWith('L'));
  const symbols = object.symbols.map((symbol) =>
    isTemporary(symbol) ? sectionSymbol(symbol.section, symbol.value) : symbol,
  );
  // A slot in the offset table needs a symbol of its own.
  const keepIfInTable = ({ type, symbol }: Relocation): void => {
    if (symbol === undefined || symbols[symbol] === object.symbols[symbol]) return;
    if (RELOCATIONS[type].measure === 'slot') symbols[symbol] = object.symbols[symbol];
  };
  for (const { relocations } of object.sections) relocations.forEach(keepIfInTable);
  return { ...object, symbols };
}
