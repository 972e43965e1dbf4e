/** Finds each instruction's lowering, and adds the checks that its entry in the table calls for. */
import { registerField } from '../../../../isa/fields.js';
import { O0, O1, SP } from '../../../../isa/registers.js';
import type { Instruction } from '../../../../isa/table.js';
import { Slot } from '../../../layout.js';
import { Psr } from '../../../processor.js';
import type { LibraryRoutine } from '../../../system.js';
import type { Fetched } from '../../regions/region.js';
import { i32 } from '../../wasm/operators.js';
import { Callback, Scratch } from '../../workspace.js';
import { lowerAnnouncement } from '../announcement.js';
import { loadSlot } from '../primitives.js';
import type { Lowering, Lowerings, StepBuilder } from '../step-builder.js';
import { FLOATS, REGISTERS } from '../variables.js';
import { ARITHMETIC } from './arithmetic.js';
import { CONTROL } from './control.js';
import { FLOAT_OPERATIONS } from './float-operations.js';
import { FLOAT_TRANSFERS } from './float-transfers.js';
import { STATE } from './state.js';
import { STRING_LOWERINGS } from './string-routines.js';
import { TRANSFERS } from './transfers.js';

const FLOAT: Lowerings = { ...FLOAT_TRANSFERS, ...FLOAT_OPERATIONS };
const LOWERINGS: Lowerings = { ...ARITHMETIC, ...TRANSFERS, ...CONTROL, ...STATE, ...FLOAT };

const callRoutine: Lowering = (step) => {
  step.emit(step.callBack(Callback.callRoutine));
  step.clobbers |= REGISTERS[O0].bit | REGISTERS[O1].bit | FLOATS;
  // It may have unmapped a page.
  step.facts.checked = [];
};

const ROUTINES: Record<LibraryRoutine, Lowering> = { ...STRING_LOWERINGS, other: callRoutine };

/** A pair that starts at an odd register traps. */
export function canLower({ operation, operands }: Instruction, word: number): boolean {
  return (
    operation in LOWERINGS &&
    operands.every(
      (operand) =>
        operand.kind !== 'register' || registerField(word, operand.field) % operand.width === 0,
    )
  );
}

export function lowerInstruction(step: StepBuilder, fetched: Fetched): void {
  const { instruction, word, isGuarded, routine } = fetched;
  const { operation, privileged } = instruction;
  if (isGuarded) step.leaveIf(i32.geU(step.register(SP), i32.load(0, Scratch.stackFloor)));
  const { filter } = step.frame.target;
  if (filter) lowerAnnouncement(step, fetched, filter);
  if (privileged) step.leaveIf(i32.eqz(i32.and(loadSlot(Slot.psr), Psr.supervisor)));
  if (operation in FLOAT && !step.facts.isFloatChecked) {
    step.leaveIf(i32.load(0, Scratch.floatUnusual));
    step.facts.isFloatChecked = true;
  }
  (routine ? ROUTINES[routine] : LOWERINGS[operation])?.(step, word);
}
