/** Tells an observer of a step, or takes the shortcut that its filter gives. */
import { Slot } from '../../layout.js';
import { type Fetched, isSequential } from '../regions/region.js';
import type { Probe, StepFilter } from '../step-filter.js';
import { either, type I32, NOTHING } from '../wasm/code.js';
import { anyOf } from '../wasm/operators.js';
import { Callback } from '../workspace.js';
import { fromFlags, packFlags } from './instructions/flags.js';
import { isInvalid, storeSlot } from './primitives.js';
import type { StepBuilder } from './step-builder.js';
import { REGISTERS } from './variables.js';

function probeOf(step: StepBuilder, { instruction, word }: Fetched): Probe {
  const next = step.rest[0].successors[0]?.action;
  let address: I32 | undefined;
  return {
    instruction,
    word,
    pc: step.pc,
    isSequential: isSequential(step.rest[0]),
    slot: next?.kind === 'execute' ? next.instruction : undefined,
    underflows: () => isInvalid(step.frame.callerWindow.get),
    register: (number) => step.register(number),
    sources: () => step.sources(word),
    address: () => (address ??= step.sum(word)),
    placeOf: (register) => step.frame.homeOf(REGISTERS[register]),
    hold: (value) => step.hold('i32', value),
  };
}

export function lowerAnnouncement(step: StepBuilder, fetched: Fetched, filter: StepFilter): void {
  // The observer finds the condition codes and the FSR out of date, but for this.
  if (fetched.instruction.operation === 'wrpsr') {
    step.emit(storeSlot(Slot.icc, fromFlags(step, packFlags)));
  }
  const shortcut = filter.shortcutFor(probeOf(step, fetched));
  const announce = step.callBack(Callback.announce);
  const { unless, effect = NOTHING } = shortcut ?? {};
  step.emit(unless ? either(anyOf(...unless), announce, effect) : announce);
}
