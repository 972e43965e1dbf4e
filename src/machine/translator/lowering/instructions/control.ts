/** Branches, calls, windows and software traps. Where control goes next is in the region's graph. */
import { cond } from '../../../../isa/fields.js';
import { O7 } from '../../../../isa/registers.js';
import { Slot } from '../../../layout.js';
import { Psr } from '../../../processor.js';
import type { I32 } from '../../wasm/code.js';
import { anyOf, i32 } from '../../wasm/operators.js';
import { Exit, WINDOW_SHIFT } from '../../workspace.js';
import {
  isInvalid,
  loadSlot,
  storeSlot,
  windowAfterRestore,
  windowAfterSave,
} from '../primitives.js';
import type { Lowering, Lowerings, StepBuilder } from '../step-builder.js';
import { conditionHolds } from './flags.js';

const isMisaligned = (target: I32): I32 => i32.and(target, 3);

function turnTo(step: StepBuilder, window: I32, callerWindow: I32): void {
  const { frame } = step;
  const [next, caller] = [step.hold('i32', window), step.hold('i32', callerWindow)];
  step.emit(frame.window.set(next), frame.callerWindow.set(caller));
  step.emit(storeSlot(Slot.cwp, i32.shrU(next, WINDOW_SHIFT)));
  step.noteWindowChange();
}

function turnToCaller(step: StepBuilder): void {
  const { callerWindow, target } = step.frame;
  turnTo(step, callerWindow.get, windowAfterRestore(callerWindow.get, target.windowCount));
}

const save: Lowering = (step, word) => {
  const { window, target } = step.frame;
  const sum = step.sum(word);
  const next = step.hold('i32', windowAfterSave(window.get, target.windowCount));
  step.leaveIf(isInvalid(next), Exit.overflow);
  turnTo(step, next, window.get);
  step.result(word, sum);
};

const restore: Lowering = (step, word) => {
  const sum = step.sum(word);
  step.leaveIf(isInvalid(step.frame.callerWindow.get), Exit.underflow);
  turnToCaller(step);
  step.result(word, sum);
};

const jumpAndLink: Lowering = (step, word) => {
  const target = step.sum(word);
  step.leaveIf(isMisaligned(target));
  step.emit(step.frame.npc.set(target));
  step.result(word, i32.const(step.pc));
};

const returnFromTrap: Lowering = (step, word) => {
  const { frame } = step;
  const target = step.sum(word);
  const psr = step.hold('i32', loadSlot(Slot.psr));
  // With traps on again, a waiting interrupt may be due at once.
  step.leaveIf(
    anyOf(
      i32.and(psr, Psr.enableTraps),
      isInvalid(frame.callerWindow.get),
      isMisaligned(target),
      loadSlot(Slot.interruptLevel),
    ),
  );
  const supervisor = i32.shl(i32.and(psr, Psr.previousSupervisor), 1);
  const kept = i32.and(psr, ~Psr.supervisor);
  step.emit(storeSlot(Slot.psr, i32.or(i32.or(kept, supervisor), Psr.enableTraps)));
  turnToCaller(step);
  step.emit(frame.pc.set(step.npc), frame.npc.set(target));
};

export const CONTROL = {
  bicc: (step, word) => {
    step.condition = conditionHolds(step, cond(word));
  },
  call: (step) => step.setRegister(O7, i32.const(step.pc)),
  jmpl: jumpAndLink,
  rett: returnFromTrap,
  save,
  restore,
  ticc: (step, word) => step.leaveIf(conditionHolds(step, cond(word))),
} satisfies Lowerings;
