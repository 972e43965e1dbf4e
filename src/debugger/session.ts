import type { Machine } from '../machine/machine.js';
import type { Image } from '../object/image.js';
import { ImageIndex } from '../object/image-index.js';
import type { Place } from './breakpoints/breakpoint.js';
import { BreakpointTable } from './breakpoints/table.js';
import { CHECK_NAMES, type CheckName } from './checks/warning.js';
import { NO_GOAL } from './control/goal.js';
import { Operations } from './control/operations.js';
import type { Task } from './control/pacer.js';
import { type Context, DONE, hitsHere, runForward } from './control/run-forward.js';
import { advance, finish, goTo, until, untilPastLoop } from './control/run-to.js';
import { searchBackward } from './control/search-backward.js';
import { finishBackward } from './control/step-backward.js';
import { type Direction, type StepUnit, step } from './control/stepping.js';
import { beginCall, type CallArgument, endCall } from './control/user-call.js';
import { Debuggee } from './debuggee.js';
import type { SessionEvent, Stop } from './events.js';
import type { Frame } from './frames/frame.js';
import type { Origin, Profile, TracedStep, WriteTarget } from './history/findings.js';
import { lastWriter } from './history/last-writer.js';
import { Profiler } from './history/profile.js';
import type { HistoryLimits } from './history/thinning.js';
import { trace } from './history/trace.js';
import { Refusal } from './refusal.js';
import { copyRegisters, type Register } from './registers.js';
import { SessionView } from './session-view.js';
import { placeOf, redirect, writeInFrame, writeMemory } from './state-access.js';

export type { Direction, StepUnit };

/** What `run ARG... < FILE` gives the program. */
export interface Launch {
  readonly args?: readonly string[];
  readonly input?: Uint8Array;
}

export interface SessionOptions {
  readonly image: Image;
  /** Makes a machine that is stopped at its first instruction. */
  boot(image: Image, launch: Launch | undefined): Machine;
  /** On by default. */
  readonly checks?: boolean;
  readonly maxSteps?: number;
  readonly historyLimits?: HistoryLimits;
}

export type SessionState =
  | 'stopped'
  | 'running'
  | 'waiting-for-input'
  | 'exited'
  | 'faulted'
  /** The image has no entry, and none of its functions is being called. */
  | 'no-entry';

const LONG_RUN_MILLISECONDS = 500;

/** A program under the debugger. It does no I/O and has no words: its clients supply both. */
export class Session extends SessionView {
  readonly breakpoints: BreakpointTable;
  /** Goes up whenever anything that can be read from the session may have changed. */
  revision = 0;
  protected debuggee: Debuggee;
  private readonly listeners = new Set<(event: SessionEvent) => void>();
  private readonly operations = new Operations(
    (event) => this.emit(event),
    () => this.count,
  );
  private readonly checksOn: Set<CheckName>;
  private launch: Launch | undefined;
  private profiler: Profiler | undefined;
  private isBetweenSteps = false;

  constructor(private readonly options: SessionOptions) {
    super();
    const index = new ImageIndex(options.image);
    this.checksOn = new Set(options.checks === false ? [] : CHECK_NAMES);
    this.breakpoints = new BreakpointTable(index, () => this.changed());
    this.debuggee = this.boot(index, undefined);
  }

  get state(): SessionState {
    const { activity } = this.operations;
    const { halt } = this.machine;
    if (!this.isAtRest && activity !== 'idle') return activity;
    if (halt) return halt.kind === 'exited' ? 'exited' : 'faulted';
    const isParked =
      this.cpu.pc === this.debuggee.parkedAt && this.debuggee.activeCalls.length === 0;
    return isParked ? 'no-entry' : 'stopped';
  }

