import { CALLER_FRAME_SIZE, SAVE_AREA_SIZE, STACK_ALIGNMENT } from '../../isa/abi.js';
import { alignUp } from '../../object/addresses.js';

/** The least size from `size` up that suits any function. */
export function workingFrameSize(size: number): number {
  return alignUp(Math.max(size, CALLER_FRAME_SIZE), STACK_ALIGNMENT);
}

/** Whether a frame will do only for a function that calls nothing. */
export const lacksArgumentArea = (size: number): boolean =>
  size >= SAVE_AREA_SIZE && size < CALLER_FRAME_SIZE;
