/** A branch, address or library argument that depends on a value that was never written. */

import { ARGUMENTS_OFFSET, REGISTER_ARGUMENTS } from '../../isa/abi.js';
import { ALWAYS, ICC } from '../../isa/conditions.js';
import { rd, rs1, rs2 } from '../../isa/fields.js';
import { G0, G1, I0, L0, L1, L2, O0, O1, O7, SP } from '../../isa/registers.js';
import type { Instruction } from '../../isa/table.js';
import type { SystemEvent } from '../../machine/events.js';
import { Slot } from '../../machine/layout.js';
import type { Step } from '../../machine/machine.js';
import type { Probe, Shortcut } from '../../machine/translator/step-filter.js';
import type { Check, Context, Hook, Situation } from './check.js';
import { usualFrameSize } from './frame-size.js';
import { callTarget } from './tracking/code-flow.js';
import { definedShortcut } from './tracking/defined-shortcut.js';
import { MemoryPropagation, moveOf } from './tracking/memory-propagation.js';
import { Propagation } from './tracking/propagation.js';
import { isOptional, traitsOf } from './tracking/routine-traits.js';
import { UndefinedMemory } from './tracking/undefined-memory.js';
import {
  FIRST_FLOAT,
  floatSlot,
  HolderNumber,
  packOrigin,
  UndefinedRegisters,
  unpackOrigin,
} from './tracking/undefined-registers.js';
import { pairShortcut, withNewFrame } from './tracking/undefined-shortcuts.js';
import type { Origin, Use } from './warning.js';

const { n, z, v, c } = ICC;
/** By the low three bits of the condition. */
const FLAGS_TESTED = [0, z, z | n | v, n | v, c | z, c, n, v];

const range = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => first + index);

const UNSET_AT_START = [
  ...range(G1, 7),
  ...range(O0, REGISTER_ARGUMENTS),
  ...range(L0, 8),
  ...range(I0, REGISTER_ARGUMENTS),
];
/** Start-up sets %g1 for `_start`; for `main`, three arguments and the thread pointer in %g7. */
const GIVEN_TO_START = [G1];
const GIVEN_TO_MAIN = [...range(O0, 3), 7];

/** Larger frames and blocks are taken as defined, to bound the memory that tracking takes. */
const LARGEST_TRACKED = 16 << 20;

export class UninitializedCheck implements Check {
  private readonly registers: UndefinedRegisters;
  private readonly memory: UndefinedMemory;
  private readonly propagation: Propagation;
  private readonly moves: MemoryPropagation;

  constructor(private readonly context: Context) {
    const { buffer } = context.machine.memory.wasm;
    this.registers = new UndefinedRegisters(buffer);
    this.memory = new UndefinedMemory(buffer);
    this.propagation = new Propagation(context.cpu, this.registers);
    this.moves = new MemoryPropagation(context.cpu, this.registers, this.memory);
    // Start-up code for a bare machine rightly stores and copies registers that it never set.
    if (context.seesStart && !context.machine.system.devices) this.unsetAll();
  }

  hookFor(instruction: Instruction, { rd: register, isSystem }: Situation): Hook | undefined {
    const { operation, accessSize, category, reads } = instruction;
    if (accessSize > 0) {
      const move = moveOf(instruction, register);
      return (step) => {
        if (!isSystem) this.requireAddress('address', step);
        this.moves.carry(move, step);
      };
    }
    const propagate = this.propagation.hookFor(instruction);
    if (isSystem) {
      if (operation === 'call')
        return ({ word }) => this.callFromSystem(callTarget(this.context.cpu.pc, word));
      return operation === 'jmpl' ? ({ word }) => this.leaveSystem(word) : propagate;
    }
    // The condition is the low bits of the rd field.
    const test = register % ALWAYS;
    if (reads.includes('icc') && (category === 'branch' || category === 'trap')) {
      const flags = FLAGS_TESTED[test];
      return flags === 0 ? undefined : () => this.requireFlags(Slot.icc, flags);
    }
    if (operation === 'fbfcc') return () => this.requireFlags(Slot.fsr, test);
    if (operation === 'jmpl') {
      return (step) => {
        this.requireAddress('jump', step);
        this.registers.define(step.rdSlot);
      };
    }
    if (operation === 'sethi' && register === G0) return undefined;
    const movesSp = operation === 'save' || operation === 'add' || operation === 'sub';
    if (!propagate || register !== SP || !movesSp) return propagate;
    return (step) => {
      propagate(step);
      if (rs1(step.word) === SP) this.growStack(operation, step.a, step.b);
    };
  }

