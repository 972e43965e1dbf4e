/** What an instruction's lowering writes its code with. It notes what that code reads and writes. */
import { hasImmediate, rd, rs1, rs2, simm13 } from '../../../isa/fields.js';
import { O0 } from '../../../isa/registers.js';
import type { Operation } from '../../../isa/table.js';
import type { Step } from '../regions/region.js';
import {
  block,
  branch,
  branchIf,
  type Code,
  callHost,
  type I32,
  type Label,
  type Local,
  NOTHING,
  newLabel,
  type Value,
  type ValueType,
  when,
} from '../wasm/code.js';
import { i32 } from '../wasm/operators.js';
import { Exit } from '../workspace.js';
import type { Facts } from './facts.js';
import type { Frame } from './frame.js';
import {
  EVERYTHING,
  REGISTERS,
  type Variable,
  type VariableSet,
  type VariableType,
  WINDOWED,
} from './variables.js';

/**
 * Translated code does only the usual case of an instruction. In any other it leaves, before it has
 * changed anything, and the interpreter does the whole instruction, traps and all.
 */
export type Lowering = (step: StepBuilder, word: number) => void;

export type Lowerings = Partial<Record<Operation, Lowering>>;

export class StepBuilder {
  readonly code: Code[] = [];
  reads: VariableSet = 0n;
  writes: VariableSet = 0n;
  readonly written: Variable[] = [];
  /** Variables whose homes change or move, so that their locals are out of date. */
  clobbers: VariableSet = 0n;
  /** Variables whose homes must be up to date beforehand, since the step may leave the region. */
  exposes: VariableSet = 0n;
  /** For a branch, whether it is taken. */
  condition: I32 | undefined = undefined;
  /** More code, which depends on which variables are needed after the step. */
  finish: (needed: VariableSet) => Code = () => NOTHING;
  private temporaries = 0;

  /**
   * `facts` is changed to what holds afterwards. `rest` is the block from this step on, and `wayOut`
   * is where to branch to leave the region.
   */
  constructor(
    readonly frame: Frame,
    readonly facts: Facts,
    readonly rest: readonly Step[],
    private readonly wayOut: Label,
    readonly mayBeJumpedTo: boolean,
  ) {}

  get pc(): number {
    return this.rest[0].pc;
  }

  get npc(): I32 {
    return this.frame.npcAt(this.rest[0]);
  }

  emit(...code: Code[]): void {
    this.code.push(code);
  }

  /** Computes a value now, to be used later or more than once. */
  hold<T extends ValueType>(type: T, value: Value<T>): Value<T> {
    const local = this.frame.temporary(type, this.temporaries++);
    this.emit(local.set(value));
    return local.get;
  }

  /** A local that the step may change as it goes. */
  counter(initial: I32): Local<'i32'> {
    const local = this.frame.temporary('i32', this.temporaries++);
    this.emit(local.set(initial));
    return local;
  }

  /** What the variable holds at the place where the result is used. */
  read<T extends VariableType>(variable: Variable<T>): Value<T> {
    this.reads |= variable.bit & ~this.writes;
    return this.frame.local(variable).get;
  }

  write<T extends VariableType>(variable: Variable<T>, value: Value<T>): void {
    this.emit(this.frame.local(variable).set(value));
    this.writes |= variable.bit;
    this.written.push(variable);
  }

  register(number: number): I32 {
    return number === 0 ? i32.const(0) : this.read(REGISTERS[number]);
  }

  setRegister(number: number, value: I32): void {
    if (number === 0) return;
    this.write(REGISTERS[number], value);
    this.facts.checked = this.facts.checked.filter(({ register }) => register !== number);
  }

  /** The values of rs1, and of rs2 or the constant. */
  sources(word: number): [I32, I32] {
    const second = hasImmediate(word) ? i32.const(simm13(word)) : this.register(rs2(word));
    return [this.register(rs1(word)), second];
  }

  /** An address, or the result of `save` or `restore`. */
  sum(word: number): I32 {
    return this.hold('i32', i32.add(...this.sources(word)));
  }

  result(word: number, value: I32): void {
    this.setRegister(rd(word), value);
  }

  noteWindowChange(): void {
    this.clobbers |= WINDOWED;
    this.facts.checked = this.facts.checked.filter(({ register }) => register < O0);
  }

  /** Code that leaves the region just before this step. */
  leave(exit: Exit = Exit.interpret, exposed = EVERYTHING): Code {
    this.exposes |= exposed;
    return this.frame.leaveAt(this.rest[0], this.facts.unpaid, exit, this.wayOut);
  }

  /** Code that makes a `Callback`, and leaves the region if the host says so. */
  callBack(callback: number): Code {
    const { frame } = this;
    this.exposes = EVERYTHING;
    const fuel = i32.sub(frame.fuel.get, this.facts.unpaid);
    return branchIf(callHost(callback, i32.const(this.pc), this.npc, fuel), frame.abandon);
  }

  leaveIf(condition: I32, exit?: Exit): void {
    this.emit(when(condition, this.leave(exit)));
  }

  /** Two tests that each branch take the host fewer instructions than their combination does. */
  leaveIfEither(first: I32, second: I32): void {
    const [leaving, staying] = [newLabel(), newLabel()];
    const tests = block(
      leaving,
      branchIf(first, leaving),
      branchIf(second, leaving),
      branch(staying),
    );
    this.emit(block(staying, tests, this.leave()));
  }
}
