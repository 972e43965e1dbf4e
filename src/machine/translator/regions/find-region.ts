/** Grows a region from a hot instruction, through branches, calls and returns, hottest code first. */
import { ALWAYS, NEVER } from '../../../isa/conditions.js';
import { annuls, branchOffset, callOffset, cond, rd, rs1 } from '../../../isa/fields.js';
import { hasDelaySlot } from '../../../isa/instruction.js';
import { I7, O7 } from '../../../isa/registers.js';
import { PAGE_SHIFT } from '../../layout.js';
import { type CodeSource, isSmallLeaf } from './code-source.js';
import type { Profile } from './profile.js';
import {
  after,
  COMPUTED,
  canEnter,
  type Fetched,
  isSequential,
  type Region,
  type Step,
} from './region.js';

/** The optimising compiler's time grows faster than a function's size. */
const MAX_STEPS = 1500;
/** Well under what the page tables have room for. */
const MAX_PAGES = 128;
/** A region of this size takes in no more procedures. */
const AMPLE_STEPS = 500;
/** Code that has seldom run is taken too, up to this much and half as much as is hot. */
const COOL_STEPS = 120;
/** A call or return that has had more targets than this looks them up, and tests for none. */
const MAX_GUESSES = 2;
/** A jump table tests for its commonest cases, since hosts predict that better than a jump. */
const GUESSED_CASES = 12;

/** In an inlined leaf, the address that it is expected to return to. */
type Continuation = number | undefined;

interface Pending {
  readonly step: Step;
  readonly continuation: Continuation;
}

/**
 * Takes in the root, and as many of the candidates as there is room for. Code is hot if it has
 * been interpreted `minHeat` times.
 */
export function findRegion(
  root: number,
  candidates: readonly number[],
  source: CodeSource,
  profile: Profile,
  minHeat: number,
): Region {
  return new RegionFinder(source, profile, minHeat).grow(root, candidates);
}

class RegionFinder {
  private readonly steps = new Map<string, Step>();
  private readonly explored = new Set<Step>();
  /** The addresses of the steps that have been taken in, inlined or not. */
  private readonly covered = new Set<number>();
  private readonly entries = new Set<Step>();
  private readonly pages = new Set<number>();
  private readonly callSlots = new Set<Step>();
  /** What is left of the procedure in hand. */
  private readonly hot: Pending[] = [];
  private readonly cool: Pending[] = [];
  /** Places in other procedures. The last is taken first, to keep a callee with its caller. */
  private readonly far: number[] = [];
  private hotSteps = 0;
  private coolSteps = 0;

  constructor(
    private readonly source: CodeSource,
    private readonly profile: Profile,
    private readonly minHeat: number,
  ) {}

  grow(root: number, candidates: readonly number[]): Region {
    this.takeIn(root);
    for (const candidate of candidates) {
      if (this.isAmple) break;
      if (!this.covered.has(candidate)) this.takeIn(candidate);
    }
    return {
      steps: [...this.steps.values()],
      entries: new Set([...this.entries].filter(canEnter)),
    };
  }

  private get isAmple(): boolean {
    return this.hotSteps + this.coolSteps >= AMPLE_STEPS;
  }

  /** A procedure from this place on, and those that it calls. */
  private takeIn(start: number): void {
    this.far.push(start);
    while (this.far.length > 0 && !this.isAmple) {
      this.entries.add(this.stepAt(this.far.pop() as number));
      this.finishProcedure();
    }
  }

  private finishProcedure(): void {
    for (;;) {
      const isCool = this.hot.length === 0;
      const pending = (isCool ? this.cool : this.hot).shift();
      if (!pending) return;
      const isFull =
        this.hotSteps + this.coolSteps >= MAX_STEPS ||
        (isCool && this.coolSteps >= COOL_STEPS + this.hotSteps / 2);
      if (!this.explore(pending, isFull)) continue;
      if (isCool) this.coolSteps++;
      else this.hotSteps++;
    }
  }

  private isHot(pc: number): boolean {
    return this.profile.heatAt(pc) >= this.minHeat;
  }

  private hasRun(pc: number): boolean {
    return this.isHot(pc) || this.profile.heatAt(pc) > 0;
  }

  /** A step is a departure from the region until it has been explored. */
  private nodeAt(pc: number, npc = after(pc), continuation?: Continuation): Step {
    const key = `${pc} ${npc} ${continuation}`;
    const step = this.steps.get(key) ?? newStep('depart', pc, npc, continuation);
    this.steps.set(key, step);
    return step;
  }

  /** A step in the procedure in hand. */
  private stepAt(pc: number, npc = after(pc), continuation?: Continuation): Step {
    const step = this.nodeAt(pc, npc, continuation);
    if (!this.explored.has(step)) {
      this.explored.add(step);
      (this.isHot(pc) ? this.hot : this.cool).push({ step, continuation });
    }
    return step;
  }

  /** A step in another procedure, which is explored later if it is hot and there is room. */
  private farStep(pc: number): Step {
    if (this.isHot(pc)) this.far.push(pc);
    return this.nodeAt(pc);
  }

