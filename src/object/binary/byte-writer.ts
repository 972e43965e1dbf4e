import { alignUp } from '../addresses.js';
import type { RecordLayout, RecordOf } from './record.js';

/** Room that is never written takes no memory, and each copy does. */
const GROWTH = 4;
const LAST_ASCII = 0x7f;

/** Builds big-endian data. */
export class ByteWriter {
  length = 0;
  private buffer = Buffer.alloc(256);
  private view = new DataView(this.buffer.buffer);

  finish(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  unsigned(size: number, value: number): this {
    return this.patch(this.extend(size), size, value);
  }

  threeWords(first: number, second: number, third: number): void {
    const offset = this.extend(12);
    const { view } = this;
    view.setInt32(offset, first);
    view.setInt32(offset + 4, second);
    view.setInt32(offset + 8, third);
  }

  patch(offset: number, size: number, value: number): this {
    const { buffer } = this;
    for (let at = offset + size - 1, rest = value | 0; at >= offset; at--, rest >>= 8) {
      buffer[at] = rest;
    }
    return this;
  }

  bytes(bytes: ArrayLike<number>): this {
    const offset = this.extend(bytes.length);
    this.buffer.set(bytes, offset);
    return this;
  }

  zeros(count: number): this {
    this.extend(count);
    return this;
  }

  align(alignment: number): this {
    return this.zeros(alignUp(this.length, alignment) - this.length);
  }

  /** A field that is left out is zero. */
  record<Layout extends RecordLayout>(layout: Layout, values: Partial<RecordOf<Layout>>): this {
    for (const field in layout) this.unsigned(layout[field], values[field] ?? 0);
    return this;
  }

  leb128(value: number, isSigned = false): this {
    const [least, bound] = isSigned ? [-0x40, 0x40] : [0, 0x80];
    let rest = value;
    while (rest < least || rest >= bound) {
      this.unsigned(1, rest | 0x80);
      rest = Math.floor(rest / 0x80);
    }
    return this.unsigned(1, rest & 0x7f);
  }

  /** In UTF-8, with a zero after it. Most names are too short to repay a call of the encoder. */
  string(text: string): this {
    const offset = this.extend(text.length);
    const { buffer } = this;
    for (let index = 0; index < text.length; index++) {
      const character = text.charCodeAt(index);
      if (character > LAST_ASCII) {
        this.length = offset;
        return this.bytes(Buffer.from(text)).zeros(1);
      }
      buffer[offset + index] = character;
    }
    return this.zeros(1);
  }

  /** Writes a 32-bit length, and then what it counts. */
  counted(write: () => void): this {
    const offset = this.extend(4);
    write();
    return this.patch(offset, 4, this.length - offset - 4);
  }

  /** Gives the offset of `count` more bytes, all zero. */
  private extend(count: number): number {
    const offset = this.length;
    this.length += count;
    if (this.length > this.buffer.length) {
      const larger = Buffer.alloc(Math.max(this.length, this.buffer.length * GROWTH));
      larger.set(this.buffer);
      this.buffer = larger;
      this.view = new DataView(larger.buffer);
    }
    return offset;
  }
}

/** Names, each found by its offset. The empty name is offset 0. */
export class StringTable {
  readonly writer = new ByteWriter();

  constructor(reservedBytes = 1) {
    this.writer.zeros(reservedBytes);
  }

  add(text: string): number {
    if (text === '') return 0;
    const offset = this.writer.length;
    this.writer.string(text);
    return offset;
  }
}
