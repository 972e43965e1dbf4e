/** What the machine reports. These are data: the words are added in commands/. */
import type { Access } from './memory.js';

/** An entry of the trap log. The registers are as they were before the trap. */
export interface TrapRecord {
  readonly type: number;
  /** The instruction count before the step that trapped. */
  readonly count: number;
  readonly pc: number;
  readonly npc: number;
  readonly psr: number;
  readonly wim: number;
  /** The address that faulted, or the save area that a window trap is to spill or fill. */
  readonly address: number;
}

/** SunOS signal numbers. */
export const Signal = {
  SIGILL: 4,
  SIGTRAP: 5,
  SIGABRT: 6,
  SIGEMT: 7,
  SIGFPE: 8,
  SIGBUS: 10,
  SIGSEGV: 11,
  SIGSYS: 12,
} as const;
export type SignalName = keyof typeof Signal;

export type FaultCause =
  /** A trap that the hosted kernel does not mend. */
  | { readonly kind: 'trap'; readonly trap: TrapRecord }
  /** The stack grew into its guard. */
  | { readonly kind: 'stack-overflow'; readonly address: number }
  /** A window could not be spilled or filled, since its `%sp` is misaligned or unmapped. */
  | { readonly kind: 'bad-stack'; readonly address: number; readonly trap: TrapRecord }
  /** A library routine was given a bad pointer. */
  | {
      readonly kind: 'library';
      readonly routine: string;
      readonly address: number;
      readonly access: Access;
    }
  | { readonly kind: 'abort'; readonly routine: string }
  /** A trap with traps off, on a bare machine; `handling` is the trap whose handler was running. */
  | { readonly kind: 'error-mode'; readonly trap: TrapRecord; readonly handling?: TrapRecord };

/** The registers are left as they were at `pc`, the instruction to blame. */
export interface Fault {
  readonly signal: SignalName;
  readonly pc: number;
  readonly cause: FaultCause;
}

/** Why the machine can go no further. */
export type Halt =
  | { readonly kind: 'exited'; readonly status: number }
  | { readonly kind: 'fault'; readonly fault: Fault };

/** Why `Machine.run` returned. */
export type Pause =
  /** The count reached the limit that was given. */
  | 'limit'
  /** PC arrived at a breakpoint. */
  | 'breakpoint'
  /** A caught trap was entered, and PC is at its vector. */
  | 'trap'
  /** `requestPause` was called during the last step. */
  | 'requested'
  /** The next step needs input that has not been typed yet. */
  | 'input'
  | 'halted';

/** What the hosted system does for the program, for the checks and catchpoints. */
export type SystemEvent =
  /** Sent before the call is carried out. */
  | {
      readonly kind: 'syscall';
      readonly name: string;
      readonly number: number;
      readonly argumentCount: number;
    }
  /** The same, for a call that is made through its function in the library. */
  | { readonly kind: 'syscall-function'; readonly name: string }
  /** A routine takes argument word `index`: 0 to 5 are in the outs, the rest on the stack. */
  | { readonly kind: 'library-argument'; readonly index: number }
  /** A routine or system call reads or writes the program's memory. */
  | { readonly kind: 'read' | 'write'; readonly address: number; readonly size: number }
  | { readonly kind: 'copy'; readonly from: number; readonly to: number; readonly size: number }
  | { readonly kind: 'allocate'; readonly address: number; readonly size: number }
  /** Sent for every `free` of a pointer that is not null, valid or not. */
  | { readonly kind: 'free'; readonly address: number }
  /** `ta 1`. */
  | { readonly kind: 'breakpoint-trap' };