  /** Any other move of %sp than the usual `save` is announced anyway, for the stack-frame check. */
  shortcutFor(probe: Probe, isSystem: boolean): Shortcut | undefined {
    const { instruction, word } = probe;
    const { operation } = instruction;
    const mayLeaveSystem = operation === 'call' || (operation === 'jmpl' && rs1(word) === O7);
    if ((isSystem && mayLeaveSystem) || operation === 'ldfsr') return undefined;
    const forPair = operation === 'ldd' || operation === 'std' ? pairShortcut(probe) : undefined;
    const shortcut = forPair ?? definedShortcut(probe);
    const frameSize = isSystem ? undefined : usualFrameSize(instruction, word);
    return shortcut && frameSize ? withNewFrame(probe, frameSize, shortcut) : shortcut;
  }

  release(): void {
    this.registers.clear();
    this.memory.clear();
  }

  trap(): void {
    const { cpu } = this.context;
    for (const register of [L1, L2]) this.registers.define(cpu.slotOf(register));
  }

  system(event: SystemEvent): void {
    switch (event.kind) {
      case 'library-argument':
        this.requireArgument(event.index);
        break;
      case 'syscall':
        this.systemCall(event.name, event.argumentCount);
        break;
      case 'read':
        this.requireBuffer(event.address, event.size);
        break;
      case 'write':
        this.memory.fill(event.address, event.size, 0);
        break;
      case 'copy':
        this.memory.copy(event.from, event.to, event.size);
        break;
      case 'allocate':
        this.memory.fill(event.address, event.size, event.size > LARGEST_TRACKED ? 0 : -1);
    }
  }

  libraryEntry(entry: number): void {
    if (!traitsOf(this.context.routineAt(entry)).isArithmetic) return;
    this.requireArgument(0);
    this.requireArgument(1);
  }

  libraryReturn(call: number, entry: number): void {
    const { cpu } = this.context;
    const { registers } = this;
    const traits = traitsOf(this.context.routineAt(entry));
    registers.clobber(cpu.slotOf(G1), G1, 1, call);
    // %o0 may hold a result, and so may %f0 and %f1.
    const first = traits.givesTwoWords ? O1 + 1 : O1;
    registers.clobber(cpu.slotOf(first), first, O0 + REGISTER_ARGUMENTS - first, call);
    if (traits.answersInZ) registers.define(Slot.icc);
    else registers.clobber(Slot.icc, HolderNumber.icc, 1, call);
    if (!traits.isArithmetic) registers.clobber(floatSlot(2), FIRST_FLOAT + 2, 30, call);
  }

  /** Start-up code passes nothing to `main` in the condition codes. */
  private callFromSystem(target: number): void {
    const { cpu, index } = this.context;
    this.registers.define(cpu.slotOf(O7));
    if (target === index.image.entry) this.registers.unset(Slot.icc, HolderNumber.icc);
  }

  private leaveSystem(word: number): void {
    const { cpu } = this.context;
    this.registers.define(cpu.slotOf(rd(word)));
    if (rs1(word) !== O7) return;
    // The host may have put a result in any of these.
    for (const register of [O0, O1]) this.registers.define(cpu.slotOf(register));
    for (const register of [0, 1]) this.registers.define(floatSlot(register));
  }

