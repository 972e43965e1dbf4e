import { ALWAYS } from '../../../isa/conditions.js';
import { branchOffset, cond, rd, rs1 } from '../../../isa/fields.js';
import { O7 } from '../../../isa/registers.js';
import { after, type Fetched } from './region.js';

/** The program, as region finding sees it. */
export interface CodeSource {
  /** Undefined if the instruction must be left to the interpreter. */
  fetch(address: number): Fetched | undefined;
  /** Whether another region can be entered here. */
  hasEntry(address: number): boolean;
}

const MAX_LEAF_WORDS = 40;

/** Whether a procedure is short, calls nothing, takes no window, and leaves only by `retl`. */
export function isSmallLeaf(start: number, source: CodeSource): boolean {
  let furthestTarget = 0;
  for (let index = 0; index < MAX_LEAF_WORDS; index++) {
    const fetched = source.fetch(after(start, index));
    if (!fetched) return false;
    const { instruction, word } = fetched;
    if (instruction.category === 'branch') {
      const target = index + branchOffset(word) / 4;
      if (target < 0) return false;
      furthestTarget = Math.max(furthestTarget, target);
      if (cond(word) === ALWAYS && index >= furthestTarget) return true;
    } else if (instruction.category === 'jump') {
      if (instruction.operation !== 'jmpl' || rs1(word) !== O7 || rd(word) !== 0) return false;
      if (index >= furthestTarget) return true;
    } else if (['call', 'window', 'trap'].includes(instruction.category)) return false;
  }
  return false;
}
