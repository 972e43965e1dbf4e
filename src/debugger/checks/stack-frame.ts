/** A frame that is misaligned, of the wrong sign, or too small for what its function does. */

import { CALLER_FRAME_SIZE, SAVE_AREA_SIZE, STACK_ALIGNMENT } from '../../isa/abi.js';
import { hasImmediate, rd, rs1, simm13 } from '../../isa/fields.js';
import { FP, O7, SP } from '../../isa/registers.js';
import type { Instruction } from '../../isa/table.js';
import type { Probe, Shortcut } from '../../machine/translator/step-filter.js';
import type { I32 } from '../../machine/translator/wasm/code.js';
import { i32 } from '../../machine/translator/wasm/operators.js';
import { alignUp } from '../../object/addresses.js';
import { type Check, type Context, type Hook, type Situation, writesMemory } from './check.js';
import { lacksArgumentArea, usualFrameSize, workingFrameSize } from './frame-size.js';
import { callTarget } from './tracking/code-flow.js';
import type { Frame } from './tracking/frame.js';
import { Flag, hasFlag, loadNote, Note, ownWindows } from './tracking/shadow.js';
import type { StackFrame } from './warning.js';

function sizeMistake(size: number): StackFrame['mistake'] | undefined {
  if (size < 0) return 'positive';
  if (size < SAVE_AREA_SIZE) return 'no-save-area';
  return size % STACK_ALIGNMENT === 0 ? undefined : 'misaligned';
}

const isArgumentArea = (offset: number): boolean =>
  offset >= SAVE_AREA_SIZE && offset < CALLER_FRAME_SIZE;

export class StackFrameCheck implements Check {
  /** The latest `add` or `sub` that moved %sp by other than a multiple of 8. */
  private oddMove: { readonly pc: number; readonly size: number } | undefined;

  constructor(private readonly context: Context) {}

  hookFor(instruction: Instruction, { rd: register, isSystem }: Situation): Hook | undefined {
    const { cpu } = this.context;
    const { operation } = instruction;
    if (isSystem) return undefined;
    if (operation === 'save') return ({ word, b }) => this.save(word, -b | 0);
    if (operation === 'call') return ({ word }) => this.call(callTarget(cpu.pc, word));
    if (operation === 'jmpl' && register === O7) return ({ a, b }) => this.call((a + b) >>> 0);
    if ((operation === 'add' || operation === 'sub') && register === SP) {
      return ({ word, b }) => rs1(word) === SP && this.move(b);
    }
    return writesMemory(instruction) ? ({ word }) => this.store(word) : undefined;
  }

  shortcutFor({ instruction, word, register }: Probe): Shortcut | undefined {
    const isMisaligned = (): I32 => i32.and(register(SP), STACK_ALIGNMENT - 1);
    if (usualFrameSize(instruction, word)) return { unless: [isMisaligned()] };
    if (instruction.operation === 'call' || instruction.operation === 'jmpl') {
      return { unless: [isMisaligned(), hasFlag(Flag.lacksArgumentArea)] };
    }
    if (!writesMemory(instruction)) return undefined;
    if (rs1(word) !== FP || !hasImmediate(word)) return { unless: [] };
    const offset = simm13(word);
    if (isArgumentArea(offset)) return undefined;
    const isDeeper = i32.ltS(loadNote(Note.localBytes), -offset);
    return { unless: [i32.and(isDeeper, i32.eq(ownWindows(), 1))] };
  }

  private report(mistake: StackFrame['mistake'], size: number, needed: number, pc?: number): void {
    const workingSize = workingFrameSize(needed);
    this.context.warn({ check: 'stack-frame', mistake, size, workingSize }, pc);
  }

  private save(word: number, size: number): void {
    const { cpu } = this.context;
    if (rd(word) !== SP) {
      // A handler moves between windows with a bare `save`.
      if (!cpu.isSupervisor) this.report('no-stack-pointer', 0, 0);
      return;
    }
    if (rs1(word) !== SP) return;
    const mistake = sizeMistake(size);
    if (mistake) this.report(mistake, size, Math.abs(size));
    else this.requireAligned();
  }

  private move(amount: number): void {
    const { cpu } = this.context;
    if (amount % STACK_ALIGNMENT !== 0 && cpu.get(SP) % STACK_ALIGNMENT === 0) {
      this.oddMove = { pc: cpu.pc, size: Math.abs(amount) };
    }
  }

  /** A misaligned %sp does harm only once there is a window after its own. */
  private requireAligned(): void {
    if (!this.oddMove || this.context.cpu.get(SP) % STACK_ALIGNMENT === 0) return;
    const { pc, size } = this.oddMove;
    const workingSize = alignUp(size, STACK_ALIGNMENT);
    this.context.warn({ check: 'stack-frame', mistake: 'moved', size, workingSize }, pc);
  }

  private call(target: number): void {
    const { cpu, calls } = this.context;
    // `.mul` and its kin leave the stack alone.
    if (this.context.isSystem(target) && this.context.routineAt(target).includes('.')) return;
    this.requireAligned();
    const { save, size } = calls.top;
    const isWhole = calls.ownWindows === 1 && ((cpu.get(FP) - cpu.get(SP)) | 0) === size;
    if (isWhole && lacksArgumentArea(size)) {
      this.report('no-argument-area', size, CALLER_FRAME_SIZE + calls.top.localBytes, save);
    }
  }

  private store(word: number): void {
    const { cpu, calls } = this.context;
    if (rs1(word) !== FP || !hasImmediate(word) || calls.ownWindows !== 1) return;
    const offset = simm13(word);
    const { top, caller } = calls;
    if (offset < -top.localBytes) {
      top.localBytes = -offset;
      const room = (cpu.get(FP) - cpu.get(SP)) | 0;
      if (top.localBytes > room) this.reportLocals(top);
    } else if (caller && isArgumentArea(offset)) {
      // The callee is keeping an argument in a word that its caller uses for a variable.
      const callerFp = cpu.get(FP, cpu.windowAfterRestore(cpu.cwp));
      const isWhole = ((callerFp - cpu.get(FP)) | 0) === caller.size;
      if (isWhole && offset >= caller.size - caller.localBytes) this.reportLocals(caller);
    }
  }

  private reportLocals({ save, size, localBytes }: Frame): void {
    this.report('no-room-for-locals', size, CALLER_FRAME_SIZE + localBytes, save);
  }
}
