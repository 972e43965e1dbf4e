/** What a check is, and what all of them share. */
import type { Instruction } from '../../isa/table.js';
import type { SystemEvent, TrapRecord } from '../../machine/events.js';
import type { Machine, Step } from '../../machine/machine.js';
import type { Processor } from '../../machine/processor.js';
import type { Probe, Shortcut } from '../../machine/translator/step-filter.js';
import type { ImageIndex } from '../../object/image-index.js';
import type { CallStack } from './tracking/call-stack.js';
import type { Finding } from './warning.js';

/** Called before an instruction executes. It may yet trap, and come again after the handler. */
export type Hook = (step: Step) => void;

/** What a hook is chosen for, besides the instruction. */
export interface Situation {
  /** The instruction's rd field. */
  readonly rd: number;
  /** It is in the built-in kernel or library, where the rest of these are false. */
  readonly isSystem: boolean;
  /** A function that was called is running in its caller's window. */
  readonly isInLeaf: boolean;
  /** A write to a state register may still be under way. */
  readonly isWriting: boolean;
  /** `malloc` has been used. */
  readonly hasHeap: boolean;
}

export interface Check {
  /** Asked once for each situation, so that a check costs nothing where it has no concern. */
  hookFor(instruction: Instruction, situation: Situation): Hook | undefined;
  /**
   * What translated code does in place of a hook, whatever the situation but for `isWriting`. It
   * must leave the check just as the hook would. With none, the hook is called.
   */
  shortcutFor?(probe: Probe, isSystem: boolean): Shortcut | undefined;
  /** The check is to be replaced, and must clear what it has put in the machine's memory. */
  release?(): void;
  trap?(trap: TrapRecord): void;
  system?(event: SystemEvent): void;
  /** Control has come from the user's code to the library routine at `entry`. */
  libraryEntry?(entry: number): void;
  /** Control is back from the library routine at `entry`, which the instruction `call` called. */
  libraryReturn?(call: number, entry: number): void;
}

export interface Context {
  readonly machine: Machine;
  readonly cpu: Processor;
  readonly index: ImageIndex;
  readonly calls: CallStack;
  /** Indexed by `Note`. */
  readonly notes: Int32Array;
  /** False if the check has missed part of the run, and must assume the best of it. */
  readonly seesStart: boolean;
  /** Counts instructions as the pipeline does, annulled ones too, at least up to `writingUntil`. */
  readonly position: number;
  /** The last position at which a write to a state register is under way. */
  writingUntil: number;
  /** Whether an address is in the code of the built-in kernel or library. */
  isSystem(address: number): boolean;
  /** The user's instruction being carried out: inside the library or kernel, the call or `ta`. */
  userPc(): number;
  /** The library routine or system call in progress. */
  routine(): string | undefined;
  routineAt(entry: number): string;
  /** By default the instruction to blame is `userPc`. */
  warn(finding: Finding, pc?: number): void;
}

export function writesMemory({ category }: Instruction): boolean {
  return category === 'store' || category === 'atomic';
}

/** Whether an instruction puts a result in the integer register rd of the current window. */
export function writesRd({ writes, category }: Instruction): boolean {
  return category !== 'window' && writes.some((it) => typeof it !== 'string' && it.bank === 'r');
}
