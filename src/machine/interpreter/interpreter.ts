import { decodeIndex, ILLEGAL_INDEX } from '../../isa/decode.js';
import { L1, L2 } from '../../isa/registers.js';
import { INSTRUCTIONS } from '../../isa/table.js';
import { INTERRUPT_BASE, Trap } from '../../isa/traps.js';
import type { Pause, TrapRecord } from '../events.js';
import { PageFlag, Slot } from '../layout.js';
import type { Machine, Observer } from '../machine.js';
import { type Processor, Psr, Tbr } from '../processor.js';
import { logTrap } from '../trap-log.js';
import { Core, JUMPED, NEEDS_INPUT, NEXT, type Outcome } from './core.js';
import { HANDLERS } from './handlers.js';

const NONMASKABLE_LEVEL = 15;
const NO_OBSERVERS: readonly Observer[] = [];

/**
 * Whether to go on to the limit, or only until a step does not lead to the next word, or to take a
 * step that the observers have already been told of.
 */
type Stretch = 'limit' | 'jump' | 'announced';

/** Whether the next step is to take an interrupt. */
export function isInterruptDue(cpu: Processor): boolean {
  const level = cpu.words[Slot.interruptLevel];
  if (level === 0 || !cpu.trapsEnabled) return false;
  return level === NONMASKABLE_LEVEL || level > (cpu.psr & Psr.pil) >> Psr.pilShift;
}

/** The reference executor: one instruction at a time, as in appendix C of the V8 manual. */
export class Interpreter {
  private readonly core: Core;

  constructor(private readonly machine: Machine) {
    this.core = new Core(machine);
  }

  /**
   * Takes at least one step, and pauses as `Machine.run` does. It also answers `limit` early, after
   * a step that touched a device. The loop is in one piece because V8 would not inline its parts.
   */
  run(limit: number, stretch: Stretch = 'limit'): Pause {
    const { machine, core } = this;
    const { cpu, words } = core;
    const { memory } = machine;
    const observers = stretch === 'announced' ? NO_OBSERVERS : machine.observers;
    const untilJump = stretch === 'jump';
    const { doubles } = cpu;
    core.limit = limit;
    // Addresses are signed words here, which V8 passes about without allocating.
    let pc = words[Slot.pc];
    let count: number;
    do {
      const following = (pc + 4) | 0;
      const npc = words[Slot.npc];
      const isClear =
        words[Slot.interruptLevel] === 0 && (pc & 3) === 0 && memory.has(pc, PageFlag.executable);
      let outcome = isClear ? NEXT : this.obstacleAt(pc);
      if (outcome === NEXT) {
        const word = memory.fetch(pc);
        const index = decodeIndex(word);
        core.decode(pc, npc, word);
        for (let each = 0; each < observers.length && index !== ILLEGAL_INDEX; each++) {
          observers[each].instruction(INSTRUCTIONS[index], core);
        }
        const handler = HANDLERS[index];
        outcome = handler(core, word, core.a, core.b);
      }
      if (outcome === NEXT) {
        pc = npc;
        words[Slot.pc] = npc;
        words[Slot.npc] = (npc + 4) | 0;
      } else {
        if (outcome === NEEDS_INPUT) return 'input';
        if (outcome !== JUMPED) this.trap(outcome);
        pc = words[Slot.pc];
      }
      count = ++doubles[Slot.count / 2];
      if (machine.halt !== undefined) return 'halted';
      if (outcome >= 0 && machine.caughtTraps[outcome]) return 'trap';
      if (machine.pauseRequested) return 'requested';
      if (machine.isBreakpoint(pc)) return 'breakpoint';
      if (untilJump && (outcome >= 0 || pc !== following)) break;
    } while (count < core.limit);
    return 'limit';
  }

  /** Tells the only observer of an instruction that translated code is about to execute. */
  announce(pc: number, npc: number): void {
    const { machine, core } = this;
    const word = machine.memory.fetch(pc);
    core.decode(pc, npc, word);
    machine.observers[0].instruction(INSTRUCTIONS[decodeIndex(word)], core);
  }

  /** The trap that comes before the instruction can be fetched, or else `NEXT`. */
  private obstacleAt(pc: number): Outcome {
    const { core } = this;
    if (isInterruptDue(core.cpu)) return this.acceptInterrupt();
    if (pc & 3) return core.trapAt(Trap.mem_address_not_aligned, pc);
    if (this.machine.memory.has(pc, PageFlag.executable)) return NEXT;
    return core.trapAt(Trap.instruction_access_exception, pc);
  }

  private acceptInterrupt(): Outcome {
    const { cpu, system } = this.core;
    const level = cpu.words[Slot.interruptLevel];
    system.devices?.acknowledge(level);
    return INTERRUPT_BASE + level;
  }

  private trap(type: number): void {
    const { machine, core } = this;
    const { count, pc, npc, psr, wim, trapsEnabled } = machine.cpu;
    const trap: TrapRecord = { type, count, pc, npc, psr, wim, address: core.trapAddress >>> 0 };
    core.trapAddress = 0;
    if (!trapsEnabled) {
      machine.halt = machine.system.errorMode(trap);
      return;
    }
    enterTrap(machine.cpu, trap);
    for (const observer of machine.observers) observer.trap?.(trap);
  }
}

/** V8 manual, 7.5. The new window is taken without regard to WIM. */
function enterTrap(cpu: Processor, trap: TrapRecord): void {
  logTrap(cpu, trap);
  const previous = cpu.isSupervisor ? Psr.previousSupervisor : 0;
  const kept = trap.psr & ~(Psr.enableTraps | Psr.previousSupervisor | Psr.cwp);
  cpu.psr = kept | previous | Psr.supervisor | cpu.windowAfterSave(cpu.cwp);
  cpu.set(L1, trap.pc);
  cpu.set(L2, trap.npc);
  cpu.tbr = (cpu.tbr & Tbr.base) | (trap.type << Tbr.typeShift);
  cpu.pc = cpu.tbr;
  cpu.npc = cpu.tbr + 4;
}
