import {
  GUEST_OFFSET,
  PAGE_COUNT,
  PAGE_FLAGS_OFFSET,
  PAGE_SHIFT,
  PAGE_SIZE,
  PageFlag,
} from './layout.js';

export type Access = 'read' | 'write' | 'execute';

/** Thrown by an access that the page does not allow. No `Error`, as it needs no stack trace. */
export class AccessFault {
  constructor(
    readonly address: number,
    readonly access: Access,
  ) {}
}

/** The addresses that can be mapped: `size` bytes from `start`, wrapping past 2^32. */
export interface AddressSpace {
  readonly start: number;
  readonly size: number;
}

/** Told of each access to a watched page, before it happens. */
export type AccessListener = (address: number, size: number, access: 'read' | 'write') => void;

export interface SavedPage {
  readonly permissions: number;
  /** Undefined for a page of zeros. */
  readonly words: Int32Array | undefined;
}

const PERMISSIONS = PageFlag.readable | PageFlag.writable | PageFlag.executable;
const PAGE_WORDS = PAGE_SIZE / 4;
const WASM_PAGE_SIZE = 0x10000;

let hasReserved = false;

/**
 * The host commits only the pages that are touched, so the memory never has to grow. V8 takes its
 * whole size for pressure and collects garbage at once, unless it is shared. That is wanted only
 * from the second machine on, when there may be an old one to free.
 */
function reserve(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / WASM_PAGE_SIZE);
  const shared = !hasReserved;
  hasReserved = true;
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
}

/**
 * The guest's memory. WebAssembly cannot swap bytes cheaply, so each word is kept in host order:
 * the byte at guest address a is at host offset (a + bias) ^ 3, and a halfword at (a + bias) ^ 2.
 * Loads and stores take aligned addresses, signed or unsigned.
 */
export class Memory {
  readonly wasm: WebAssembly.Memory;
  /** Added to a guest address, modulo 2^32, it gives the host offset. */
  readonly bias: number;
  readonly pageFlags: Uint8Array;
  private readonly words: Int32Array;
  private readonly halves: Uint16Array;
  private readonly bytes: Uint8Array;
  private dirtyPages: number[] = [];

  /** Called before a page first changes in an epoch, so that history can keep a copy. */
  onFirstChange: ((page: number) => void) | undefined = undefined;
  /** Called before bytes change on a page that is flagged as code. */
  onCodeChange: ((address: number, size: number) => void) | undefined = undefined;
  onWatchedAccess: AccessListener | undefined = undefined;

  constructor(readonly space: AddressSpace) {
    this.wasm = reserve(GUEST_OFFSET + space.size);
    this.bias = (GUEST_OFFSET - space.start) | 0;
    this.pageFlags = new Uint8Array(this.wasm.buffer, PAGE_FLAGS_OFFSET, PAGE_COUNT);
    this.words = new Int32Array(this.wasm.buffer);
    this.halves = new Uint16Array(this.wasm.buffer);
    this.bytes = new Uint8Array(this.wasm.buffer);
  }

  canMap(address: number, size: number): boolean {
    return ((address - this.space.start) >>> 0) + size <= this.space.size;
  }

  /** Gives the pages that hold these bytes the `PageFlag` permissions; 0 unmaps them. */
  protect(address: number, size: number, permissions: number): void {
    if (!this.canMap(address, size)) throw new AccessFault(address >>> 0, 'write');
    for (const page of pagesOf(address, size)) {
      if (this.onFirstChange) this.markDirty(page);
      this.noteCodeChange(page << PAGE_SHIFT, PAGE_SIZE);
      this.setFlags(page, (this.pageFlags[page] & ~PERMISSIONS) | permissions);
    }
  }

  /** Whether the page that holds `address` has a `PageFlag`. */
  has(address: number, flag: number): boolean {
    return (this.pageFlags[address >>> PAGE_SHIFT] & flag) !== 0;
  }

  /** Turns `PageFlag.code` or `PageFlag.watched` on or off for a page. */
  flagPage(page: number, flag: number, on: boolean): void {
    this.setFlags(page, on ? this.pageFlags[page] | flag : this.pageFlags[page] & ~flag);
  }

  load8(address: number): number {
    if (!this.has(address, PageFlag.fastRead)) this.prepareRead(address, 1);
    return this.bytes[((address + this.bias) | 0) ^ 3];
  }

  load16(address: number): number {
    if (!this.has(address, PageFlag.fastRead)) this.prepareRead(address, 2);
    return this.halves[((address + this.bias) ^ 2) >> 1];
  }

  /** The word is signed. */
  load32(address: number): number {
    if (!this.has(address, PageFlag.fastRead)) this.prepareRead(address, 4);
    return this.words[(address + this.bias) >> 2];
  }

  store8(address: number, value: number): void {
    if (!this.has(address, PageFlag.fastWrite)) this.prepareWrite(address, 1);
    this.bytes[((address + this.bias) | 0) ^ 3] = value;
  }

