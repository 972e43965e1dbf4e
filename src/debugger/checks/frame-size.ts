import { CALLER_FRAME_SIZE, SAVE_AREA_SIZE, STACK_ALIGNMENT } from '../../isa/abi.js';
import { hasImmediate, rd, rs1, simm13 } from '../../isa/fields.js';
import { SP } from '../../isa/registers.js';
import type { Instruction } from '../../isa/table.js';
import { alignUp } from '../../object/addresses.js';

/** The least size from `size` up that suits any function. */
export function workingFrameSize(size: number): number {
  return alignUp(Math.max(size, CALLER_FRAME_SIZE), STACK_ALIGNMENT);
}

/** Whether a frame will do only for a function that calls nothing. */
export const lacksArgumentArea = (size: number): boolean =>
  size >= SAVE_AREA_SIZE && size < CALLER_FRAME_SIZE;

/** Defined for `save %sp, -size, %sp`, with a size that suits any function. */
export function usualFrameSize({ operation }: Instruction, word: number): number | undefined {
  const movesSp = operation === 'save' && rs1(word) === SP && rd(word) === SP && hasImmediate(word);
  const size = -simm13(word);
  return movesSp && size === workingFrameSize(size) ? size : undefined;
}