  /** Gives the way to unsubscribe. */
  subscribe(listener: (event: SessionEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Ends the operation that is under way, if there is one. */
  interrupt(): void {
    this.operations.interrupt();
  }

  /** The terminal has something new to read. */
  inputArrived(): void {
    this.operations.inputArrived();
  }

  /** Starts afresh, and stops at the entry. */
  async start(launch = this.launch): Promise<Stop> {
    if (this.image.entry === undefined) throw new Refusal({ kind: 'no-entry' });
    this.restart(this.index, launch);
    return this.machine.halt ?? DONE;
  }

  async run(launch = this.launch): Promise<Stop> {
    const started = await this.start(launch);
    return started === DONE ? this.move('forward', () => this.runFromHere()) : started;
  }

  /** Starts afresh with an image that has been built again. Breakpoints follow their lines. */
  reload(image: Image): void {
    this.restart(new ImageIndex(image), this.launch);
  }

  continue(direction: Direction = 'forward'): Promise<Stop> {
    const run = direction === 'forward' ? runForward : searchBackward;
    return this.move(direction, (context) => run(context, NO_GOAL));
  }

  step(unit: StepUnit, count = 1, direction: Direction = 'forward'): Promise<Stop> {
    return this.move(direction, () => this.steps(unit, count, direction));
  }

  /** Runs the selected frame to its end, or back to its call. */
  finish(direction: Direction = 'forward'): Promise<Stop> {
    return this.move(direction, (context, level) => {
      if (!this.stack.frame(level + 1)) throw new Refusal({ kind: 'outermost-frame' });
      this.emit({ kind: 'finishing', frame: this.selectedFrame });
      return (direction === 'forward' ? finish : finishBackward)(context, level);
    });
  }

  until(place?: Place): Promise<Stop> {
    return this.move('forward', (context, level) =>
      place ? until(context, this.addressesOf(place), level) : untilPastLoop(context),
    );
  }

  advance(place: Place): Promise<Stop> {
    return this.move('forward', (context, level) =>
      advance(context, this.addressesOf(place), level),
    );
  }

  jump(place: Place): Promise<Stop> {
    return this.move('either', () => {
      if (this.state === 'exited') throw new Refusal({ kind: 'ended', how: 'exited' });
      redirect(this.debuggee, this.addressesOf(place)[0]);
      return this.runFromHere();
    });
  }

  goto(count: number): Promise<Stop> {
    return this.move('either', (context) => goTo(context, count));
  }

  /**
   * Calls a function and puts the registers back. If it faults or is cut short, `onFailure` can
   * look at it first. If it meets a breakpoint, it stays there, and ends when it is run further.
   */
  async call(
    address: number,
    values: readonly CallArgument[],
    onFailure?: (stop: Stop) => Promise<void> | void,
  ): Promise<Stop> {
    this.operations.requireIdle();
    const { debuggee, selectedLevel, previous } = this;
    const call = beginCall(debuggee, address >>> 0, values);
    const stop = await this.move('forward', () => this.runFromHere());
    call.hasStopped = ['hit', 'breakpoint-trap', 'exited'].includes(stop.kind);
    if (call.hasStopped) return stop;
    try {
      if (stop.kind !== 'call-returned') await onFailure?.(stop);
    } finally {
      if (stop.kind !== 'call-returned') endCall(debuggee, call);
      [this.chosenLevel, this.previous] = [selectedLevel, previous];
      this.changed();
    }
    return stop;
  }

  selectFrame(level: number): Frame {
    const frame = this.stack.frame(level);
    if (!frame) throw new Refusal({ kind: 'no-frame', level });
    this.chosenLevel = level;
    this.changed();
    return frame;
  }

  /** Writing PC leaves nPC as it is. */
  writeRegister(register: Register, value: number, level = this.selectedLevel): void {
    this.operations.requireIdle();
    writeInFrame(this.debuggee, register, value, level);
    if (!this.stack.frame(this.selectedLevel)) this.chosenLevel = 0;
    this.changed();
  }

  /** Even read-only memory can be written. */
  writeMemory(address: number, bytes: Uint8Array): void {
    this.operations.requireIdle();
    writeMemory(this.debuggee, address, bytes);
    if (!this.stack.frame(this.selectedLevel)) this.chosenLevel = 0;
    this.changed();
  }

  /** The last steps of the user's own code, oldest first. */
  trace(length: number): Promise<TracedStep[]> {
    return this.operations.perform(trace(this.debuggee, length));
  }

  /** What last wrote some memory, or a register of the selected frame. */
  async why(target: WriteTarget, mostSteps = Infinity): Promise<Origin> {
    const isMemory = target.kind === 'memory';
    const place = isMemory ? target : placeOf(this.debuggee, target, this.selectedLevel);
    return this.operations.perform(lastWriter(this.context, place, !isMemory, mostSteps));
  }

  profile(): Promise<Profile> {
    if (!this.profiler?.canReach(this.debuggee)) this.profiler = new Profiler(this.debuggee);
    return this.operations.perform(this.profiler.profile());
  }

  isCheckOn(name: CheckName): boolean {
    return this.checksOn.has(name);
  }

  setCheck(name: CheckName, on: boolean): void {
    // With all of them off they have seen nothing, so what they knew is out of date.
    if (on && this.checksOn.size === 0) this.checks.forget();
    if (on) this.checksOn.add(name);
    else this.checksOn.delete(name);
    this.debuggee.applyChecks();
  }

  protected get isAtRest(): boolean {
    return this.operations.activity === 'idle' || this.isBetweenSteps;
  }

  private get context(): Context {
    return { debuggee: this.debuggee, breakpoints: this.breakpoints };
  }

  private boot(index: ImageIndex, launch: Launch | undefined): Debuggee {
    const { boot, maxSteps = Infinity, historyLimits } = this.options;
    const { pacer } = this.operations;
    const emit = (event: SessionEvent): void => this.emit(event);
    const options = { pacer, maxSteps, historyLimits, emit, checksOn: this.checksOn };
    return new Debuggee(boot(index.image, launch), index, options);
  }

  /** If the new machine cannot be booted, the old one is left as it was. */
  private restart(index: ImageIndex, launch: Launch | undefined): void {
    this.operations.requireIdle();
    this.debuggee = this.boot(index, launch);
    [this.launch, this.chosenLevel, this.previous] = [launch, 0, undefined];
    this.profiler = undefined;
    this.breakpoints.restart(index);
    this.changed();
  }

  private requireRunnable(): void {
    const { halt } = this.machine;
    if (halt) throw new Refusal({ kind: 'ended', how: halt.kind });
    if (this.state === 'no-entry') throw new Refusal({ kind: 'no-entry' });
  }

  /** `plan` may refuse, and is given the level of the frame that was selected. */
  private async move(
    direction: Direction | 'either',
    plan: (context: Context, level: number) => Task<Stop>,
  ): Promise<Stop> {
    this.operations.requireIdle();
    if (direction === 'forward') this.requireRunnable();
    const task = plan(this.context, this.selectedLevel);
    [this.chosenLevel, this.previous] = [0, copyRegisters(this.cpu)];
    const began = performance.now();
    try {
      const stop = await this.operations.perform(task);
      this.debuggee.timeline.addRunningTime(this.operations.pacer.nextSlice());
      // Replaying the last steps leaves checkpoints close by, so that a step back is instant. It
      // also leaves the clues that explain a wild jump.
      const wasLong = performance.now() - began > LONG_RUN_MILLISECONDS;
      if (this.state === 'exited') this.chosenLevel = undefined;
      else if (wasLong || stop.kind === 'fault') this.recentSteps();
      return stop;
    } finally {
      this.changed();
    }
  }

  /** As `continue`, but a breakpoint at PC counts, since control has only just been put there. */
  private *runFromHere(): Task<Stop> {
    return hitsHere(this.context, NO_GOAL) ?? (yield* runForward(this.context, NO_GOAL));
  }

  private *steps(unit: StepUnit, count: number, direction: Direction): Task<Stop> {
    for (let left = count; left > 0; left--) {
      const stop = yield* step(this.context, unit, direction);
      if (stop !== DONE || left === 1) return stop;
      this.revision++;
      this.isBetweenSteps = true;
      try {
        this.emit({ kind: 'stepped' });
      } finally {
        this.isBetweenSteps = false;
      }
      this.previous?.words.set(this.cpu.words);
    }
    return DONE;
  }

  private changed(): void {
    this.revision++;
    if (this.operations.activity === 'idle') this.emit({ kind: 'changed' });
  }

  private emit(event: SessionEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
