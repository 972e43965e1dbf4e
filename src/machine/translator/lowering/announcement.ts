/** Tells an observer of a step, or takes the shortcut that its filter gives. */
import { Slot } from '../../layout.js';
import { type Fetched, isSequential } from '../regions/region.js';
import type { Probe, StepFilter } from '../step-filter.js';
import {
  branchIf,
  type Code,
  either,
  type I32,
  loop,
  NOTHING,
  newLabel,
  when,
} from '../wasm/code.js';
import { anyOf, i32 } from '../wasm/operators.js';
import { Callback } from '../workspace.js';
import { fromFlags, packFlags } from './instructions/flags.js';
import { isInvalid, storeSlot, windowAfterSave } from './primitives.js';
import type { StepBuilder } from './step-builder.js';
import { REGISTERS } from './variables.js';

function countDown(
  step: StepBuilder,
  end: number,
  stride: number,
  body: (index: I32) => Code,
): Code {
  const [index, again] = [step.counter(i32.const(end)), newLabel()];
  return loop(
    again,
    index.set(i32.sub(index.get, stride)),
    body(index.get),
    branchIf(index.get, again),
  );
}

function probeOf(step: StepBuilder, { instruction, word }: Fetched): Probe {
  const { frame } = step;
  const next = step.rest[0].successors[0]?.action;
  let address: I32 | undefined;
  let window = instruction.operation === 'save' ? undefined : frame.callerWindow.get;
  const newWindow = (): I32 =>
    (window ??= step.hold('i32', windowAfterSave(frame.window.get, frame.target.windowCount)));
  return {
    instruction,
    word,
    pc: step.pc,
    isSequential: isSequential(step.rest[0]),
    slot: next?.kind === 'execute' ? next.instruction : undefined,
    register: (number) => step.register(number),
    sources: () => step.sources(word),
    address: () => (address ??= step.sum(word)),
    placeOf: (register) => frame.homeOf(REGISTERS[register]),
    newPlaceOf: (register) => ({ base: newWindow(), offset: REGISTERS[register].offset }),
    traps: () => isInvalid(newWindow()),
    hold: (value) => step.hold('i32', value),
    repeat: (end, stride, body) => countDown(step, end, stride, body),
  };
}

export function lowerAnnouncement(step: StepBuilder, fetched: Fetched, filter: StepFilter): void {
  if (step.mayBeJumpedTo) step.emit(when(filter.awaits(step.pc), step.callBack(Callback.arrive)));
  // The observer finds the condition codes and the FSR out of date, but for this.
  if (fetched.instruction.operation === 'wrpsr') {
    step.emit(storeSlot(Slot.icc, fromFlags(step, packFlags)));
  }
  const shortcut = filter.shortcutFor(probeOf(step, fetched));
  const announce = step.callBack(Callback.announce);
  const { unless, effect = NOTHING } = shortcut ?? {};
  step.emit(unless ? either(anyOf(...unless), announce, effect) : announce);
}
