/** A store into the 64 bytes at a frame's %sp, which a window overflow will write over. */

import { CALLER_FRAME_SIZE, SAVE_AREA_SIZE } from '../../isa/abi.js';
import { rd, rs1 } from '../../isa/fields.js';
import { FP, L0, SP } from '../../isa/registers.js';
import type { Instruction } from '../../isa/table.js';
import type { SystemEvent } from '../../machine/events.js';
import type { Probe, Shortcut } from '../../machine/translator/step-filter.js';
import type { I32 } from '../../machine/translator/wasm/code.js';
import { i32 } from '../../machine/translator/wasm/operators.js';
import { type Check, type Context, type Hook, type Situation, writesMemory } from './check.js';
import { workingFrameSize } from './frame-size.js';

function overlapsArea(address: number, size: number, area: number): boolean {
  const offset = (address - area) | 0;
  return offset > -size && offset < SAVE_AREA_SIZE;
}

export class SaveAreaCheck implements Check {
  constructor(private readonly context: Context) {}

  hookFor(instruction: Instruction, { isSystem }: Situation): Hook | undefined {
    if (isSystem || !writesMemory(instruction)) return undefined;
    const { cpu } = this.context;
    const { accessSize } = instruction;
    return ({ word, a, b }) => {
      const base = this.baseHit((a + b) | 0, accessSize, cpu.cwp);
      if (base === undefined) return;
      const address = (a + b) >>> 0;
      if (!this.isDeliberate(word, address))
        this.report(base, address, rs1(word) === FP && base === SP);
    };
  }

  shortcutFor({ instruction, address, register }: Probe): Shortcut {
    const reach = instruction.accessSize - 1;
    const lastByte = i32.add(address(), reach);
    const overlaps = (base: number): I32 =>
      i32.ltU(i32.sub(lastByte, register(base)), SAVE_AREA_SIZE + reach);
    return { unless: [overlaps(SP), overlaps(FP)] };
  }

  system(event: SystemEvent): void {
    if (event.kind !== 'write' && event.kind !== 'copy') return;
    const address = (event.kind === 'copy' ? event.to : event.address) >>> 0;
    // A system call is carried out in the window after the program's.
    const { cpu } = this.context;
    const window = cpu.trapsEnabled ? cpu.cwp : cpu.windowAfterRestore(cpu.cwp);
    const base = this.baseHit(address, event.size, window);
    if (base !== undefined) this.report(base, address, false, window);
  }

  /** The register that points to the save area that these bytes overlap. */
  private baseHit(address: number, size: number, window: number): number | undefined {
    const { cpu, calls } = this.context;
    if (overlapsArea(address, size, cpu.get(SP, window))) return SP;
    // Until there has been a `save`, %fp may be anything.
    return calls.depth > 0 && overlapsArea(address, size, cpu.get(FP, window)) ? FP : undefined;
  }

  /** Handlers and `longjmp` work on save areas, and anyone may put a register in its own place. */
  private isDeliberate(word: number, address: number): boolean {
    const { cpu, calls } = this.context;
    if (!cpu.trapsEnabled || calls.top.movesWindows) return true;
    return rd(word) >= L0 && address === (cpu.get(SP) + (rd(word) - L0) * 4) >>> 0;
  }

  private report(base: number, start: number, isLocal: boolean, window?: number): void {
    const { cpu } = this.context;
    const area = cpu.get(base, window) >>> 0;
    const address = Math.max(start, area);
    const localBytes = (cpu.get(FP) >>> 0) - address;
    this.context.warn({
      check: 'save-area',
      address,
      base,
      offset: address - area,
      workingSize: isLocal ? workingFrameSize(CALLER_FRAME_SIZE + localBytes) : undefined,
      routine: this.context.routine(),
    });
  }
}