  private unsetAll(): void {
    const { cpu, index } = this.context;
    const hasStartedUp = cpu.pc === index.image.entry;
    const isMain = index.isSystem(cpu.get(O7));
    const given = hasStartedUp ? (isMain ? GIVEN_TO_MAIN : GIVEN_TO_START) : [];
    for (const register of UNSET_AT_START) {
      if (!given.includes(register)) this.registers.unset(cpu.slotOf(register), register);
    }
    for (const register of range(0, 32))
      this.registers.unset(floatSlot(register), FIRST_FLOAT + register);
    this.registers.unset(Slot.icc, HolderNumber.icc);
    this.registers.unset(Slot.fsr, HolderNumber.fcc);
  }

  private growStack(operation: 'save' | 'add' | 'sub', top: number, change: number): void {
    const { cpu } = this.context;
    const window = cpu.windowAfterSave(cpu.cwp);
    if (operation === 'save') {
      if (cpu.isInvalid(window)) return;
      this.registers.unsetWindow(cpu.slotOf(O0, window));
    }
    const size = (operation === 'sub' ? change : -change) | 0;
    if (size > 0 && size <= LARGEST_TRACKED) this.memory.fill((top - size) | 0, size, -1);
  }

  /** One warning is enough for a value, so it is defined from here on. */
  private require(slot: number, use: Use): void {
    const { registers } = this;
    if (registers.masks[slot] === 0) return;
    registers.define(slot);
    this.report(use, unpackOrigin(registers.origins[slot]));
  }

  private report(use: Use, origin: Origin): void {
    this.context.warn({ check: 'uninitialized', use, origin });
  }

  private requireFlags(slot: number, flags: number): void {
    if (this.registers.masks[slot] & flags) this.require(slot, { kind: 'condition' });
  }

  private requireAddress(kind: 'address' | 'jump', { word, aSlot, bSlot }: Step): void {
    const { masks } = this.registers;
    if (masks[aSlot] !== 0) this.require(aSlot, { kind, register: rs1(word) });
    if (masks[bSlot] !== 0) this.require(bSlot, { kind, register: rs2(word) });
  }

  private requireArgument(index: number): void {
    const { cpu } = this.context;
    const slot = index < REGISTER_ARGUMENTS ? cpu.slotOf(O0 + index) : undefined;
    if (slot !== undefined && this.registers.masks[slot] === 0) return;
    const routine = this.context.routine() ?? '';
    if (isOptional(routine, index)) return;
    const use: Use = { kind: 'argument', routine, index };
    if (slot !== undefined) this.require(slot, use);
    else this.requireMemory(cpu.get(SP) + ARGUMENTS_OFFSET + index * 4, 4, use);
  }

  private requireMemory(address: number, size: number, use: Use): void {
    if (this.memory.mask(address, size) === 0) return;
    const origin = this.memory.origin(address);
    this.report(use, unpackOrigin(origin || packOrigin('loaded', 0, this.context.userPc())));
  }

  private requireBuffer(start: number, size: number): void {
    const defined = this.memory.definedLength(start, size);
    if (defined === size) return;
    const routine = this.context.routine() ?? '';
    if (traitsOf(routine).takesRawBytes) {
      // Raw bytes are a mistake only if none of them was written.
      for (let at = start; at < start + size; at++) if (this.memory.mask(at, 1) === 0) return;
    }
    const address = (start + defined) >>> 0;
    this.requireMemory(address, 1, { kind: 'buffer', routine, address });
  }

  /** The handler has the program's outs as its ins. */
  private systemCall(routine: string, argumentCount: number): void {
    const { cpu } = this.context;
    for (let index = 0; index < argumentCount; index++) {
      // Many programs leave by `mov 1, %g1; ta 0`, and do not care what their status is.
      if (routine === 'exit' || isOptional(routine, index)) break;
      this.require(cpu.slotOf(I0 + index), { kind: 'argument', routine, index });
    }
    this.registers.define(cpu.slotOf(I0));
    this.registers.define(Slot.icc);
  }
}
