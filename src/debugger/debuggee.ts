import type { Pause, SystemEvent } from '../machine/events.js';
import type { Machine, Observer } from '../machine/machine.js';
import type { Processor } from '../machine/processor.js';
import type { ImageIndex } from '../object/image-index.js';
import { Tripwires } from './breakpoints/tripwires.js';
import { Checks } from './checks/checks.js';
import { CHECK_NAMES, type CheckName, type Warning } from './checks/warning.js';
import type { Pacer, Task } from './control/pacer.js';
import type { UserCall } from './control/user-call.js';
import type { SessionEvent } from './events.js';
import { CodeMap } from './frames/code-map.js';
import { Stack } from './frames/stack.js';
import type { HistoryLimits } from './history/thinning.js';
import { Timeline } from './history/timeline.js';
import { copyRegisters, type MemoryRange } from './registers.js';
import { runToEntry } from './run-to-entry.js';

interface DebuggeeOptions {
  readonly pacer: Pacer;
  readonly maxSteps: number;
  readonly historyLimits: HistoryLimits | undefined;
  readonly checksOn: ReadonlySet<CheckName>;
  emit(event: SessionEvent): void;
}

/** What a change by the user touched: words of the processor, or memory. */
export type Change = { readonly slot: number } | MemoryRange;

/** One run of the program, with its history and all else that lasts only as long as the run. */
export class Debuggee {
  readonly cpu: Processor;
  readonly code: CodeMap;
  readonly timeline: Timeline;
  readonly tripwires: Tripwires;
  readonly checks: Checks;
  /** Each of these three is in order of count. */
  readonly warnings: Warning[] = [];
  readonly changes: { readonly count: number; readonly change: Change }[] = [];
  readonly calls: UserCall[] = [];
  /** The procedure whose window was moved by the trap at each count, as far as it is known. */
  readonly trapOwners = new Map<number, string | undefined>();
  /** Where a program with no entry is parked. */
  readonly parkedAt: number | undefined;
  readonly registersAtEntry: Processor;
  /** Goes up with each change by the user, after which what was learned of the past may be wrong. */
  edition = 0;
  onSystemEvent: ((event: SystemEvent) => void) | undefined;
  private unwound?: { count: number; editsPassed: number; stack: Stack };

  constructor(
    readonly machine: Machine,
    readonly index: ImageIndex,
    readonly options: DebuggeeOptions,
  ) {
    this.cpu = machine.cpu;
    this.code = new CodeMap(machine, index);
    this.tripwires = new Tripwires(machine);
    this.checks = new Checks(machine, index, (warning) => this.warn(warning));
    machine.onSystemEvent = (event) => this.onSystemEvent?.(event);
    machine.observers = this.enableChecks();
    if (index.image.entry === undefined) this.parkedAt = this.cpu.pc;
    else runToEntry(machine, index.image.entry);
    this.registersAtEntry = copyRegisters(this.cpu);
    // Any from start-up have been reported, and their counts mean nothing now.
    this.warnings.length = 0;
    this.timeline = new Timeline(machine, options.historyLimits);
    this.applyChecks();
  }

  /** Brings the checks into line with `checksOn`. */
  applyChecks(): void {
    this.timeline.firstRunObservers = this.enableChecks();
  }

  /** The checks slow a program, so they are attached only while one is on. */
  private enableChecks(): Observer[] {
    const { checksOn } = this.options;
    for (const name of CHECK_NAMES) this.checks.setEnabled(name, checksOn.has(name));
    return checksOn.size > 0 ? [this.checks] : [];
  }

  private warn(warning: Warning): void {
    this.warnings.push(warning);
    this.machine.requestPause();
    this.options.emit({ kind: 'warning', warning });
  }

  get isInSystem(): boolean {
    return this.index.isSystem(this.cpu.pc);
  }

  /** The calls by the user that have begun and not ended, outermost first. */
  get activeCalls(): UserCall[] {
    const { count } = this.cpu;
    return this.calls.filter(({ start, end }) => start <= count && count < end);
  }

  get stack(): Stack {
    const [{ count }, { editsPassed }] = [this.cpu, this.timeline];
    if (this.unwound?.count !== count || this.unwound.editsPassed !== editsPassed) {
      // A program that had exited has no frames below a call.
      const suspended = this.activeCalls
        .filter(({ halt }) => halt?.kind !== 'exited')
        .map(({ registers }) => registers);
      this.unwound = { count, editsPassed, stack: new Stack(this.machine, this.code, suspended) };
    }
    return this.unwound.stack;
  }

  /** Runs toward `limit` for at most the rest of the slice. Follow it with `rest` if that is spent. */
  advance(limit: number): Pause {
    const { cpu, options } = this;
    const [from, steps] = [cpu.count, Math.max(1, Math.floor(options.pacer.budget))];
    const pause = this.timeline.advance(Math.min(limit, from + steps));
    options.pacer.spend(cpu.count - from);
    return pause;
  }

  /** Between slices: takes a checkpoint and yields, if either is due. */
  *rest(): Task<void> {
    const { pacer } = this.options;
    this.timeline.addRunningTime(pacer.nextSlice());
    if (pacer.isYieldDue) yield 'time';
  }

  /** Changes the machine for the user, and says so if that ends a future that had been recorded. */
  edit(apply: () => void, changes: readonly Change[] = []): void {
    const dropped = this.timeline.latest - this.cpu.count;
    const ended = this.cpu.count;
    this.timeline.edit(apply);
    const { count } = this.cpu;
    dropLater(this.warnings, (warning) => warning.count >= count);
    dropLater(this.changes, (made) => made.count > count);
    dropLater(this.calls, ({ start }) => start > count);
    for (const call of this.calls) if (call.end > ended) call.end = Infinity;
    this.changes.push(...changes.map((change) => ({ count, change })));
    this.checks.forget();
    this.trapOwners.clear();
    this.edition++;
    if (dropped > 0) this.options.emit({ kind: 'new-future', dropped });
  }
}

function dropLater<Item>(items: Item[], isLater: (item: Item) => boolean): void {
  items.length = items.findLastIndex((item) => !isLater(item)) + 1;
}
