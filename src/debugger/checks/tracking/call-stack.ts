/** The calls in progress as they were made, to hold against what the program does next. */

import { rd } from '../../../isa/fields.js';
import { FP, O7, SP } from '../../../isa/registers.js';
import type { Instruction, Operation } from '../../../isa/table.js';
import { SOFTWARE_TRAP_BASE } from '../../../isa/traps.js';
import type { TrapRecord } from '../../../machine/events.js';
import type { Processor } from '../../../machine/processor.js';
import type { Probe, Shortcut } from '../../../machine/translator/step-filter.js';
import type { ImageIndex } from '../../../object/image-index.js';
import type { Hook, Situation } from '../check.js';
import { callStackShortcut } from './call-stack-shortcut.js';
import { callTarget, isCallForAddress, isReturn, skipsInlineData } from './code-flow.js';
import { Frame } from './frame.js';
import { Flag, hasFlag, NOWHERE, Note } from './shadow.js';

const FLUSH_WINDOWS_TRAP = SOFTWARE_TRAP_BASE + 3;
/** The built-in handlers leave the windows as they found them, so these need not be followed. */
const WINDOW_WORK: readonly Operation[] = ['save', 'restore', 'wrwim'];
/** Calls that never return, as between coroutines, must not use up the memory. */
const MOST_FRAMES = 1 << 19;

export interface CallListener {
  called(frame: Frame): void;
  returned(frame: Frame): void;
}

export class CallStack {
  top = new Frame('root', 0, 0, 0, 0, 0);
  private readonly callers: Frame[] = [];

  constructor(
    private readonly cpu: Processor,
    private readonly notes: Int32Array,
    private readonly index: ImageIndex,
    private readonly listener: CallListener,
  ) {
    this.depth = 0;
    notes[Note.saveSite] = NOWHERE;
    this.expect(NOWHERE);
  }

  /** Saves less restores. */
  get depth(): number {
    return this.notes[Note.depth];
  }
  private set depth(depth: number) {
    this.notes[Note.depth] = depth;
  }

  /** Where the pending transfer lands, as a signed word. `arrive` is due when PC gets there. */
  get landing(): number {
    return this.notes[Note.landing];
  }

  /** How many windows the running function has of its own. */
  get ownWindows(): number {
    return this.depth - this.top.depth;
  }

  /** Whether a function that was called is running in its caller's window. */
  get isInLeaf(): boolean {
    return this.top.depth === this.depth && this.top.kind === 'call';
  }

  get caller(): Frame | undefined {
    return this.callers.at(-1);
  }

  /** The innermost frame that passes the test. */
  find(test: (frame: Frame) => boolean): Frame | undefined {
    return test(this.top) ? this.top : this.callers.findLast(test);
  }

  hookFor({ operation }: Instruction, { isSystem }: Situation): Hook | undefined {
    const hook = this.usualHook(operation);
    if (!hook || !isSystem || !WINDOW_WORK.includes(operation)) return hook;
    return (step) => {
      if (this.top.kind !== 'trap') hook(step);
    };
  }

  shortcutFor(probe: Probe, isSystem: boolean): Shortcut | undefined {
    if (isSystem && WINDOW_WORK.includes(probe.instruction.operation)) {
      return { unless: [hasFlag(Flag.isNoTrap)] };
    }
    return callStackShortcut(probe, this.index);
  }

  private usualHook(operation: Operation): Hook | undefined {
    const { cpu } = this;
    switch (operation) {
      case 'call':
        return ({ word }) => this.call(callTarget(cpu.pc, word));
      case 'jmpl':
        return ({ word, a, b }) => this.jump(word, (a + b) >>> 0);
      case 'save':
        return ({ a, b }) => this.save(a + b);
      case 'restore':
        return () => {
          if (!cpu.isInvalid(cpu.windowAfterRestore(cpu.cwp))) this.depth--;
        };
      case 'rett':
        return () => this.leaveTrap();
      case 'wrpsr':
      case 'wrwim':
        return () => {
          this.top.movesWindows = true;
        };
      default:
        return undefined;
    }
  }

  enterTrap({ type, pc }: TrapRecord): void {
    if (type === FLUSH_WINDOWS_TRAP) this.top.movesWindows = true;
    const interrupted = { landing: this.landing, callSite: this.notes[Note.callSite] };
    this.push(new Frame('trap', pc, pc, this.cpu.pc, this.depth, this.cpu.get(FP), interrupted));
    this.depth++;
    this.expect(NOWHERE);
  }

