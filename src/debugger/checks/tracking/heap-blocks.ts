import { PAGE_SHIFT } from '../../../machine/layout.js';
import { pagesOf } from '../../../machine/memory.js';
import { lastAtOrBefore } from '../../../object/addresses.js';

export interface TrackedBlock {
  readonly address: number;
  readonly size: number;
  readonly allocatedAt: number;
  freedAt: number | undefined;
}

const startOf = ({ address }: TrackedBlock): number => address;
/** A block of no bytes still has a place. */
const extentOf = ({ size }: TrackedBlock): number => Math.max(size, 1);

/** The blocks that `malloc` has given, live or freed, until their memory is given again. */
export class HeapBlocks {
  /** Every block lies between these. */
  start = Number.POSITIVE_INFINITY;
  end = 0;
  /** The blocks that touch each page, in order of address. */
  private readonly byPage: (TrackedBlock[] | undefined)[] = [];

  /** Gives the blocks whose place it takes. */
  add(block: TrackedBlock): TrackedBlock[] {
    const replaced: TrackedBlock[] = [];
    const end = block.address + extentOf(block);
    for (const page of pagesOf(block.address, extentOf(block))) {
      const overlapped = this.byPage[page]?.filter(
        (old) => old.address < end && old.address + extentOf(old) > block.address,
      );
      for (const old of overlapped ?? []) {
        this.remove(old);
        replaced.push(old);
      }
      this.byPage[page] ??= [];
      const blocks = this.byPage[page];
      blocks.splice(blocks.findLastIndex((old) => old.address < block.address) + 1, 0, block);
    }
    this.start = Math.min(this.start, block.address);
    this.end = Math.max(this.end, end);
    return replaced;
  }

  /** The last block that starts at or before this address, if it is within a page or so. */
  atOrBefore(address: number): TrackedBlock | undefined {
    const page = address >>> PAGE_SHIFT;
    const blocks = this.byPage[page];
    return (blocks && lastAtOrBefore(blocks, address, startOf)) ?? this.byPage[page - 1]?.at(-1);
  }

  private remove(block: TrackedBlock): void {
    for (const page of pagesOf(block.address, extentOf(block))) {
      this.byPage[page]?.splice(this.byPage[page].indexOf(block), 1);
    }
  }
}
