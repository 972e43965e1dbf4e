import { PAGE_COUNT, PAGE_SHIFT } from '../../../machine/layout.js';
import type { Pool } from './shadow.js';

/** The page of a pool that is always clear. */
export const SHARED_PAGE = 0;

/** Gives out the pages of a `Pool`, by their byte offsets from its start. */
export class PageDirectory {
  private readonly entries: Int32Array;
  /** For each page that has been given out, its page of addresses. */
  private readonly owners: number[] = [];

  constructor(
    private readonly buffer: ArrayBuffer,
    private readonly pool: Pool,
  ) {
    this.entries = new Int32Array(buffer, pool.directory, PAGE_COUNT);
  }

  pageAt(address: number): number {
    return this.entries[address >>> PAGE_SHIFT];
  }

  /** A page of the address's own, unless there is no room for one. */
  ownPageAt(address: number): number {
    const page = this.pageAt(address);
    return page === SHARED_PAGE ? this.add(address >>> PAGE_SHIFT) : page;
  }

  clear(): void {
    const { start, pageSize } = this.pool;
    new Uint8Array(this.buffer, start + pageSize, this.owners.length * pageSize).fill(0);
    for (const owner of this.owners.splice(0)) this.entries[owner] = SHARED_PAGE;
  }

  private add(owner: number): number {
    const { start, end, pageSize } = this.pool;
    if (start + (this.owners.length + 2) * pageSize > end) return SHARED_PAGE;
    this.entries[owner] = this.owners.push(owner) * pageSize;
    return this.entries[owner];
  }
}
