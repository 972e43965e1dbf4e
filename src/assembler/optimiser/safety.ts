/** Finds the code whose meaning depends on its exact layout or timing, which must be left alone. */
import { ALWAYS, NEVER } from '../../isa/conditions.js';
import { cond } from '../../isa/fields.js';
import { hasDelaySlot } from '../../isa/instruction.js';
import { isCompare } from '../instructions/hazards.js';
import { OFFSET_TABLE_NAMES } from '../output/fixups.js';
import { type Expression, isConstant } from '../values/expression.js';
import type { LabelUses } from './label-uses.js';
import type { Procedure } from './procedure.js';
import { fallsThrough, hasSlot, isBranch, isCall, isGoto, type Op, type Step } from './steps.js';

const WRITE_DELAY = 3;
const FLUSH_DELAY = 5;

/** How many instructions must run before this one has taken effect. */
function delayOf({ instruction }: Op): number {
  if (instruction.mnemonic === 'wr' || instruction.operation === 'ldfsr') return WRITE_DELAY;
  if (instruction.operation === 'flush') return FLUSH_DELAY;
  return isCompare(instruction) ? 1 : 0;
}

/** The offset table's address is found relative to the instruction that names it. */
function namesOffsetTable(expression: Expression): boolean {
  if (isConstant(expression)) return false;
  if (expression.kind === 'symbol') return OFFSET_TABLE_NAMES.includes(expression.name);
  return (expression.kind === 'unary' ? [expression.operand] : expression.operands).some(
    namesOffsetTable,
  );
}

/** Fixes the instructions that pass time or measure a distance. False if that is not enough. */
function fixSensitiveOps(steps: readonly Step[]): boolean {
  let delay = 0;
  const fix = (op: Op): Op => {
    const isFixed =
      op.isFixed || delay > 0 || op.fixups.some(({ expression }) => namesOffsetTable(expression));
    delay = Math.max(delay - 1, delayOf(op));
    return { ...op, isFixed };
  };
  for (const step of steps) {
    if (!step.op) continue;
    step.op = fix(step.op);
    step.slot &&= fix(step.slot);
    // The delay would run on wherever the transfer leads.
    if (delay > 0 && hasDelaySlot(step.op.instruction)) return false;
  }
  return true;
}

function isPlainTransfer({ op, slot, slotLabels = [] }: Step, uses: LabelUses): boolean {
  if (!op || !hasSlot(op)) return true;
  if (!slot || hasDelaySlot(slot.instruction)) return false;
  const isUnconditional = cond(op.word) === ALWAYS || cond(op.word) === NEVER;
  if (isBranch(op) && isUnconditional && !isGoto(op)) return false;
  return slotLabels.every((label) => !uses.escapes(label) && uses.branchCount(label) === 0);
}

/** Such as `ba .+8`, a jump into a table of branches, or a call made to learn its own address. */
function countsOnLayout(procedure: Procedure, uses: LabelUses): boolean {
  const first = procedure.steps.findIndex(({ op }) => op);
  return procedure.steps.some(({ labels, op }, index) => {
    const isCallWithin = op && isCall(op) && (procedure.targetIndex(op) ?? 0) > first;
    const isMeasured = labels.some(
      (label) => uses.has(label, 'offset') || (index > first && uses.has(label, 'taken')),
    );
    return isCallWithin || (op && isMeasured);
  });
}

/** Data that control runs into is an instruction that the optimiser cannot read. */
function runsIntoData(steps: readonly Step[]): boolean {
  let isFlowing = false;
  for (const step of steps) {
    if (step.data && isFlowing) return true;
    if (step.op) isFlowing = fallsThrough(step) && !isCall(step.op);
  }
  return false;
}

/** Says whether the procedure can be optimised, having fixed the instructions that must not be. */
export function prepare(procedure: Procedure, uses: LabelUses): boolean {
  const { steps } = procedure;
  return (
    steps.every((step) => isPlainTransfer(step, uses)) &&
    !countsOnLayout(procedure, uses) &&
    !runsIntoData(steps) &&
    fixSensitiveOps(steps)
  );
}