  /** For checks that begin at the first instruction of a function, having missed its call. */
  assumeCalled(): void {
    this.expect(this.cpu.pc, this.cpu.get(O7));
  }

  /** Takes in a `save` that translated code has noted. */
  collect(): void {
    const { notes, top } = this;
    if (notes[Note.saveSite] === NOWHERE) return;
    top.save = notes[Note.saveSite] >>> 0;
    top.size = notes[Note.saveSize];
    notes[Note.saveSite] = NOWHERE;
  }

  arrive(): void {
    const to = this.landing >>> 0;
    const from = this.notes[Note.callSite];
    this.expect(NOWHERE);
    if (from === NOWHERE) this.leave(to);
    else this.enter(from >>> 0, to);
  }

  /** A return can also be made through some other register. */
  private mayLeaveBy(to: number): boolean {
    const { top } = this;
    return top.returnsTo(to) || (top.kind === 'call' && top.movesWindows);
  }

  private expect(landing: number, callSite = NOWHERE): void {
    this.notes[Note.landing] = landing;
    this.notes[Note.callSite] = callSite;
  }

  private call(to: number): void {
    const from = this.cpu.pc;
    if (!isCallForAddress(this.index, from, to)) this.expect(to, from);
  }

  private jump(word: number, to: number): void {
    if (rd(word) === O7) this.call(to);
    else if (isReturn(word) || this.mayLeaveBy(to)) this.expect(to);
  }

  private save(newSp: number): void {
    const { cpu, top } = this;
    if (cpu.isInvalid(cpu.windowAfterSave(cpu.cwp))) return;
    this.depth++;
    top.save = cpu.pc;
    top.size = (cpu.get(SP) - newSp) | 0;
  }

  private enter(from: number, to: number): void {
    const { cpu, top } = this;
    const link = cpu.get(O7) >>> 0;
    // In a tail call, the delay slot has put back the caller's own %o7.
    const isTailCall = link !== from && link === top.link && this.isInLeaf;
    if (isTailCall) this.pop();
    this.push(new Frame('call', from, link, to, this.depth, cpu.get(SP)));
    this.listener.called(this.top);
  }

  private leave(to: number): void {
    const { top } = this;
    const sp = this.cpu.get(SP);
    if (top.returnsTo(to) && (top.sp === sp || !top.movesWindows)) {
      this.pop();
      this.top.movesWindows ||= top.movesWindows;
      this.depth = top.depth;
      this.listener.returned(top);
    } else if (top.kind !== 'root') {
      this.unwindTo(this.frameLeftBy(to, sp));
    }
  }

  /** For a return that does not go straight home: the outermost frame that it ends. */
  private frameLeftBy(to: number, sp: number): Frame | undefined {
    const { top } = this;
    if (top.kind === 'call' && skipsInlineData(this.index, top.link, to)) return top;
    // `longjmp` goes back to a function, but not to the call that it is in the middle of.
    return this.find(
      (frame) =>
        frame.kind === 'call' && frame.sp === sp && (top.movesWindows || frame.returnsTo(to)),
    );
  }

  private leaveTrap(): void {
    const frame = this.find(({ kind }) => kind === 'trap');
    // A handler that returns with another %sp has switched to another task.
    const resumed = frame?.sp === this.cpu.get(FP) ? frame : undefined;
    this.unwindTo(resumed);
    this.expect(resumed?.interrupted?.landing ?? NOWHERE, resumed?.interrupted?.callSite);
  }

  /** Drops the frames up to and including this one, or else all that is known. */
  private unwindTo(frame: Frame | undefined): void {
    if (!frame) {
      this.callers.length = 0;
      this.top = new Frame('root', 0, 0, 0, this.depth, 0);
      return;
    }
    while (this.pop() !== frame);
    this.depth = frame.depth;
  }

  private push(frame: Frame): void {
    if (this.callers.length >= MOST_FRAMES) this.unwindTo(undefined);
    this.callers.push(this.top);
    this.top = frame;
  }

  private pop(): Frame {
    const { top } = this;
    this.top = this.callers.pop() as Frame;
    return top;
  }
}
