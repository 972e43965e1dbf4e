/**
 * Where things are in the one WebAssembly memory that the interpreter and translated code share:
 * the processor's state, a byte of flags for each page, the translator's tables, those of an
 * observer, and then the guest's memory.
 */
import { TRAP_TYPES } from '../isa/traps.js';

const MAX_WINDOWS = 32;
export const TRAP_LOG_LENGTH = 128;

/** The word offsets in one entry of the trap log. All but `count` are as they were at the trap. */
export const TrapLogField = {
  /** A float64: the instruction count before the step that trapped. */
  count: 0,
  type: 2,
  pc: 3,
  npc: 4,
  psr: 5,
  wim: 6,
  /** The address that faulted, or the save area that a window trap is to spill or fill. */
  address: 7,
} as const;
export const TRAP_LOG_ENTRY_WORDS = 8;

const GLOBALS = 32;
const FLOATS = GLOBALS + 8;
const ASRS = FLOATS + 32;
const WINDOWS = ASRS + 32;
const TRAP_COUNTS = WINDOWS + MAX_WINDOWS * 16;
const TRAP_LOG = TRAP_COUNTS + TRAP_TYPES * 2;

/** Word indexes of the processor's state. A float64 takes two words, from an even index. */
export const Slot = {
  /** A float64: the steps taken so far. */
  count: 0,
  /** A float64: the traps taken so far. Modulo the log's length, it is the log's next entry. */
  trapTotal: 2,
  pc: 4,
  npc: 5,
  /** N, Z, V and C in the low four bits. */
  icc: 6,
  cwp: 7,
  /** The PSR with its icc and CWP fields clear. */
  psr: 8,
  wim: 9,
  tbr: 10,
  y: 11,
  fsr: 12,
  /** Whether the FPU executes, has a trap pending, or is in exception mode. */
  fpuMode: 13,
  queueAddress: 14,
  queueWord: 15,
  /** The level that the interrupt controller asks for, or 0. */
  interruptLevel: 16,
  globals: GLOBALS,
  /** `%fn` is at `floats + (n ^ 1)`, so that a pair reads as a little-endian float64. */
  floats: FLOATS,
  asrs: ASRS,
  /** Sixteen words a window: its outs, then its locals. Its ins are the next window's outs. */
  windows: WINDOWS,
  /** A float64 for each trap type. */
  trapCounts: TRAP_COUNTS,
  trapLog: TRAP_LOG,
} as const;

export const STATE_WORDS = TRAP_LOG + TRAP_LOG_LENGTH * TRAP_LOG_ENTRY_WORDS;

export const PAGE_SHIFT = 12;
export const PAGE_SIZE = 1 << PAGE_SHIFT;
export const PAGE_COUNT = 2 ** (32 - PAGE_SHIFT);

/** The byte offset of the page flags, which are indexed by guest address >>> PAGE_SHIFT. */
export const PAGE_FLAGS_OFFSET = 0x10000;

/** From here to `OBSERVER_OFFSET` is the translator's, and no part of the machine's state. */
export const TRANSLATOR_OFFSET = PAGE_FLAGS_OFFSET + PAGE_COUNT;

/** From here to `GUEST_OFFSET` is for the one observer that has a `StepFilter`. */
export const OBSERVER_OFFSET = 16 << 20;

/** The largest address space must still end below 2^31, as host offsets are signed words. */
export const GUEST_OFFSET = 208 << 20;

export const PageFlag = {
  readable: 1,
  writable: 2,
  executable: 4,
  /** Written since `beginEpoch`. */
  dirty: 8,
  /** Holds instructions that have been translated. */
  code: 16,
  watched: 32,
  /** Derived from the others: a load, or a store, needs no further check. */
  fastRead: 64,
  fastWrite: 128,
} as const;
