import { PAGE_COUNT, PAGE_SHIFT, PAGE_SIZE } from '../../../machine/layout.js';
import { MASK_DIRECTORY, MASK_PAGES, MASK_PAGES_SIZE } from './shadow.js';

const PAGE_WORDS = PAGE_SIZE / 4;
/** The first page of masks stands for every page that is all defined. */
const DEFINED = 0;

const wordIndex = (address: number): number => (address & (PAGE_SIZE - 1)) >> 2;
/** Bytes are numbered from the most significant. */
const shiftOf = (address: number, size: number): number => (4 - size - (address & 3)) * 8;
const fieldOf = (size: number): number => (size === 4 ? -1 : (1 << (size * 8)) - 1);

/**
 * Which bits of memory are undefined, and for each word where its undefined bits came from: 0 if
 * they were never written. Memory is defined until it is said not to be, and so is any that there
 * is no more room to follow.
 */
export class UndefinedMemory {
  /** For each page of addresses, the byte offset of its page in `masks`. */
  private readonly directory: Int32Array;
  private readonly masks: Int32Array;
  /** For each page of masks, its page of addresses. */
  private readonly owners = [0];
  /** For each page of masks. It is made when an undefined register is first stored there. */
  private readonly origins: (Float64Array | undefined)[] = [undefined];

  constructor(buffer: ArrayBuffer) {
    this.directory = new Int32Array(buffer, MASK_DIRECTORY, PAGE_COUNT);
    this.masks = new Int32Array(buffer, MASK_PAGES, MASK_PAGES_SIZE / 4);
  }

  /** Leaves the machine's memory ready for another of these. */
  release(): void {
    for (const page of this.owners) this.directory[page] = DEFINED;
    this.masks.fill(0, 0, this.owners.length * PAGE_WORDS);
  }

  /** The undefined bits of an aligned item of 1, 2 or 4 bytes, as a load would deliver them. */
  mask(address: number, size: number): number {
    const mask = this.masks[(this.pageAt(address) >> 2) + wordIndex(address)];
    return (mask >> shiftOf(address, size)) & fieldOf(size);
  }

  /** How many bytes come before the first with an undefined bit, or `size`. */
  definedLength(address: number, size: number): number {
    for (let length = 0; length < size; ) {
      const at = (address + length) | 0;
      if (this.mask(at & ~3, 4) === 0) length += 4 - (at & 3);
      else if (this.mask(at, 1) === 0) length++;
      else return length;
    }
    return size;
  }

  origin(address: number): number {
    return this.origins[this.pageAt(address) >> PAGE_SHIFT]?.[wordIndex(address)] ?? 0;
  }

  /** As `store` with a mask of 0. */
  define(address: number, size: number): void {
    const index = (this.pageAt(address) >> 2) + wordIndex(address);
    this.masks[index] &= ~(fieldOf(size) << shiftOf(address, size));
  }

  store(address: number, size: number, mask: number, origin: number): void {
    const page = this.pageFor(address, mask);
    if (page === DEFINED) return;
    const index = (page >> 2) + wordIndex(address);
    const shift = shiftOf(address, size);
    const field = fieldOf(size) << shift;
    const stored = (mask << shift) & field;
    this.masks[index] = (this.masks[index] & ~field) | stored;
    if (stored === 0) return;
    const origins = this.origins[page >> PAGE_SHIFT] ?? new Float64Array(PAGE_WORDS);
    this.origins[page >> PAGE_SHIFT] = origins;
    origins[wordIndex(address)] = origin;
  }

  /** Makes a range all defined, with a mask of 0, or never written, with -1. */
  fill(address: number, size: number, mask: 0 | -1): void {
    let at = address | 0;
    for (let left = size; left > 0; ) {
      const first = wordIndex(at);
      const count = at & 3 ? 0 : Math.min(PAGE_WORDS - first, left >>> 2);
      if (count === 0) this.store(at, 1, mask, 0);
      else this.fillWords(this.pageFor(at, mask), first, first + count, mask);
      const done = count * 4 || 1;
      at = (at + done) | 0;
      left -= done;
    }
  }

  /** As `memmove`. */
  copy(from: number, to: number, size: number): void {
    const step = (from | to | size) % 4 === 0 ? 4 : 1;
    for (let done = 0; done < size; done += step) {
      const offset = to > from ? size - step - done : done;
      this.store(to + offset, step, this.mask(from + offset, step), this.origin(from + offset));
    }
  }

  /** A frame is too short to repay a call of the typed arrays' own `fill`. */
  private fillWords(page: number, first: number, end: number, mask: number): void {
    if (page === DEFINED) return;
    const { masks } = this;
    for (let index = first; index < end; index++) masks[(page >> 2) + index] = mask;
    const origins = this.origins[page >> PAGE_SHIFT];
    if (!origins || mask === 0) return;
    for (let index = first; index < end; index++) origins[index] = 0;
  }

  private pageAt(address: number): number {
    return this.directory[address >>> PAGE_SHIFT];
  }

  /** Gives the address a page of its own if the mask needs one, and there is room. */
  private pageFor(address: number, mask: number): number {
    const page = this.pageAt(address);
    const next = this.owners.length << PAGE_SHIFT;
    if (page !== DEFINED || mask === 0 || next === MASK_PAGES_SIZE) return page;
    this.owners.push(address >>> PAGE_SHIFT);
    this.origins.push(undefined);
    this.directory[address >>> PAGE_SHIFT] = next;
    return next;
  }
}
