/** What every instruction handler is given, and what it answers. */
import { hasImmediate, rd, rs1, rs2, simm13 } from '../../isa/fields.js';
import type { Operation } from '../../isa/table.js';
import { PageFlag, Slot } from '../layout.js';
import type { Machine, Step } from '../machine.js';
import type { Processor } from '../processor.js';
import type { System } from '../system.js';
import { Bus } from './bus.js';

/** A trap type, or one of the three values below. A handler that traps changes nothing. */
export type Outcome = number;
/** The instruction is done, and nPC is next. */
export const NEXT = -1;
/** The instruction is done, and has set PC and nPC itself. */
export const JUMPED = -2;
/** The instruction cannot begin until there is more input. */
export const NEEDS_INPUT = -3;

/** `a` is the value of rs1, and `b` of rs2 or the constant, whether or not the format has them. */
export type Handler = (core: Core, word: number, a: number, b: number) => Outcome;

export type Handlers = Partial<Record<Operation, Handler>>;

export class Core implements Step {
  pc = 0;
  npc = 0;
  word = 0;
  a = 0;
  b = 0;
  aSlot = 0;
  bSlot = 0;
  rdSlot = 0;
  readonly words: Int32Array;
  readonly cpu: Processor;
  readonly system: System;
  readonly bus: Bus;
  /** The address that goes in the log with the trap being raised. */
  trapAddress = 0;
  /** The count at which the interpreter returns. */
  limit = 0;

  constructor(private readonly machine: Machine) {
    const { cpu, memory, system } = machine;
    this.cpu = cpu;
    this.words = cpu.words;
    this.system = system;
    this.bus = new Bus(memory, system.devices, () => this.endStretch());
  }

  /** Finds the operands of the instruction at PC. */
  decode(pc: number, npc: number, word: number): void {
    const { words } = this;
    const { slots } = this.cpu;
    const row = words[Slot.cwp] << 5;
    const aSlot = slots[row | rs1(word)];
    const bSlot = hasImmediate(word) ? Slot.globals : slots[row | rs2(word)];
    this.pc = pc;
    this.npc = npc;
    this.word = word;
    this.a = words[aSlot];
    this.b = hasImmediate(word) ? simm13(word) : words[bSlot];
    this.aSlot = aSlot;
    this.bSlot = bSlot;
    this.rdSlot = slots[row | rd(word)];
  }

  /** Returns to the run loop after this step, since the devices' deadline may have moved. */
  endStretch(): void {
    this.limit = 0;
  }

  /** Completes an instruction by writing its rd. */
  result(value: number): Outcome {
    if (this.rdSlot !== Slot.globals) this.words[this.rdSlot] = value;
    return NEXT;
  }

  /** A window trap can come between a jump and its target, and its handler's jump is no clue. */
  noteJump(target: number): void {
    const { cpu, memory, jumps } = this.machine;
    if (cpu.trapsEnabled || !memory.has(target, PageFlag.executable)) jumps.add(this.pc, target);
  }

  trapAt(type: number, address: number): Outcome {
    this.trapAddress = address;
    return type;
  }
}
