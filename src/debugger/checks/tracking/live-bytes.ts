/**
 * For each doubleword of the heap, how many of its bytes are in a block that has not been freed.
 * It only spares a search: where it has no answer, it says 0.
 */
import type { I32 } from '../../../machine/translator/wasm/code.js';
import { i32 } from '../../../machine/translator/wasm/operators.js';
import { LIVE_BYTES, MAPPED_HEAP } from './shadow.js';

const GRAIN_SHIFT = 3;
const GRAIN = 1 << GRAIN_SHIFT;

export class LiveBytes {
  private readonly counts: Uint8Array;
  private used = 0;

  constructor(buffer: ArrayBuffer) {
    this.counts = new Uint8Array(buffer, LIVE_BYTES, MAPPED_HEAP / GRAIN);
  }

  add(address: number, size: number): void {
    if (!isMapped(address, size)) return;
    const last = (address + size) >> GRAIN_SHIFT;
    this.counts.fill(GRAIN, address >> GRAIN_SHIFT, last);
    if (size % GRAIN !== 0) this.counts[last] = size % GRAIN;
    this.used = Math.max(this.used, last + 1);
  }

  remove(address: number, size: number): void {
    if (!isMapped(address, size)) return;
    this.counts.fill(0, address >> GRAIN_SHIFT, (address + size + GRAIN - 1) >> GRAIN_SHIFT);
  }

  clear(): void {
    this.counts.fill(0, 0, this.used);
  }

  /** Whether the bytes are sure to lie in one live block. */
  holds(address: number, size: number): boolean {
    return address < MAPPED_HEAP && (address % GRAIN) + size <= this.counts[address >> GRAIN_SHIFT];
  }
}

const isMapped = (address: number, size: number): boolean =>
  address % GRAIN === 0 && address + size < MAPPED_HEAP;

/** The opposite of `holds`, for translated code. */
export function lacksLiveBytes(address: I32, size: number): I32 {
  const count = i32.load8U(i32.shrU(i32.and(address, MAPPED_HEAP - 1), GRAIN_SHIFT), LIVE_BYTES);
  const isShort = i32.ltU(count, i32.add(i32.and(address, GRAIN - 1), size));
  return i32.or(i32.geU(address, MAPPED_HEAP), isShort);
}
