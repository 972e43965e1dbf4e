/** A return that does not match the way that its function was entered. */

import { decode } from '../../isa/decode.js';
import { hasImmediate, rs1, simm13 } from '../../isa/fields.js';
import { I7, SP } from '../../isa/registers.js';
import type { Instruction } from '../../isa/table.js';
import type { Probe, Shortcut } from '../../machine/translator/step-filter.js';
import { i32 } from '../../machine/translator/wasm/operators.js';
import { RETURN_OFFSET } from '../frames/transfers.js';
import type { Check, Context, Hook, Situation } from './check.js';
import { isReturn, skipsInlineData } from './tracking/code-flow.js';
import { loadNote, Note, ownWindows } from './tracking/shadow.js';
import type { WrongReturn } from './warning.js';

export class WrongReturnCheck implements Check {
  constructor(private readonly context: Context) {}

  hookFor({ operation }: Instruction, { isSystem }: Situation): Hook | undefined {
    if (operation !== 'jmpl' || isSystem) return undefined;
    return ({ word, a, b }) => this.jump(word, (a + b) >>> 0);
  }

  shortcutFor({ word, slot, register }: Probe): Shortcut | undefined {
    if (!isReturn(word)) return { unless: [] };
    if (!slot || !hasImmediate(word) || simm13(word) < RETURN_OFFSET) return undefined;
    const goesAstray = i32.ne(register(rs1(word)), loadNote(Note.link));
    return { unless: [goesAstray, i32.ne(ownWindows(), slot.operation === 'restore' ? 1 : 0)] };
  }

  private jump(word: number, target: number): void {
    const { calls } = this.context;
    const { kind, movesWindows, entry, link } = calls.top;
    // A function that has restored past its own window is unwinding on purpose.
    if (!isReturn(word) || kind !== 'call' || movesWindows || calls.ownWindows < 0) return;
    const through = rs1(word);
    const mistake = this.isHome(through, target)
      ? this.windowMistake()
      : this.misdirection(through, target);
    if (!mistake) return;
    this.context.warn({ check: 'wrong-return', mistake, entry, call: link, through, target });
  }

  /** A function may return past data that follows its call, or skip an instruction or two. */
  private isHome(through: number, target: number): boolean {
    const { cpu, calls, index } = this.context;
    const { link } = calls.top;
    if (target < link + RETURN_OFFSET) return false;
    if (cpu.get(through) >>> 0 === link) return true;
    return calls.top.returnsTo(target) || skipsInlineData(index, link, target);
  }

  private mixesUpWindows(through: number): boolean {
    return (through === I7) !== this.context.calls.ownWindows > 0;
  }

  private slotRestores(): boolean {
    const { machine, cpu } = this.context;
    return decode(machine.memory.peek32(cpu.npc) ?? 0)?.operation === 'restore';
  }

  private windowMistake(): WrongReturn['mistake'] | undefined {
    const left = this.context.calls.ownWindows - Number(this.slotRestores());
    if (left === 0) return undefined;
    return left > 0 ? 'missing-restore' : 'extra-restore';
  }

  private misdirection(through: number, target: number): WrongReturn['mistake'] | undefined {
    const { cpu, calls } = this.context;
    if (this.mixesUpWindows(through)) {
      if (through !== I7) return 'retl-after-save';
      return calls.top.save === undefined ? 'ret-in-leaf' : 'ret-after-restore';
    }
    // A leaf that was given its caller's return address may use it.
    const sp = cpu.get(SP, this.slotRestores() ? cpu.windowAfterRestore(cpu.cwp) : cpu.cwp);
    const outer = calls.find((frame) => frame.returnsTo(target) && frame.sp === sp);
    return outer ? undefined : 'wrong-place';
  }
}
