import { enlarged } from '../../../object/enlarged.js';
import { toByteString } from '../../byte-string.js';

const USUAL_CAPACITY = 1024;

/** Gathers text as bytes, which is quicker than joining many short strings. */
export class TextBuilder {
  length = 0;
  bytes = new Uint8Array(USUAL_CAPACITY);

  /** Empties it, and gives back the room that a long text took. */
  restart(): this {
    this.length = 0;
    if (this.bytes.length > USUAL_CAPACITY) this.bytes = new Uint8Array(USUAL_CAPACITY);
    return this;
  }

  /** Makes it longer by `size` bytes that are yet to be set, and gives the index of the first. */
  extend(size: number): number {
    const start = this.length;
    this.length = start + size;
    if (this.length > this.bytes.length) this.bytes = enlarged(this.bytes, this.length);
    return start;
  }

  add(text: string): void {
    const start = this.extend(text.length);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
  }

  addRepeated(byte: number, count: number): void {
    if (count === 0) return;
    const start = this.extend(count);
    const { bytes } = this;
    for (let index = 0; index < count; index++) bytes[start + index] = byte;
  }

  toString(): string {
    return toByteString(this.bytes, 0, this.length);
  }
}
