import type { Machine } from '../machine/machine.js';
import type { Processor } from '../machine/processor.js';
import { recentTraps } from '../machine/trap-log.js';
import type { Image } from '../object/image.js';
import type { ImageIndex } from '../object/image-index.js';
import type { Place } from './breakpoints/breakpoint.js';
import { addressesOf } from './breakpoints/places.js';
import type { Checks } from './checks/checks.js';
import type { Warning } from './checks/warning.js';
import { drain } from './control/pacer.js';
import type { Debuggee } from './debuggee.js';
import type { LoggedTrap } from './events.js';
import type { Procedure } from './frames/code-map.js';
import type { Frame, WindowRing } from './frames/frame.js';
import { describeRing } from './frames/ring.js';
import type { Stack } from './frames/stack.js';
import { type Preview, preview, type RecentSteps, recentSteps } from './history/trace.js';
import { namedTraps } from './history/trap-owners.js';
import { describeNext, type NextInstruction } from './next-instruction.js';
import type { MemoryRange, Register } from './registers.js';
import { readInFrame, readMemory } from './state-access.js';

export interface Changes {
  /** The registers at the stop before this one. */
  readonly previous: Processor | undefined;
  /** The latest write to memory, if it was in the last few hundred steps. */
  readonly stored?: MemoryRange;
  /** The delay slot that the last instruction annulled. */
  readonly annulled?: number;
}

/** The half of a session that only looks. */
export abstract class SessionView {
  protected abstract debuggee: Debuggee;
  /** False in the middle of an operation, when the machine must not be sent into the past. */
  protected abstract get isAtRest(): boolean;
  /** Undefined for the user's innermost frame, which is not looked for until it is wanted. */
  protected chosenLevel: number | undefined = 0;
  protected previous: Processor | undefined;
  private recent?: { readonly stack: Stack; readonly steps: RecentSteps };

  /** A restart or reload replaces it. */
  get machine(): Machine {
    return this.debuggee.machine;
  }

  get cpu(): Processor {
    return this.debuggee.cpu;
  }

  get index(): ImageIndex {
    return this.debuggee.index;
  }

  get image(): Image {
    return this.index.image;
  }

  /** The steps taken since the entry. */
  get count(): number {
    return this.cpu.count;
  }

  /** The greatest count so far. With a smaller `count`, the program is in its past. */
  get latestCount(): number {
    return this.debuggee.timeline.latest;
  }

  /** Roughly the memory that history holds. */
  get historyBytes(): number {
    return this.debuggee.timeline.bytes;
  }

  get checks(): Checks {
    return this.debuggee.checks;
  }

  get warnings(): readonly Warning[] {
    return this.debuggee.warnings;
  }

  /** It holds only until the machine moves or is changed. */
  get stack(): Stack {
    return this.debuggee.stack;
  }

  protected get selectedLevel(): number {
    this.chosenLevel ??= this.stack.innermostOwnFrame()?.level ?? 0;
    return this.chosenLevel;
  }

  /** The selected frame's PC. The innermost is known without a study of the program's flow. */
  get selectedPc(): number {
    return this.selectedLevel === 0 ? this.cpu.pc : this.selectedFrame.pc;
  }

  get selectedFrame(): Frame {
    return this.stack.frame(this.selectedLevel) ?? this.stack.frames(1)[0];
  }

  addressesOf(place: Place): number[] {
    return addressesOf(this.index, place);
  }

  procedureAt(address: number): Procedure | undefined {
    return this.debuggee.code.procedureAt(address >>> 0);
  }

  readRegister(register: Register, level = this.selectedLevel): number {
    return readInFrame(this.debuggee, register, level);
  }

  readMemory(address: number, size: number): Uint8Array {
    return readMemory(this.debuggee, address, size);
  }

  ring(): WindowRing {
    return describeRing(this.machine, this.stack);
  }

  /** Oldest first. */
  trapLog(): LoggedTrap[] {
    const traps = recentTraps(this.cpu);
    return this.isAtRest ? namedTraps(this.debuggee, traps) : traps;
  }

  nextInstruction(): NextInstruction {
    return describeNext(this.machine, () => this.recentSteps().previous);
  }

  /** What the next step would do. Undefined if it would reach outside the machine. */
  preview(): Preview | undefined {
    return this.isAtRest ? preview(this.debuggee) : undefined;
  }

  changes(): Changes {
    const { stored, annulled } = this.recentSteps();
    return { previous: this.previous, stored, annulled };
  }

  protected recentSteps(): RecentSteps {
    if (!this.isAtRest) return {};
    if (this.recent?.stack !== this.stack) {
      const steps = drain(recentSteps(this.debuggee));
      this.recent = { stack: this.stack, steps };
    }
    return this.recent.steps;
  }
}
