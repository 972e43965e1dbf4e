import { O7 } from '../../isa/registers.js';
import type { SystemEvent } from '../../machine/events.js';
import type { Machine } from '../../machine/machine.js';
import type { Processor } from '../../machine/processor.js';
import type { ImageIndex } from '../../object/image-index.js';
import type { Context } from './check.js';
import { type CallListener, CallStack } from './tracking/call-stack.js';
import { notesIn } from './tracking/shadow.js';
import type { Finding } from './warning.js';

/** What is known of the run since the checks last began afresh. */
export class SharedContext implements Context {
  readonly cpu: Processor;
  readonly notes: Int32Array;
  readonly calls: CallStack;
  position = 0;
  writingUntil = -1;
  hasHeap = false;
  /** The built-in kernel and library lie together, from this signed word. */
  private readonly systemStart: number;
  private readonly systemSize: number;
  private readonly routineNames = new Map<number, string>();
  private systemCall: string | undefined = undefined;

  constructor(
    readonly machine: Machine,
    readonly index: ImageIndex,
    readonly seesStart: boolean,
    listener: CallListener,
    private readonly onFinding: (finding: Finding, pc: number) => void,
  ) {
    const system = index.image.sections.filter(
      ({ isSystem, executable }) => isSystem && executable,
    );
    const start = Math.min(...system.map(({ address }) => address));
    this.systemStart = start | 0;
    this.systemSize = Math.max(0, ...system.map(({ address, size }) => address + size - start));
    this.cpu = machine.cpu;
    this.notes = notesIn(machine.memory.wasm.buffer);
    this.calls = new CallStack(machine.cpu, this.notes, index, listener);
    const isAtMain = this.cpu.pc === index.image.entry && this.isSystem(this.cpu.get(O7) >>> 0);
    if (seesStart && isAtMain) this.calls.assumeCalled();
  }

  isSystem(address: number): boolean {
    return (address - this.systemStart) >>> 0 < this.systemSize;
  }

  noteEvent(event: SystemEvent): void {
    if (event.kind === 'syscall') this.systemCall = event.name;
    else if (event.kind === 'allocate') this.hasHeap = true;
  }

  userPc(): number {
    const { pc } = this.cpu;
    return this.isSystem(pc) ? (this.userFrame()?.call ?? pc) : pc;
  }

  routine(): string | undefined {
    if (!this.isSystem(this.cpu.pc)) return undefined;
    const frame = this.userFrame();
    if (frame?.kind === 'trap') return this.systemCall;
    // A routine that was reached by a plain jump has no frame of its own.
    return this.routineAt(frame && this.isSystem(frame.entry) ? frame.entry : this.cpu.pc);
  }

  routineAt(entry: number): string {
    let name = this.routineNames.get(entry);
    if (name === undefined) {
      name = this.index.symbolAt(entry)?.name ?? '';
      this.routineNames.set(entry, name);
    }
    return name;
  }

  warn(finding: Finding, pc: number = this.userPc()): void {
    if (!this.isSystem(pc)) this.onFinding(finding, pc);
  }

  private userFrame(): ReturnType<CallStack['find']> {
    return this.calls.find(({ kind, call }) => kind !== 'root' && !this.isSystem(call));
  }
}
