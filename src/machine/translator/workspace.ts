/** The translator's part of the shared memory, and what its functions tell one another. */
import { Trap } from '../../isa/traps.js';
import { OBSERVER_OFFSET, PAGE_COUNT, PAGE_SIZE, TRANSLATOR_OFFSET } from '../layout.js';

/** The byte offset of a `Slot`. */
export const offsetOf = (slot: number): number => slot * 4;

export const WINDOW_SHIFT = 6;

/** Byte offsets of words that mean something only while translated code runs. */
export const Scratch = {
  /** The steps that may still be taken. */
  fuel: TRANSLATOR_OFFSET,
  flagsKind: TRANSLATOR_OFFSET + 4,
  flagsLeft: TRANSLATOR_OFFSET + 8,
  flagsRight: TRANSLATOR_OFFSET + 12,
  fcc: TRANSLATOR_OFFSET + 16,
  cexc: TRANSLATOR_OFFSET + 20,
  /** The inexact bit of aexc, as 0 or 1. */
  accruedInexact: TRANSLATOR_OFFSET + 24,
  /** Not 0 if the FPU is off, has a trap pending, or is in a mode that the host's is not. */
  floatUnusual: TRANSLATOR_OFFSET + 28,
  /** Not 0 if window traps are to be left to the interpreter. */
  windowTrapsCaught: TRANSLATOR_OFFSET + 32,
  /** `Machine.stackFloor`. */
  stackFloor: TRANSLATOR_OFFSET + 36,
  /** The address of the last `jmpl` whose target had to be looked up, and that target. */
  jumpFrom: TRANSLATOR_OFFSET + 40,
  jumpTo: TRANSLATOR_OFFSET + 44,
} as const;

/** A word for each guest page: how far past `PAGE_TABLES` its tables are. The first are empty. */
export const DIRECTORY = TRANSLATOR_OFFSET + PAGE_SIZE;
export const PAGE_TABLES = DIRECTORY + PAGE_COUNT * 4;

/** A page of code has three tables, each with a word for each of its words. */
export const PageTable = {
  /** The entry to take when nPC is PC + 4, or 0. */
  entries: 0,
  /** The entry to take in a delay slot, whatever nPC is, or 0. */
  slotEntries: PAGE_SIZE,
  /** How many regions were made from the word. */
  uses: PAGE_SIZE * 2,
} as const;
export const PAGE_TABLES_SIZE = PAGE_SIZE * 3;
export const MAX_CODE_PAGES = Math.floor((OBSERVER_OFFSET - PAGE_TABLES) / PAGE_TABLES_SIZE) - 1;

/** An entry is a region's number, from 1, above the number of a landing in that region. */
export const LANDING_BITS = 16;
export const FIRST_ENTRY = 1 << LANDING_BITS;

/** What a region can ask of the host. It passes PC, nPC and the fuel, and leaves unless given 0. */
export const Callback = { announce: 0, arrive: 1, callRoutine: 2 } as const;

/** A region returns the entry to take next, or one of these. */
export const Exit = {
  /** Nothing is translated at PC. It is 0 so that an empty entry says so. */
  untranslated: 0,
  /** The instruction at PC is for the interpreter. */
  interpret: 1,
  outOfFuel: 2,
  /** PC and nPC have both been set, and are yet to be looked up. */
  resume: 3,
  /** A call of the host has set PC, nPC and the fuel, and knows why it cannot go on. */
  calledOff: 4,
  /** The instruction at PC is to take this trap. */
  overflow: Trap.window_overflow,
  underflow: Trap.window_underflow,
} as const;
export type Exit = (typeof Exit)[keyof typeof Exit];
