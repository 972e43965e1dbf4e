/** What the checks keep in the machine's own memory, where their shortcuts can reach it. */
import { GUEST_OFFSET, OBSERVER_OFFSET, PAGE_COUNT, PAGE_SIZE } from '../../../machine/layout.js';
import type { I32 } from '../../../machine/translator/wasm/code.js';
import { i32 } from '../../../machine/translator/wasm/operators.js';

/** Word indexes of what is known of the run just now. */
export const Note = {
  /** Not 0 if a transfer has yet to land, or `isWriting`. */
  isAlert: 0,
  /** Not 0 if a write to a state register may be under way at the next step. */
  isWriting: 1,
  /** `CallStack.landing`. */
  landing: 2,
  isInLeaf: 3,
  /** The running function's `link`, and its `localBytes` if they are being followed. */
  link: 4,
  localBytes: 5,
  /** The addresses that are near enough to a block from `malloc` to be a misuse of it. */
  heapStart: 6,
  heapSpan: 7,
} as const;
const NOTE_COUNT = Object.keys(Note).length;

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
