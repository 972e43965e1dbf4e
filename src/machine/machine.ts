import { SP } from '../isa/registers.js';
import type { Instruction } from '../isa/table.js';
import { TRAP_TYPES } from '../isa/traps.js';
import type { Boundary } from './boundary.js';
import type { Halt, Pause, SystemEvent, TrapRecord } from './events.js';
import { JumpLog } from './jump-log.js';
import { type AddressSpace, Memory } from './memory.js';
import { Processor } from './processor.js';
import { RunLoop } from './run-loop.js';
import type { Snapshot, System } from './system.js';
import type { StepFilter } from './translator/step-filter.js';

/** The instruction at PC, with its operands found. It is valid only during an observer's call. */
export interface Step {
  /** These five are signed words. */
  readonly pc: number;
  readonly npc: number;
  readonly word: number;
  /** The value of rs1, and of rs2 or the constant, whether or not the format has them. */
  readonly a: number;
  readonly b: number;
  /** The `Slot`s of the integer registers that its fields name. A constant is in that of %g0. */
  readonly aSlot: number;
  readonly bSlot: number;
  readonly rdSlot: number;
}

/** Sees each step, so nothing is translated, unless it is the only observer and has a filter. */
export interface Observer {
  readonly filter?: StepFilter;
  /** The instruction at PC is about to execute, or to trap. It comes again after a wait for input. */
  instruction(instruction: Instruction, step: Step): void;
  /** A trap has been entered, in place of the instruction just announced or as an interrupt. */
  trap?(trap: TrapRecord): void;
  system?(event: SystemEvent): void;
}

export interface MachineOptions {
  readonly space: AddressSpace;
  readonly windowCount: number;
  readonly boundary: Boundary;
  readonly createSystem: (machine: Machine) => System;
}

const FILTER_SIZE = 4096;
const filterIndex = (address: number): number => (address >> 2) & (FILTER_SIZE - 1);

export class Machine {
  readonly memory: Memory;
  readonly cpu: Processor;
  readonly boundary: Boundary;
  readonly system: System;
  halt: Halt | undefined = undefined;
  observers: readonly Observer[] = [];
  /** Hears of system calls and `ta 1` without slowing the machine as an observer would. */
  onSystemEvent: ((event: SystemEvent) => void) | undefined = undefined;
  /** Whether hot code is translated, all code, or none. */
  translation: 'hot' | 'always' | 'never' = 'hot';
  /** Replaced whole by `setBreakpoints`, so a new set is a sign of change. */
  breakpoints: ReadonlySet<number> = new Set();
  /** Those of `breakpoints` that pause only when %sp is at or above `stackFloor`. */
  guardedBreakpoints: ReadonlySet<number> = new Set();
  stackFloor = 0;
  /** 1 for each trap type that pauses the machine. Replaced whole by `setCaughtTraps`. */
  caughtTraps = new Uint8Array(TRAP_TYPES);
  /** Set by `requestPause`, and cleared when `run` begins. */
  pauseRequested = false;
  readonly jumps = new JumpLog();
  /** Rules out most addresses faster than the set can. */
  private readonly breakpointFilter = new Uint8Array(FILTER_SIZE);
  private readonly loop: RunLoop;

  constructor({ space, windowCount, boundary, createSystem }: MachineOptions) {
    this.memory = new Memory(space);
    this.cpu = new Processor(this.memory.wasm.buffer, windowCount);
    this.boundary = boundary;
    this.system = createSystem(this);
    this.loop = new RunLoop(this);
  }

  /**
   * Steps until the count reaches `limit` or there is a reason to pause. Breakpoints are tested
   * after each step, so one at the starting PC is passed, and one that is reached at the limit is
   * reported. Of several reasons, the first of halted, trap, requested and breakpoint is given.
   */
  run(limit: number): Pause {
    this.pauseRequested = false;
    return this.loop.run(limit);
  }

  /** A guarded breakpoint lets stepping pass over deeper calls of a recursive function. */
  setBreakpoints(addresses: Iterable<number>, guarded: Iterable<number> = []): void {
    const plain = new Set(addresses);
    this.guardedBreakpoints = new Set([...guarded].filter((address) => !plain.has(address)));
    this.breakpoints = new Set([...plain, ...this.guardedBreakpoints]);
    this.breakpointFilter.fill(0);
    for (const address of this.breakpoints) this.breakpointFilter[filterIndex(address)] = 1;
  }

  /** Whether arriving at this address, with the registers as they are, pauses the machine. */
  isBreakpoint(address: number): boolean {
    return this.breakpointFilter[filterIndex(address)] !== 0 && this.pausesAt(address >>> 0);
  }

  private pausesAt(address: number): boolean {
    if (this.guardedBreakpoints.has(address)) return this.cpu.get(SP) >>> 0 >= this.stackFloor;
    return this.breakpoints.has(address);
  }

  setCaughtTraps(types: Iterable<number>): void {
    this.caughtTraps = new Uint8Array(TRAP_TYPES);
    for (const type of types) this.caughtTraps[type] = 1;
  }

  /** For listeners and observers: makes `run` return when the current step is complete. */
  requestPause(): void {
    this.pauseRequested = true;
  }

  /** Whether anything listens, so that a system can skip making events. */
  get isListening(): boolean {
    return this.observers.length > 0 || this.onSystemEvent !== undefined;
  }

  report(event: SystemEvent): void {
    this.onSystemEvent?.(event);
    for (const observer of this.observers) observer.system?.(event);
  }

  /** All of the machine's state but its memory, which history keeps page by page. */
  snapshot(): Snapshot {
    const { halt } = this;
    const words = this.cpu.words.slice();
    const parts = [this.system.snapshot(), this.boundary.snapshot()];
    return {
      size: parts.reduce((sum, part) => sum + part.size, words.byteLength),
      restore: () => {
        this.halt = halt;
        this.cpu.words.set(words);
        for (const part of parts) part.restore();
      },
    };
  }
}
