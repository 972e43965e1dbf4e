/** The locals and labels that all the code of one region shares. */
import { Slot } from '../../layout.js';
import { COMPUTED, type Step } from '../regions/region.js';
import type { Place, StepFilter } from '../step-filter.js';
import {
  branch,
  type Code,
  type I32,
  type Local,
  Locals,
  NOTHING,
  newLabel,
  type Value,
  type ValueType,
} from '../wasm/code.js';
import { f32, f64, i32, type Operand } from '../wasm/operators.js';
import { type Exit, WINDOW_SHIFT } from '../workspace.js';
import { loadSlot, windowAfterRestore } from './primitives.js';
import { type Variable, type VariableSet, type VariableType, variablesIn } from './variables.js';

/** What translated code takes to be fixed. */
export interface Target {
  readonly windowCount: number;
  /** `Memory.bias`. */
  readonly bias: number;
  /** Whether the program stores to pages that hold translated code. */
  readonly storesBesideCode: boolean;
  readonly filter: StepFilter | undefined;
}

interface HomeAccess<T extends VariableType> {
  load(base: Operand<'i32'>, offset: number): Value<T>;
  store(base: Operand<'i32'>, offset: number, stored: Value<T>): Code;
}

const HOMES: { [T in VariableType]: HomeAccess<T> } = { i32, f32, f64 };

export class Frame {
  readonly locals = new Locals();
  /** The landing that control is on its way to, or 0. */
  readonly landing = this.locals.parameter;
  readonly fuel = this.locals.add('i32');
  /** Set only on the way out. */
  readonly pc = this.locals.add('i32');
  /** Set on the way out, and by `jmpl`. */
  readonly npc = this.locals.add('i32');
  readonly exit = this.locals.add('i32');
  /** The byte offsets of two windows from the first. */
  readonly window = this.locals.add('i32');
  readonly callerWindow = this.locals.add('i32');

  /** Looks `pc` up, and goes on there. */
  readonly lookUp = newLabel();
  /** Returns `exit`. */
  readonly leave = newLabel();
  /** Returns `Exit.calledOff`. */
  readonly abandon = newLabel();

  private readonly variables = new Map<Variable, Local<VariableType>>();
  private readonly temporaries = new Map<string, Local<ValueType>>();

  constructor(readonly target: Target) {}

  local<T extends VariableType>(variable: Variable<T>): Local<T> {
    return this.cached(this.variables, variable, variable.type);
  }

  /** Every step uses the same few. */
  temporary<T extends ValueType>(type: T, index: number): Local<T> {
    return this.cached(this.temporaries, type + index, type);
  }

  loadAll(set: VariableSet): Code {
    return variablesIn(set).map((variable) => this.load(variable));
  }

  storeAll(set: VariableSet): Code {
    return variablesIn(set).map((variable) => this.store(variable));
  }

  store<T extends VariableType>(variable: Variable<T>): Code {
    const { type, offset } = variable;
    return HOMES[type].store(this.baseOf(variable), offset, this.local(variable).get);
  }

  homeOf(variable: Variable): Place {
    return { base: this.baseOf(variable), offset: variable.offset };
  }

  /** Sets `window` and `callerWindow` from CWP. */
  findWindows(): Code {
    const { window, callerWindow, target } = this;
    return [
      window.set(i32.shl(loadSlot(Slot.cwp), WINDOW_SHIFT)),
      callerWindow.set(windowAfterRestore(window.get, target.windowCount)),
    ];
  }

  spend(steps: number): Code {
    return steps === 0 ? NOTHING : this.fuel.set(i32.sub(this.fuel.get, steps));
  }

  npcAt({ npc }: Step): I32 {
    return npc === COMPUTED ? this.npc.get : i32.const(npc);
  }

  /** Leaves the region just before a step, with `unpaid` steps yet to be taken from the fuel. */
  leaveAt(step: Step, unpaid: number, exit: Exit, via = this.leave): Code {
    return [
      this.pc.set(i32.const(step.pc)),
      this.npc.set(this.npcAt(step)),
      this.end(unpaid, exit, via),
    ];
  }

  /** Leaves the region with `pc` and `npc` as they are. */
  end(unpaid: number, exit: Exit, via = this.leave): Code {
    return [this.spend(unpaid), this.exit.set(i32.const(exit)), branch(via)];
  }

  private load<T extends VariableType>(variable: Variable<T>): Code {
    const { type, offset } = variable;
    return this.local(variable).set(HOMES[type].load(this.baseOf(variable), offset));
  }

  private baseOf({ base }: Variable): Operand<'i32'> {
    return base === 'memory' ? 0 : this[base].get;
  }

  private cached<Key, T extends ValueType>(
    cache: Map<Key, Local<ValueType>>,
    key: Key,
    type: T,
  ): Local<T> {
    if (!cache.has(key)) cache.set(key, this.locals.add(type));
    return cache.get(key) as Local<T>;
  }
}
