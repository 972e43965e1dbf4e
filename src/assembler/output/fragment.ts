import { enlarged } from '../../object/enlarged.js';
import { LineTable } from '../../object/line-table.js';
import type { DataType } from '../../object/model.js';
import type { Place } from '../reporter.js';
import type { Expression } from '../values/expression.js';
import type { AssemblySymbol } from '../values/symbols.js';
import type { Field } from './fields.js';
import type { OutputSection } from './sections.js';

export const NOP = 0x01000000;

/** A value to put in place once the whole file has been read. */
export interface Fixup extends Place {
  offset: number;
  readonly field: Field;
  readonly expression: Expression;
  /** The mnemonic or directive, for messages. */
  readonly user: string;
}

export interface Alignment {
  readonly boundary: number;
  /** The bytes to pad with; by default zeros, or `nop`s in code. */
  readonly fill?: readonly number[];
  /** Padding longer than this is left out. */
  readonly most?: number;
}

/** What the optimiser must know besides the bytes, in the order that it was written. */
export type Mark = { readonly offset: number } & (
  | { readonly kind: 'label'; readonly symbol: AssemblySymbol }
  | { readonly kind: 'align'; readonly alignment: Alignment; readonly size: number }
  | { readonly kind: 'procedure'; readonly level: number }
  | { readonly kind: 'level'; readonly level: number }
  | { readonly kind: 'volatile'; readonly isOn: boolean }
);

const NO_LABELS: readonly AssemblySymbol[] = [];
const NO_BYTES = new Uint8Array(0);

/** One subsection: bytes that stay together, with their fixups and lines. */
export class Fragment {
  /** Grows on demand, so it may be shorter than `size`: the rest is zeros. */
  bytes = NO_BYTES;
  size = 0;
  alignment = 1;
  /** The widest alignment that a directive has asked for. */
  declaredAlignment = 1;
  fixups: Fixup[] = [];
  lines = new LineTable();
  /** The offset in the section, once the file has been read. */
  base = 0;
  /** Known only when the debugger assembles into memory. */
  address: number | undefined = undefined;
  /** Kept from the first `.proc` on. */
  marks: Mark[] | undefined = undefined;
  /** Whether the optimiser may yet change the distances between labels. */
  mayMove = false;
  /** Whether `.org` has fixed an offset, so that the optimiser must keep out. */
  isPinned = false;
  /** The labels at `size`, which nothing follows yet. */
  private freshLabels: AssemblySymbol[] = [];
  private freshOffset = 0;
  private dataRun: { element: DataType['element']; count: number; end: number } | undefined =
    undefined;

  constructor(readonly section: OutputSection) {}

  place(symbol: AssemblySymbol): void {
    symbol.fragment = this;
    symbol.offset = this.size;
    this.marks?.push({ kind: 'label', offset: this.size, symbol });
    if (symbol.name === '') return;
    if (this.freshOffset === this.size) this.freshLabels.push(symbol);
    else this.freshLabels = [symbol];
    this.freshOffset = this.size;
  }

  /** Empties the fragment, for the optimiser to fill again, and gives the old bytes. */
  restart(): Uint8Array {
    const { bytes } = this;
    this.bytes = NO_BYTES;
    this.size = 0;
    this.fixups = [];
    this.lines = new LineTable();
    this.marks = undefined;
    return bytes;
  }

  /** The labels of whatever is put here next. */
  labelsHere(): readonly AssemblySymbol[] {
    return this.freshOffset === this.size ? this.freshLabels : NO_LABELS;
  }

  /** Adds `count` bytes that can be written, and gives the offset of the first. */
  extend(count: number): number {
    const offset = this.size;
    this.size += count;
    if (this.size > this.bytes.length) this.bytes = enlarged(this.bytes, this.size);
    return offset;
  }

  appendWord(word: number): void {
    const offset = this.extend(4);
    const { bytes } = this;
    bytes[offset] = word >> 24;
    bytes[offset + 1] = word >> 16;
    bytes[offset + 2] = word >> 8;
    bytes[offset + 3] = word;
  }

  /** Adds a byte string. */
  appendText(text: string): void {
    const offset = this.extend(text.length);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++)
      bytes[offset + index] = text.charCodeAt(index);
  }

  append(bytes: ArrayLike<number>): void {
    const offset = this.extend(bytes.length);
    this.bytes.set(bytes, offset);
  }

  /** Adds `count` bytes of a repeated pattern. Zeros take no memory. */
  fill(count: number, pattern: readonly number[]): void {
    if (pattern.every((byte) => byte === 0)) {
      this.size += count;
      return;
    }
    const offset = this.extend(count);
    this.bytes.set(pattern.slice(0, count), offset);
    for (let done = pattern.length; done < count; done *= 2) {
      this.bytes.copyWithin(offset + done, offset, offset + Math.min(done, count - done));
    }
  }

  /** Sets bits in the `size` big-endian bytes at `offset`. */
  merge(offset: number, size: number, bits: number): void {
    for (let index = 0; index < size; index++) {
      this.bytes[offset + size - 1 - index] |= bits >> (index * 8);
    }
  }

  align(alignment: Alignment): void {
    const { boundary, fill, most = boundary } = alignment;
    const needed = -this.size & (boundary - 1);
    const size = needed > most ? 0 : needed;
    this.alignment = Math.max(this.alignment, boundary);
    this.marks?.push({ kind: 'align', offset: this.size, alignment, size });
    if (size === 0) return;
    if (fill || !this.section.executable) this.fill(size, fill ?? []);
    else {
      this.fill(size & 3, []);
      this.fill(size & ~3, [NOP >> 24, 0, 0, 0]);
    }
  }

  /** Gives the labels in `labels` a type, or lengthens the array that ends at `start`. */
  noteData(
    labels: readonly AssemblySymbol[],
    start: number,
    element: DataType['element'],
    count: number,
  ): void {
    if (labels.length > 0) this.dataRun = { element, count: 0, end: start };
    const run = this.dataRun;
    if (run?.element !== element || run.end !== start) return;
    run.count += count;
    run.end = this.size;
    for (const label of labels) label.dataType = run;
  }
}
