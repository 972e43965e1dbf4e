/** Line tables in the stabs format, which a.out always uses and older ELF compilers did. */
import { ADDRESS_SPACE } from '../addresses.js';
import { forEachStart } from '../line-table.js';
import type { ObjectFile, Stab } from '../model.js';
import type { LineSpan } from './line-spans.js';

/** A stab, and equally an a.out symbol. */
export const STAB_RECORD = { name: 4, type: 1, other: 1, description: 2, value: 4 } as const;

export const StabType = {
  /** In ELF, heads the entries of one file and gives the size of their strings. */
  unit: 0,
  function: 0x24,
  option: 0x3c,
  textLine: 0x44,
  dataLine: 0x46,
  source: 0x64,
  includedSource: 0x84,
} as const;

/** `description` has only 16 bits, so the rest of a line number goes in `other`. */
const LINE_BITS = 16;

/** Takes the fields of a `Stab`, since there are too many to make an object of each. */
export type StabSink = (
  text: string,
  type: number,
  other: number,
  description: number,
  value: number,
  section: number | undefined,
) => void;

/** Emits a stab for each line. They are left to the compiler if it wrote any of its own. */
export function emitLineStabs(object: ObjectFile, directory: string, emit: StabSink): void {
  if (object.stabs.some(({ type }) => type === StabType.textLine)) return;
  emit(directory.replace(/\/?$/, '/'), StabType.source, 0, 0, 0, 0);
  emit(object.name, StabType.source, 0, 0, 0, 0);
  let current = object.name;
  let section = 0;
  const emitLine = (file: string, line: number, offset: number, isCode: boolean): void => {
    if (file !== current) emit(file, StabType.includedSource, 0, 0, offset, section);
    current = file;
    const type = isCode ? StabType.textLine : StabType.dataLine;
    emit('', type, line >>> LINE_BITS, line & ((1 << LINE_BITS) - 1), offset, section);
  };
  for (; section < object.sections.length; section++) {
    forEachStart(object.sections[section].lines, emitLine);
  }
}

/** Compilers for ELF count a line's address from its function's, whatever assembles their output. */
function linesCountFromFunction(stabs: readonly Stab[]): boolean {
  let start = 0;
  return stabs.some(({ type, text, value }) => {
    if (type === StabType.source) start = 0;
    if (type === StabType.function && /:[Ff]/.test(text)) start = value;
    return type === StabType.textLine && value < start;
  });
}

export function stabSpans(stabs: readonly Stab[]): LineSpan[] {
  const isRelative = linesCountFromFunction(stabs);
  const spans: LineSpan[] = [];
  let directory: string | undefined;
  let file = '';
  let base = 0;
  const start = (address: number, line: number, isCode: boolean): void => {
    spans.push({ address, end: ADDRESS_SPACE, file, line, isCode, directory });
  };
  for (const { text, type, other, description, value } of stabs) {
    if (type === StabType.textLine || type === StabType.dataLine) {
      start(base + value, (other << LINE_BITS) | description, type === StabType.textLine);
    } else if (type === StabType.function && isRelative) {
      if (text === '') start(base + value, 0, false);
      base = text === '' ? 0 : value;
    } else if (type === StabType.includedSource) {
      file = text;
    } else if (type === StabType.source) {
      // Line 0 ends the previous file's last line, so that it does not cover the code after it.
      if (value > 0) start(value, 0, false);
      if (text.endsWith('/')) directory = text;
      else [file, base] = [text, 0];
    }
  }
  // Of the spans at one address the last counts, and it should be a real line if there is one.
  return spans.sort((a, b) => Math.sign(a.line) - Math.sign(b.line));
}
