import type { Halt, TrapRecord } from './events.js';

/** The state of something besides registers and memory, at one moment. */
export interface Snapshot {
  /** Roughly the bytes that it keeps alive, for history's cap. */
  readonly size: number;
  /** Puts the state back. It can be called any number of times. */
  restore(): void;
}

export type HostCallResult =
  /** Carried out: the machine goes on to nPC. */
  | 'done'
  /** Carried out, and PC and nPC are already where they should be. */
  | 'jumped'
  /** Nothing has changed, and the step is to be tried again when there is more input. */
  | 'needs-input'
  /** No host call: the instruction traps as usual. */
  | 'illegal';

/** What loads and stores reach. Sizes are 1, 2 or 4 bytes, and addresses are aligned. */
export interface Space {
  /** Undefined where nothing answers. After `needs-input` the load is tried again. */
  read(address: number, size: number): number | undefined | 'needs-input';
  /** False where nothing answers. */
  write(address: number, size: number, value: number): boolean;
}

/** Registers that are mapped where there is no memory. */
export interface Devices extends Space {
  /** A debugger's look at the word at an aligned address, which the program cannot notice. */
  peek(address: number): number | undefined;
  /** What an address space identifier names, besides the four that every machine has. */
  alternateSpace(asi: number): Space | 'memory' | undefined;
  writeAncillary(register: number, value: number): void;
  /** The instruction count at which `advance` must next be called, or Infinity. */
  readonly deadline: number;
  advance(): void;
  /** The processor has taken an interrupt at this level. */
  acknowledge(level: number): void;
}

/** The routines of C's library whose usual cases translated code carries out, sending no events. */
export const STRING_ROUTINES = [
  'memcpy',
  'memmove',
  'memset',
  'memcmp',
  'strlen',
  'strcpy',
  'strcmp',
  'strncmp',
  'strchr',
  'strrchr',
] as const;
export type StringRoutine = (typeof STRING_ROUTINES)[number];

/**
 * Translated code calls the host for any other routine. Unless it ends the program, a routine
 * changes only memory, %o0, %o1 and the floating-point registers, and reads no condition codes.
 */
export type LibraryRoutine = StringRoutine | 'other';

/** What stands around the processor: the hosted kernel and library, or a bare board. */
export interface System {
  readonly devices?: Devices;
  /** Quad-precision operations trap as unimplemented. */
  readonly lacksQuad?: boolean;
  /** `unimp code` is how the built-in kernel and library ask the host for a service. */
  hostCall(code: number): HostCallResult;
  /** What the `unimp code` at this address calls, if it is a routine of the library. */
  routineAt?(address: number, code: number): LibraryRoutine | undefined;
  /** `wr %psr` has turned traps off, so no handler is to blame for an error mode that follows. */
  trapsTurnedOff?(): void;
  /** A trap came with traps off. The registers are as they were before its instruction. */
  errorMode(trap: TrapRecord): Halt;
  snapshot(): Snapshot;
}
