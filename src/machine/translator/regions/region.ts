/**
 * A region is a graph of steps. A step is a pair of PC and nPC, so a delay slot is one step on the
 * way to the branch's target and another on the way past it, and needs no special treatment.
 */
import type { Instruction } from '../../../isa/table.js';
import type { LibraryRoutine } from '../../system.js';

/** An nPC that is known only at run time, as in the delay slot of `jmpl`. */
export const COMPUTED = -1;

export interface Fetched {
  readonly instruction: Instruction;
  readonly word: number;
  /** Whether it has a breakpoint that depends on %sp. */
  readonly isGuarded: boolean;
  /** For a host call that translated code need not leave for. */
  readonly routine: LibraryRoutine | undefined;
}

export type Action =
  /** With two successors it is a branch, and the first is where it goes if taken. */
  | ({ readonly kind: 'execute' } & Fetched)
  /** Hands the instruction to the interpreter. */
  | { readonly kind: 'interpret' }
  /** Goes on at PC, which is outside the region. */
  | { readonly kind: 'depart' }
  /** Goes on at the computed address. The successors are guesses at it. */
  | { readonly kind: 'indirect' }
  /** Goes on at the PC and nPC that `rett` has set. */
  | { readonly kind: 'resume' };

export interface Step {
  readonly pc: number;
  readonly npc: number;
  action: Action;
  successors: readonly Step[];
  /** Whether it is in a copy of a leaf procedure, made for one call. */
  readonly isInlined: boolean;
}

export interface Region {
  readonly steps: readonly Step[];
  /** Where it can be entered from outside, besides the heads of its loops. */
  readonly entries: ReadonlySet<Step>;
}

export const after = (address: number, words = 1): number => (address + words * 4) >>> 0;

export const isSequential = ({ pc, npc }: Step): boolean => npc === after(pc);

export const canEnter = (step: Step): boolean =>
  step.action.kind === 'execute' &&
  !step.isInlined &&
  (isSequential(step) || step.npc === COMPUTED);

export const changesWindow = ({ action }: Step): boolean =>
  action.kind === 'execute' &&
  action.instruction.writes.some((resource) => resource === 'cwp' || resource === 'psr');

export const callsHost = ({ action }: Step): boolean =>
  action.kind === 'execute' && action.routine === 'other';
