/** Runs translated code where there is some, and otherwise interprets, watching for hot code. */
import { decode } from '../../isa/decode.js';
import type { Pause } from '../events.js';
import { type Interpreter, isInterruptDue } from '../interpreter/interpreter.js';
import { Slot } from '../layout.js';
import type { Machine } from '../machine.js';
import { Callbacks } from './callbacks.js';
import { CodeCache } from './code-cache.js';
import { findRegion } from './regions/find-region.js';
import { Profile } from './regions/profile.js';
import type { StepFilter } from './step-filter.js';
import { Exit, Scratch } from './workspace.js';

/** A region is started at an instruction that has been interpreted this often. */
const ROOT_HEAT = 200;
/** If it has room, it takes in other places that have been jumped to this often. */
const CANDIDATE_HEAT = 40;
/** From those it grows through instructions that have been interpreted this often. */
const MEMBER_HEAT = 4;
/**
 * This many steps are interpreted for each one that has been translated, before more is. It keeps a
 * program that defeats the translator from spending nearly all of its time there.
 */
const STEPS_PER_TRANSLATED_STEP = 50;
/** V8 moves a function to its optimised code only when the function is entered again. */
const MAX_FUEL = 1 << 18;

/** Addresses are signed words here, which V8 passes about without allocating. */
export class Translator {
  private readonly callbacks: Callbacks;
  private readonly cache: CodeCache;
  private readonly words: Int32Array;
  private readonly profile = new Profile();
  /**
   * The untranslated places that have been jumped to, in the order of their first visits. So a
   * procedure's start comes before the rest of it, and before what it calls.
   */
  private readonly visited = new Set<number>();
  /** The steps to interpret before more is translated. */
  private debt = 0;

  constructor(
    private readonly machine: Machine,
    private readonly interpreter: Interpreter,
  ) {
    this.cache = new CodeCache(machine);
    this.callbacks = new Callbacks(machine, interpreter, this.cache);
    this.words = new Int32Array(machine.memory.wasm.buffer);
  }

  /** As `Interpreter.run`. It answers `limit` early if the devices' deadline moves. */
  run(limit: number, filter: StepFilter | undefined): Pause {
    const { machine, interpreter, words, callbacks } = this;
    const { cpu } = machine;
    const { devices } = machine.system;
    const deadline = devices?.deadline;
    this.noteSettings(filter);
    do {
      let pause: Pause = 'limit';
      if (this.canEnter()) {
        const start = cpu.count;
        const isLastStretch = limit - start <= MAX_FUEL;
        const exit = this.runTranslated(isLastStretch ? limit - start : MAX_FUEL);
        const { count } = cpu;
        if (callbacks.pause !== undefined && callbacks.pause !== 'limit') return callbacks.pause;
        if (count > start && machine.isBreakpoint(words[Slot.pc])) return 'breakpoint';
        if (count === limit) break;
        if (exit === Exit.outOfFuel) {
          if (isLastStretch) return interpreter.run(limit);
        } else if (exit !== Exit.untranslated && callbacks.pause === undefined) {
          pause = interpreter.run(0, callbacks.isAnnounced ? 'announced' : 'limit');
        }
      } else pause = this.interpretAndProfile(limit);
      if (pause !== 'limit') return pause;
    } while (cpu.count < limit && devices?.deadline === deadline);
    return 'limit';
  }

  private noteSettings(filter: StepFilter | undefined): void {
    const { words } = this;
    const { caughtTraps, stackFloor } = this.machine;
    const isCaught = caughtTraps[Exit.overflow] | caughtTraps[Exit.underflow];
    words[Scratch.windowTrapsCaught / 4] = filter ? 1 : isCaught;
    words[Scratch.stackFloor / 4] = stackFloor;
    this.cache.useFilter(filter);
    this.cache.noteBreakpoints();
  }

  /** Whether the next step is translated, which it may be just now. */
  private canEnter(): boolean {
    const { words, machine } = this;
    const pc = words[Slot.pc];
    if (!this.isSequential() || isInterruptDue(machine.cpu)) return false;
    if (this.cache.hasEntry(pc)) return true;
    if (machine.translation === 'always') return this.translate(pc, 0);
    const isHot = this.debt <= 0 && this.profile.heatAt(pc) >= ROOT_HEAT;
    return isHot && this.translate(pc, MEMBER_HEAT);
  }

  private isSequential(): boolean {
    const pc = this.words[Slot.pc];
    return this.words[Slot.npc] === ((pc + 4) | 0) && (pc & 3) === 0;
  }

  private translate(root: number, minHeat: number): boolean {
    const { cache, visited, profile } = this;
    if (!cache.fetch(root >>> 0)) {
      cache.refuse(root);
      return false;
    }
    const candidates = [...visited]
      .filter((address) => profile.heatAt(address) >= CANDIDATE_HEAT)
      .map((address) => address >>> 0);
    const region = findRegion(root >>> 0, candidates, cache, profile, minHeat);
    cache.add(region, this.callbacks.functions);
    for (const { pc, action } of region.steps) if (action.kind !== 'depart') visited.delete(pc | 0);
    this.debt = region.steps.length * STEPS_PER_TRANSLATED_STEP;
    return true;
  }

  private runTranslated(fuel: number): number {
    const { words } = this;
    this.callbacks.begin(fuel);
    const exit = this.cache.run(fuel);
    this.cache.filter?.collect();
    if (exit === Exit.untranslated && words[Scratch.jumpTo / 4] === words[Slot.pc]) {
      this.machine.jumps.add(words[Scratch.jumpFrom / 4], words[Slot.pc]);
    }
    return exit;
  }

  /** Goes as far as the next jump, where there may be translated code. */
  private interpretAndProfile(limit: number): Pause {
    const { words, profile, machine } = this;
    const { cpu, memory } = machine;
    const first = words[Slot.pc];
    const start = cpu.count;
    if (this.isSequential()) this.visited.add(first);
    const pause = this.interpreter.run(machine.translation === 'always' ? 0 : limit, 'jump');
    const steps = (cpu.count - start) | 0;
    profile.noteSteps(first, steps);
    this.debt -= steps;
    const beforeSlot = (first + (steps - 2) * 4) | 0;
    if (decode(memory.peek32(beforeSlot) ?? 0)?.operation === 'jmpl') {
      profile.noteJump(beforeSlot, words[Slot.pc]);
    }
    return pause;
  }
}
