/** What the host does for translated code that is in the middle of a region. */
import { imm22 } from '../../isa/fields.js';
import type { Pause } from '../events.js';
import type { Interpreter } from '../interpreter/interpreter.js';
import { Slot } from '../layout.js';
import type { Machine } from '../machine.js';
import type { CodeCache } from './code-cache.js';
import type { HostFunction } from './wasm/module.js';
import { Scratch } from './workspace.js';

const [GO_ON, CALL_OFF] = [0, 1];
const NO_FUEL = -1;
const COUNT = Slot.count / 2;
const FUEL = Scratch.fuel / 4;

export class Callbacks {
  /** Indexed by `Callback`. */
  readonly functions: readonly HostFunction[] = [
    (pc, npc, fuel) => this.announce(pc, npc, fuel),
    (pc, npc, fuel) => this.arrive(pc, npc, fuel),
    (pc, npc, fuel) => this.callRoutine(pc, npc, fuel),
  ];
  /** After `Exit.calledOff`: how the run is to pause, unless the step is yet to be interpreted. */
  pause: Pause | undefined = undefined;
  private readonly words: Int32Array;
  private readonly doubles: Float64Array;
  private fuelGiven = 0;
  private fuelAtAnnouncement = NO_FUEL;

  constructor(
    private readonly machine: Machine,
    private readonly interpreter: Interpreter,
    private readonly cache: CodeCache,
  ) {
    this.words = new Int32Array(machine.memory.wasm.buffer);
    this.doubles = machine.cpu.doubles;
  }

  /** Whether the observer has been told of the step that translated code has left at. */
  get isAnnounced(): boolean {
    return this.words[FUEL] === this.fuelAtAnnouncement;
  }

  /** Translated code is about to be entered. */
  begin(fuel: number): void {
    this.fuelGiven = fuel;
    this.fuelAtAnnouncement = NO_FUEL;
    this.pause = undefined;
    this.cache.filter?.prepare();
  }

  private announce(pc: number, npc: number, fuel: number): number {
    this.enter(pc, npc, fuel);
    this.fuelAtAnnouncement = fuel;
    this.interpreter.announce(pc, npc);
    this.leave(fuel);
    return this.machine.pauseRequested ? CALL_OFF : GO_ON;
  }

  private arrive(pc: number, npc: number, fuel: number): number {
    this.enter(pc, npc, fuel);
    this.cache.filter?.arrive();
    this.leave(fuel);
    return this.machine.pauseRequested ? CALL_OFF : GO_ON;
  }

  private callRoutine(pc: number, npc: number, fuel: number): number {
    const { machine, words } = this;
    const drops = this.cache.drops;
    this.enter(pc, npc, fuel);
    const result = machine.system.hostCall(imm22(machine.memory.fetch(pc)));
    this.leave(fuel);
    if (result === 'done' && !machine.pauseRequested && drops === this.cache.drops) return GO_ON;
    if (result === 'done') {
      words[Slot.pc] = npc;
      words[Slot.npc] = npc + 4;
    }
    if (result === 'needs-input') this.pause = 'input';
    else {
      words[FUEL]--;
      this.pause = machine.halt ? 'halted' : machine.pauseRequested ? 'requested' : 'limit';
    }
    return CALL_OFF;
  }

  private enter(pc: number, npc: number, fuel: number): void {
    const { words } = this;
    words[Slot.pc] = pc;
    words[Slot.npc] = npc;
    words[FUEL] = fuel;
    this.doubles[COUNT] += this.fuelGiven - fuel;
    this.cache.filter?.collect();
  }

  /** The dispatcher adds all that was spent to the count when it returns. */
  private leave(fuel: number): void {
    this.doubles[COUNT] -= this.fuelGiven - fuel;
    this.cache.filter?.prepare();
  }
}