  store16(address: number, value: number): void {
    if (!this.has(address, PageFlag.fastWrite)) this.prepareWrite(address, 2);
    this.halves[((address + this.bias) ^ 2) >> 1] = value;
  }

  store32(address: number, value: number): void {
    if (!this.has(address, PageFlag.fastWrite)) this.prepareWrite(address, 4);
    this.words[(address + this.bias) >> 2] = value;
  }

  /** An instruction from a page that is known to be executable. No watchpoint sees it. */
  fetch(address: number): number {
    return this.words[(address + this.bias) >> 2];
  }

  /** A debugger's look, which the program cannot notice. Undefined where nothing is mapped. */
  peek8(address: number): number | undefined {
    if (!this.has(address, PageFlag.readable)) return undefined;
    return this.bytes[((address + this.bias) | 0) ^ 3];
  }

  /** As `peek8`, for the signed word at an aligned address. */
  peek32(address: number): number | undefined {
    if (!this.has(address, PageFlag.readable)) return undefined;
    return this.words[(address + this.bias) >> 2];
  }

  /** A loader's or debugger's write, which may change read-only pages. False if unmapped. */
  poke(address: number, data: Uint8Array): boolean {
    const pages = pagesOf(address, data.length);
    if (!pages.every((page) => this.pageFlags[page] & PageFlag.readable)) return false;
    for (const page of pages) this.markDirty(page);
    for (let index = 0; index < data.length; index++) {
      this.noteCodeChange(address + index, 1);
      this.bytes[((address + index + this.bias) | 0) ^ 3] = data[index];
    }
    return true;
  }

  /** From now on, the first change to each page calls `onFirstChange` again. */
  beginEpoch(): void {
    for (const page of this.dirtyPages) this.flagPage(page, PageFlag.dirty, false);
    this.dirtyPages = [];
  }

  /** `allocate` gives the room for a page that is not all zeros. */
  savePage(page: number, allocate = (): Int32Array => new Int32Array(PAGE_WORDS)): SavedPage {
    const source = this.wordsOf(page);
    const permissions = this.pageFlags[page] & PERMISSIONS;
    let zeros = 0;
    while (zeros < PAGE_WORDS && source[zeros] === 0) zeros++;
    const words = zeros === PAGE_WORDS ? undefined : allocate();
    words?.set(source);
    return { permissions, words };
  }

  /** Puts a page back, without calling `onFirstChange`. */
  restorePage(page: number, saved: SavedPage): void {
    const words = this.wordsOf(page);
    if (this.pageFlags[page] & PageFlag.code) {
      words.forEach((word, index) => {
        if (word !== (saved.words?.[index] ?? 0))
          this.noteCodeChange((page << PAGE_SHIFT) + index * 4, 4);
      });
    }
    if (saved.words) words.set(saved.words);
    else words.fill(0);
    this.setFlags(page, (this.pageFlags[page] & ~PERMISSIONS) | saved.permissions);
  }

  private wordsOf(page: number): Int32Array {
    const first = ((page << PAGE_SHIFT) + this.bias) >> 2;
    return this.words.subarray(first, first + PAGE_WORDS);
  }

  private prepareRead(address: number, size: number): void {
    if (!this.has(address, PageFlag.readable)) throw new AccessFault(address >>> 0, 'read');
    this.onWatchedAccess?.(address >>> 0, size, 'read');
  }

  private prepareWrite(address: number, size: number): void {
    if (!this.has(address, PageFlag.writable)) throw new AccessFault(address >>> 0, 'write');
    this.markDirty(address >>> PAGE_SHIFT);
    this.noteCodeChange(address, size);
    if (this.has(address, PageFlag.watched)) this.onWatchedAccess?.(address >>> 0, size, 'write');
  }

  private noteCodeChange(address: number, size: number): void {
    if (this.has(address, PageFlag.code)) this.onCodeChange?.(address >>> 0, size);
  }

  private markDirty(page: number): void {
    if (this.pageFlags[page] & PageFlag.dirty) return;
    this.onFirstChange?.(page);
    this.dirtyPages.push(page);
    this.flagPage(page, PageFlag.dirty, true);
  }

  private setFlags(page: number, flags: number): void {
    const { readable, writable, dirty, code, watched, fastRead, fastWrite } = PageFlag;
    const readsFast = (flags & (readable | watched)) === readable;
    const writesFast = (flags & (writable | dirty | code | watched)) === (writable | dirty);
    this.pageFlags[page] =
      (flags & ~(fastRead | fastWrite)) | (readsFast ? fastRead : 0) | (writesFast ? fastWrite : 0);
  }
}

/** The pages that hold `size` bytes from `address`. */
export function pagesOf(address: number, size: number): number[] {
  const pages: number[] = [];
  if (size === 0) return pages;
  const last = Math.floor(((address >>> 0) + size - 1) / PAGE_SIZE);
  for (let page = address >>> PAGE_SHIFT; page <= last; page++) pages.push(page % PAGE_COUNT);
  return pages;
}
