/** What the checks keep in the machine's own memory, where their shortcuts can reach it. */
import { GUEST_OFFSET, OBSERVER_OFFSET, PAGE_COUNT, PAGE_SIZE } from '../../../machine/layout.js';
import type { I32 } from '../../../machine/translator/wasm/code.js';
import { i32 } from '../../../machine/translator/wasm/operators.js';

/** Word indexes of what is known of the run just now. */
export const Note = {
  /** A set of `Flag`s. */
  flags: 0,
  /** `CallStack.landing`. */
  landing: 1,
  /** The running function's `link`, and its `localBytes` if they are being followed. */
  link: 2,
  localBytes: 3,
  /** The addresses that are near enough to a block from `malloc` to be a misuse of it. */
  heapStart: 4,
  heapSpan: 5,
} as const;
const NOTE_COUNT = Object.keys(Note).length;

export const Flag = {
  /** A transfer has yet to land. */
  isLanding: 1,
  /** A write to a state register may be under way at the next step. */
  isWriting: 2,
  isInLeaf: 4,
  /** What is running is a function, or the root, and no trap handler. */
  isOutsideHandler: 8,
  movesWindows: 16,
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