  /** Takes in a place that control comes to by a way that the graph does not show. */
  private expectArrival(pc: number): void {
    if (this.hasRun(pc)) this.entries.add(this.stepAt(pc));
  }

  /** False if the step is left as a departure. */
  private explore({ step, continuation }: Pending, isFull: boolean): boolean {
    const isElsewhere = !step.isInlined && this.source.hasEntry(step.pc);
    const page = step.pc >>> PAGE_SHIFT;
    const isTooFar = this.pages.size === MAX_PAGES && !this.pages.has(page);
    if (isSequential(step) && (isFull || isElsewhere || isTooFar)) return false;
    const fetched = this.source.fetch(step.pc);
    if (fetched && !isTooFar && fitsPlace(fetched, step, isFull)) {
      this.pages.add(page);
      this.covered.add(step.pc);
      step.action = { kind: 'execute', ...fetched };
      step.successors = this.successorsOf(step, fetched, continuation);
    } else {
      step.action = { kind: 'interpret' };
      if (isSequential(step)) this.expectArrival(after(step.pc));
    }
    return true;
  }

  private successorsOf(step: Step, fetched: Fetched, continuation: Continuation): Step[] {
    const { pc, npc } = step;
    const { instruction, word } = fetched;
    if (instruction.category === 'branch') return this.branchTargets(step, word, continuation);
    if (instruction.operation === 'call') return [this.call(step, (pc + callOffset(word)) >>> 0)];
    if (instruction.operation === 'jmpl') return [this.stepAt(npc, COMPUTED, continuation)];
    if (instruction.operation === 'rett') return [newStep('resume', pc, COMPUTED, continuation)];
    // A window trap's handler comes back to try the instruction again.
    if (instruction.category === 'window') {
      this.entries.add(isSequential(step) ? step : this.stepAt(pc, COMPUTED));
    }
    if (npc === COMPUTED) return [this.indirect(step, continuation)];
    if (instruction.category === 'trap') {
      this.expectArrival(npc);
      if (cond(word) === ALWAYS) return [];
    }
    if (this.callSlots.has(step)) return [this.farStep(npc)];
    return [this.stepAt(npc, after(npc), continuation)];
  }

  private branchTargets({ pc, npc }: Step, word: number, continuation: Continuation): Step[] {
    const target = (pc + branchOffset(word)) >>> 0;
    const way = (next: number, skipsSlot: boolean): Step =>
      skipsSlot
        ? this.stepAt(next, after(next), continuation)
        : this.stepAt(npc, next, continuation);
    if (cond(word) === ALWAYS) return [way(target, annuls(word))];
    if (cond(word) === NEVER) return [way(after(npc), annuls(word))];
    return [way(target, false), way(after(npc), annuls(word))];
  }

  private call({ pc, npc }: Step, target: number): Step {
    if (isSmallLeaf(target, this.source)) return this.stepAt(npc, target, after(pc, 2));
    this.expectReturn(pc);
    const slot = this.stepAt(npc, target);
    this.callSlots.add(slot);
    return slot;
  }

  /** A procedure that returns a structure skips the `unimp` after the delay slot. */
  private expectReturn(call: number): void {
    if (!this.hasRun(call)) return;
    const skips = !this.source.fetch(after(call, 2));
    this.entries.add(this.stepAt(after(call, skips ? 3 : 2)));
  }

  /** What follows the delay slot of a `jmpl`. */
  private indirect(slot: Step, continuation: Continuation): Step {
    const step = newStep('indirect', slot.pc, COMPUTED, continuation);
    step.successors =
      continuation === undefined ? this.guesses(after(slot.pc, -1)) : [this.stepAt(continuation)];
    return step;
  }

  private guesses(jump: number): Step[] {
    const targets = this.profile.targetsOf(jump);
    const word = this.source.fetch(jump)?.word ?? 0;
    const isCall = rd(word) === O7;
    if (isCall && targets.length === 1 && isSmallLeaf(targets[0], this.source)) {
      return [this.stepAt(targets[0], after(targets[0]), after(jump, 2))];
    }
    if (isCall) this.expectReturn(jump);
    else if (rs1(word) !== O7 && rs1(word) !== I7) {
      for (const target of targets) this.expectArrival(target);
      return targets.slice(0, GUESSED_CASES).map((target) => this.nodeAt(target));
    }
    // A caller is best taken in from its start, so a return brings none in.
    const steps = targets.map((target) => (isCall ? this.farStep(target) : this.nodeAt(target)));
    return steps.length <= MAX_GUESSES ? steps : [];
  }
}

function newStep(
  kind: 'depart' | 'indirect' | 'resume',
  pc: number,
  npc: number,
  continuation: Continuation,
): Step {
  return { pc, npc, action: { kind }, successors: [], isInlined: continuation !== undefined };
}

/** A transfer in a delay slot is translated only while its two targets can both be followed. */
function fitsPlace({ instruction }: Fetched, { npc }: Step, isFull: boolean): boolean {
  if (!hasDelaySlot(instruction) || instruction.operation === 'rett') return true;
  return npc !== COMPUTED && !isFull;
}
