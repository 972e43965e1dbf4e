/** Pieces of code that both the regions and the dispatcher need. */
import { PAGE_SHIFT, PAGE_SIZE, Slot } from '../../layout.js';
import { type Code, type I32, select } from '../wasm/code.js';
import { i32, type Operand } from '../wasm/operators.js';
import { DIRECTORY, offsetOf, PAGE_TABLES, WINDOW_SHIFT } from '../workspace.js';

const WINDOW_SIZE = 1 << WINDOW_SHIFT;

export const loadSlot = (slot: number): I32 => i32.load(0, offsetOf(slot));

export const storeSlot = (slot: number, stored: Operand<'i32'>): Code =>
  i32.store(0, offsetOf(slot), stored);

/** Windows are given by their byte offsets from the first. */
export function windowAfterSave(window: I32, windowCount: number): I32 {
  return i32.sub(select(window, window, i32.const(windowCount * WINDOW_SIZE)), WINDOW_SIZE);
}

export function windowAfterRestore(window: I32, windowCount: number): I32 {
  const isLast = i32.eq(window, (windowCount - 1) * WINDOW_SIZE);
  return select(isLast, i32.const(0), i32.add(window, WINDOW_SIZE));
}

export const isInvalid = (window: I32): I32 =>
  i32.and(i32.shrU(loadSlot(Slot.wim), i32.shrU(window, WINDOW_SHIFT)), 1);

/** The word for a guest address in a directory that has one for each page. */
export const pageEntry = (directory: number, address: I32): I32 =>
  i32.load(i32.shl(i32.shrU(address, PAGE_SHIFT), 2), directory);

/** The word for a guest address in one of its page's `PageTable`s. */
export function lookUp(table: number, address: I32): I32 {
  const tables = pageEntry(DIRECTORY, address);
  return i32.load(i32.add(tables, i32.and(address, PAGE_SIZE - 4)), PAGE_TABLES + table);
}
