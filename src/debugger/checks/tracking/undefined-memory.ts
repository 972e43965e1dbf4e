import { PAGE_SIZE } from '../../../machine/layout.js';
import { PageDirectory, SHARED_PAGE } from './page-directory.js';
import { MASKS, ORIGINS } from './shadow.js';

const PAGE_WORDS = PAGE_SIZE / 4;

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
  private readonly maskPages: PageDirectory;
  private readonly masks: Int32Array;
  /** A page is given when an undefined register is first stored there. */
  private readonly originPages: PageDirectory;
  private readonly origins: Float64Array;

  constructor(buffer: ArrayBuffer) {
    this.maskPages = new PageDirectory(buffer, MASKS);
    this.masks = new Int32Array(buffer, MASKS.start, (MASKS.end - MASKS.start) / 4);
    this.originPages = new PageDirectory(buffer, ORIGINS);
    this.origins = new Float64Array(buffer, ORIGINS.start, (ORIGINS.end - ORIGINS.start) / 8);
  }

  clear(): void {
    this.maskPages.clear();
    this.originPages.clear();
  }

  /** The undefined bits of an aligned item of 1, 2 or 4 bytes, as a load would deliver them. */
  mask(address: number, size: number): number {
    const mask = this.masks[(this.maskPages.pageAt(address) >> 2) + wordIndex(address)];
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
    return this.origins[(this.originPages.pageAt(address) >> 3) + wordIndex(address)];
  }

  /** As `store` with a mask of 0. */
  define(address: number, size: number): void {
    const index = (this.maskPages.pageAt(address) >> 2) + wordIndex(address);
    this.masks[index] &= ~(fieldOf(size) << shiftOf(address, size));
  }

  store(address: number, size: number, mask: number, origin: number): void {
    const page = this.pageFor(address, mask);
    if (page === SHARED_PAGE) return;
    const index = (page >> 2) + wordIndex(address);
    const shift = shiftOf(address, size);
    const field = fieldOf(size) << shift;
    const stored = (mask << shift) & field;
    this.masks[index] = (this.masks[index] & ~field) | stored;
    const originPage = stored === 0 ? SHARED_PAGE : this.originPages.ownPageAt(address);
    if (originPage !== SHARED_PAGE) this.origins[(originPage >> 3) + wordIndex(address)] = origin;
  }

  /** Makes a range all defined, with a mask of 0, or never written, with -1. */
  fill(address: number, size: number, mask: 0 | -1): void {
    let at = address | 0;
    for (let left = size; left > 0; ) {
      const count = at & 3 ? 0 : Math.min(PAGE_WORDS - wordIndex(at), left >>> 2);
      if (count === 0) this.store(at, 1, mask, 0);
      else this.fillWords(at, count, mask);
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
  private fillWords(address: number, count: number, mask: number): void {
    const { masks, origins } = this;
    const first = wordIndex(address);
    const page = this.pageFor(address, mask);
    if (page === SHARED_PAGE) return;
    for (let index = first; index < first + count; index++) masks[(page >> 2) + index] = mask;
    const originPage = this.originPages.pageAt(address);
    if (originPage === SHARED_PAGE || mask === 0) return;
    for (let index = first; index < first + count; index++) origins[(originPage >> 3) + index] = 0;
  }

  private pageFor(address: number, mask: number): number {
    return mask === 0 ? this.maskPages.pageAt(address) : this.maskPages.ownPageAt(address);
  }
}
