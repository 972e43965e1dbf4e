/** A function with no window of its own that harms its caller's registers, or its own %o7. */
import { rd as rdOf, rs1 } from '../../isa/fields.js';
import { L0, O7 } from '../../isa/registers.js';
import type { Instruction } from '../../isa/table.js';
import type { Probe, Shortcut } from '../../machine/translator/step-filter.js';
import { select } from '../../machine/translator/wasm/code.js';
import { i32 } from '../../machine/translator/wasm/operators.js';
import { type Check, type Context, type Hook, type Situation, writesRd } from './check.js';
import { ReturnFinder } from './tracking/code-flow.js';
import { Flag, hasFlag, loadNote, Note, ownWindows } from './tracking/shadow.js';

const REGISTERS = Array.from({ length: 32 }, (_, register) => register);

export class LeafClobberCheck implements Check {
  private readonly finder: ReturnFinder;

  constructor(private readonly context: Context) {
    this.finder = new ReturnFinder(context.machine, context.index);
  }

  hookFor(instruction: Instruction, { rd, isInLeaf }: Situation): Hook | undefined {
    const { operation } = instruction;
    if (!isInLeaf) return undefined;
    if (operation === 'call' || (operation === 'jmpl' && rd === O7)) return () => this.callOut();
    if (operation === 'st' || operation === 'std') {
      const stored = operation === 'st' ? [rd] : [rd, rd | 1];
      return () => this.store(stored);
    }
    if (rd < L0 || !writesRd(instruction)) return undefined;
    return ({ word, b }) => this.write(rd, operation === 'add' && this.addsLink(word, b));
  }

  /** Of the globals and outs that a leaf stores, only a return address is ever asked about. */
  shortcutFor({ instruction, word, register }: Probe): Shortcut {
    const { category, accessSize } = instruction;
    const stored = accessSize === 8 ? [rdOf(word), rdOf(word) | 1] : [rdOf(word)];
    if (category !== 'store' || stored.some((each) => each >= O7)) {
      return { unless: [select(ownWindows(), i32.const(0), hasFlag(Flag.isCall))] };
    }
    return { unless: stored.map((each) => i32.eq(register(each), loadNote(Note.link))) };
  }

  private holdsLink(register: number): boolean {
    const { cpu, calls } = this.context;
    return cpu.get(register) >>> 0 === calls.top.link;
  }

  private store(registers: readonly number[]): void {
    const { top } = this.context.calls;
    for (const register of registers) {
      top.savedRegisters |= (1 << register) | (this.holdsLink(register) ? 1 << O7 : 0);
    }
  }

  /** Position-independent code calls a leaf that adds %o7 to one of the caller's locals. */
  private addsLink(word: number, second: number): boolean {
    return rs1(word) === O7 || second === this.context.cpu.get(O7);
  }

  private write(register: number, isForCaller: boolean): void {
    const { cpu, calls, index } = this.context;
    const { savedRegisters, movesWindows, entry } = calls.top;
    if (isForCaller || savedRegisters & (1 << register) || movesWindows) return;
    // Start-up code keeps nothing in its registers across the call of main.
    if (entry === index.image.entry) return;
    // In a delay slot, control goes on from the transfer before it.
    if (!this.finder.canReturn(cpu.npc === cpu.pc + 4 ? cpu.pc : cpu.pc - 4)) return;
    this.context.warn({ check: 'leaf-clobber', entry, register });
  }

  private callOut(): void {
    const { cpu, calls } = this.context;
    const { savedRegisters, entry } = calls.top;
    if (savedRegisters & (1 << O7) || !this.finder.canReturn(cpu.pc)) return;
    if (REGISTERS.some((register) => register !== O7 && this.holdsLink(register))) return;
    this.context.warn({ check: 'leaf-clobber', entry, register: O7 });
  }
}
