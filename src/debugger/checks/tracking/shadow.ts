/** What the checks keep in the machine's own memory, where their shortcuts can reach it. */
import { GUEST_OFFSET, OBSERVER_OFFSET, PAGE_COUNT, PAGE_SIZE } from '../../../machine/layout.js';
import type { Code, I32 } from '../../../machine/translator/wasm/code.js';
import { i32, type Operand } from '../../../machine/translator/wasm/operators.js';

/** Word indexes of what is known of the run just now. */
export const Note = {
  /** Where a call or return that has yet to land will do so, or `NOWHERE`. */
  landing: 0,
  /** The instruction that made that call, or `NOWHERE` for a return. */
  callSite: 1,
  /** Saves less restores. */
  depth: 2,
  /** A `save` that the running function's `Frame` is yet to be told of, or `NOWHERE`; its size. */
  saveSite: 3,
  saveSize: 4,
  /** The addresses that are near enough to a block from `malloc` to be a misuse of it. */
  heapStart: 5,
  heapSpan: 6,
  /** What last gave %y its value, where that was, and the low word that goes with it. */
  ySource: 7,
  yWrittenAt: 8,
  yLowWord: 9,
  /** The rest are copies, which only the shortcuts read. This is a set of `Flag`s. */
  flags: 10,
  /** These are from the running function's `Frame`. */
  link: 11,
  entryDepth: 12,
  localBytes: 13,
} as const;
const NOTE_COUNT = Object.keys(Note).length;

/** No instruction has an odd address. */
export const NOWHERE = -1;

export const Flag = {
  /** A write to a state register may be under way at the next step. */
  isWriting: 1,
  /** The rest describe the running function's `Frame`. */
  isCall: 2,
  isNoTrap: 4,
  movesWindows: 8,
  lacksArgumentArea: 16,
} as const;

/** Blocks from `malloc` that lie below this have a byte for each doubleword. */
export const MAPPED_HEAP = 256 << 20;

const NOTES = OBSERVER_OFFSET;
/** Byte offsets. Masks are laid out as what they describe is. Origins take twice the room. */
export const REGISTER_MASKS = NOTES + PAGE_SIZE;
export const REGISTER_ORIGINS = REGISTER_MASKS + PAGE_SIZE;
export const LIVE_BYTES = REGISTER_ORIGINS + 2 * PAGE_SIZE;

/** Pages that are given out as they are needed. The first stays clear, and stands for the rest. */
export interface Pool {
  /** A word for each page of addresses: how far past `start` its page is. */
  readonly directory: number;
  readonly start: number;
  readonly end: number;
  readonly pageSize: number;
}

function pool(directory: number, end: number, pageSize: number): Pool {
  return { directory, start: directory + PAGE_COUNT * 4, end, pageSize };
}

const POOLS = LIVE_BYTES + MAPPED_HEAP / 8;
export const ORIGINS = pool(POOLS, POOLS + (28 << 20), 2 * PAGE_SIZE);
export const MASKS = pool(ORIGINS.end, GUEST_OFFSET, PAGE_SIZE);

export const notesIn = (buffer: ArrayBuffer): Int32Array =>
  new Int32Array(buffer, NOTES, NOTE_COUNT);

export const loadNote = (note: number): I32 => i32.load(0, NOTES + note * 4);

export const hasFlag = (flags: number): I32 => i32.and(loadNote(Note.flags), flags);

export const storeNote = (note: number, value: Operand<'i32'>): Code =>
  i32.store(0, NOTES + note * 4, value);

export const ownWindows = (): I32 => i32.sub(loadNote(Note.depth), loadNote(Note.entryDepth));
