/**
 * How an observer lets code be translated. Most steps matter little to it, so it gives the
 * translator a shortcut to compile in for each, and hears only of those that cannot take it.
 */
import type { Instruction } from '../../isa/table.js';
import type { Code, I32 } from './wasm/code.js';
import type { Operand } from './wasm/operators.js';

/** Where a word is in the shared memory. */
export interface Place {
  readonly base: Operand<'i32'>;
  readonly offset: number;
}

/** A step that is being translated. Its values are those from before the instruction. */
export interface Probe {
  readonly instruction: Instruction;
  readonly word: number;
  readonly pc: number;
  /** Whether nPC is sure to be PC + 4. */
  readonly isSequential: boolean;
  /** What a call or jump has in its delay slot, if that is translated too. */
  readonly slot: Instruction | undefined;
  register(number: number): I32;
  /** The values of rs1, and of rs2 or the constant. */
  sources(): [I32, I32];
  /** That of a load, store or jump. It may be misaligned or unmapped. */
  address(): I32;
  /** Where an integer register's `Slot` is. */
  placeOf(register: number): Place;
  /** For `save` and `restore`: the same for an out or local of the new window, and if it traps. */
  newPlaceOf(register: number): Place;
  traps(): I32;
  /** Computes a value once. */
  hold(value: I32): I32;
  /** Code that runs `body` for each multiple of `stride` below `end`, from the highest. */
  repeat(end: number, stride: number, body: (index: I32) => Code): Code;
}

export interface Shortcut {
  /** If any of these is not 0, the step is announced instead. */
  readonly unless: readonly I32[];
  /** It must do no harm if the step is then announced after all, as one that traps is. */
  readonly effect?: Code;
}

export interface StepFilter {
  /** Undefined if the step is always to be announced. */
  shortcutFor(probe: Probe): Shortcut | undefined;
  /** Not 0 if `arrive` is due at this address, which control may have jumped to. */
  awaits(pc: number): I32;
  /** Costs less than an announcement. The step's shortcut follows it. */
  arrive(): void;
  /** Brings up to date what the shortcuts read, before translated code starts or goes on. */
  prepare(): void;
  /** Takes in what the shortcuts have noted, when translated code stops or calls back. */
  collect(): void;
}
