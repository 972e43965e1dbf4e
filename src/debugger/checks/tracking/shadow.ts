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
  /** The addresses that are near enough to a block from `malloc` to be a misuse of it. */
  heapStart: 3,
  heapSpan: 4,
  /** What last gave %y its value, where that was, and the low word that goes with it. */
  ySource: 5,
  yWrittenAt: 6,
  yLowWord: 7,
  /** The rest are copies, which only the shortcuts read. This is a set of `Flag`s. */
  flags: 8,
  /** These are from the running function's `Frame`. */
  link: 9,
  entryDepth: 10,
  localBytes: 11,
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
/** Byte offsets. The register masks are laid out as the registers are. */
export const REGISTER_MASKS = NOTES + PAGE_SIZE;
export const LIVE_BYTES = REGISTER_MASKS + PAGE_SIZE;
export const MASK_DIRECTORY = LIVE_BYTES + MAPPED_HEAP / 8;
export const MASK_PAGES = MASK_DIRECTORY + PAGE_COUNT * 4;
export const MASK_PAGES_SIZE = GUEST_OFFSET - MASK_PAGES;

export const notesIn = (buffer: ArrayBuffer): Int32Array =>
  new Int32Array(buffer, NOTES, NOTE_COUNT);

export const loadNote = (note: number): I32 => i32.load(0, NOTES + note * 4);

export const hasFlag = (flags: number): I32 => i32.and(loadNote(Note.flags), flags);

export const storeNote = (note: number, value: Operand<'i32'>): Code =>
  i32.store(0, NOTES + note * 4, value);

export const ownWindows = (): I32 => i32.sub(loadNote(Note.depth), loadNote(Note.entryDepth));
