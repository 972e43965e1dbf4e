import type { Instruction } from '../../isa/table.js';
import type { SystemEvent, TrapRecord } from '../../machine/events.js';
import type { Machine, Observer, Step } from '../../machine/machine.js';
import type { ImageIndex } from '../../object/image-index.js';
import type { Check, Context } from './check.js';
import { CheckFilter } from './check-filter.js';
import { HeapCheck } from './heap.js';
import { HookTable } from './hook-table.js';
import { LeafClobberCheck } from './leaf-clobber.js';
import { SaveAreaCheck } from './save-area.js';
import { SharedContext } from './shared-context.js';
import { StackFrameCheck } from './stack-frame.js';
import { StaleYCheck } from './stale-y.js';
import type { CallListener } from './tracking/call-stack.js';
import type { Frame } from './tracking/frame.js';
import { UninitializedCheck } from './uninitialized.js';
import { CHECK_NAMES, type CheckName, type Finding, type Warning } from './warning.js';
import { WriteDelayCheck } from './write-delay.js';
import { WrongReturnCheck } from './wrong-return.js';

const CHECKS: Record<CheckName, new (context: Context) => Check> = {
  'wrong-return': WrongReturnCheck,
  'leaf-clobber': LeafClobberCheck,
  'stack-frame': StackFrameCheck,
  'save-area': SaveAreaCheck,
  uninitialized: UninitializedCheck,
  'stale-y': StaleYCheck,
  'write-delay': WriteDelayCheck,
  heap: HeapCheck,
};

type Event = 'trap' | 'system' | 'libraryEntry' | 'libraryReturn';
type Listeners = { [Name in Event]: NonNullable<Check[Name]>[] };

const listenersOf = (checks: readonly Check[]): Listeners => ({
  trap: checks.flatMap((check) => check.trap?.bind(check) ?? []),
  system: checks.flatMap((check) => check.system?.bind(check) ?? []),
  libraryEntry: checks.flatMap((check) => check.libraryEntry?.bind(check) ?? []),
  libraryReturn: checks.flatMap((check) => check.libraryReturn?.bind(check) ?? []),
});

/**
 * The one observer that feeds all the checks. Made before start-up or at the program's entry, it
 * must see each step from there once, in order; after anything else, such as a change made by the
 * debugger, call `forget`. A machine has room for only one.
 */
export class Checks implements Observer {
  readonly filter: CheckFilter;
  private readonly disabled = new Set<CheckName>();
  private readonly warned = new Set<string>();
  private context!: SharedContext;
  private listeners!: Listeners;
  private sources: readonly Check[] = [];
  private table!: HookTable;
  private expectedPc = 0;

  constructor(
    private readonly machine: Machine,
    private readonly index: ImageIndex,
    private readonly onWarning: (warning: Warning) => void,
  ) {
    this.begin(machine.cpu.count === 0);
    this.filter = new CheckFilter(this.context, this.sources);
  }

  /** A check that is off goes on watching, so that it misses nothing when it is turned on again. */
  setEnabled(name: CheckName, on: boolean): void {
    if (on) this.disabled.delete(name);
    else this.disabled.add(name);
  }

  /** Assumes the best of all that has happened so far. A place that has warned stays quiet. */
  forget(): void {
    for (const source of this.sources) source.release?.();
    this.begin(false);
    this.filter.context = this.context;
    this.filter.sources = this.sources;
  }

  instruction(instruction: Instruction, step: Step): void {
    const { context } = this;
    const { calls } = context;
    const { pc } = step;
    // PC is not the last nPC when a slot has been annulled.
    context.position += pc === this.expectedPc ? 1 : 2;
    this.expectedPc = step.npc;
    if (pc === calls.landing) calls.arrive();
    const hooks = this.table.hooksFor(instruction, step.word, context.isSystem(pc));
    for (let index = 0; index < hooks.length; index++) {
      const hook = hooks[index];
      hook(step);
    }
  }

  trap(trap: TrapRecord): void {
    this.context.calls.enterTrap(trap);
    for (const listener of this.listeners.trap) listener(trap);
  }

  system(event: SystemEvent): void {
    this.context.noteEvent(event);
    for (const listener of this.listeners.system) listener(event);
  }

  private begin(seesStart: boolean): void {
    const listener: CallListener = {
      called: (frame) => this.called(frame),
      returned: (frame) => this.returned(frame),
    };
    const report = (finding: Finding, pc: number): void => this.report(finding, pc);
    this.context = new SharedContext(this.machine, this.index, seesStart, listener, report);
    const checks = CHECK_NAMES.map((name) => new CHECKS[name](this.context));
    this.listeners = listenersOf(checks);
    // The call stack comes last, so that the checks see it as it was before the instruction.
    this.sources = [...checks, this.context.calls];
    this.table = new HookTable(this.context, this.sources);
  }

  private isLibraryCall({ call, entry }: Frame): boolean {
    return this.context.isSystem(entry) && !this.context.isSystem(call);
  }

  private called(frame: Frame): void {
    if (!this.isLibraryCall(frame)) return;
    for (const listener of this.listeners.libraryEntry) listener(frame.entry);
  }

  private returned(frame: Frame): void {
    if (!this.isLibraryCall(frame)) return;
    for (const listener of this.listeners.libraryReturn) listener(frame.call, frame.entry);
  }

  private report(finding: Finding, pc: number): void {
    if (this.disabled.has(finding.check)) return;
    const place = `${finding.check} ${pc}`;
    if (this.warned.has(place)) return;
    this.warned.add(place);
    this.onWarning({ ...finding, pc, count: this.machine.cpu.count });
  }
}
