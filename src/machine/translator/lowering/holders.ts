/**
 * A loop that stays in one window holds what it writes in locals, and brings their homes up to date
 * only when it is left. Otherwise those stores would be most of what a tight loop does.
 */
import type { Block } from '../regions/blocks.js';
import type { Part, PlacedLoop } from '../regions/layout.js';
import { callsHost, changesWindow } from '../regions/region.js';
import { type Label, newLabel } from '../wasm/code.js';
import { ACCRUED_INEXACT, CEXC, EVERYTHING, FLOATS, type VariableSet } from './variables.js';

/** A longer loop writes more than the host has registers for. */
const MAX_LOOP_STEPS = 200;

/** The rest are read from their homes, or stored there, by the lowerings themselves. */
export const HOLDABLE = EVERYTHING & ~(FLOATS | CEXC.bit | ACCRUED_INEXACT.bit);

export interface Holder {
  readonly loop: PlacedLoop;
  /** Stores what is held, and then leaves the region. */
  readonly wayOut: Label;
  /** It grows as the loop's steps are lowered. */
  held: VariableSet;
}

export type Holders = ReadonlyMap<Block, Holder>;

export const heldIn = (holders: Holders, block: Block): VariableSet =>
  holders.get(block)?.held ?? 0n;

function canHold({ members }: PlacedLoop): boolean {
  const steps = [...members].flatMap((block) => block.steps);
  return steps.length <= MAX_LOOP_STEPS && !steps.some(changesWindow) && !steps.some(callsHost);
}

/** The outermost loops that can hold their variables, by their blocks. */
export function findHolders(parts: readonly Part[], holders = new Map<Block, Holder>()): Holders {
  for (const part of parts) {
    if (part.kind !== 'loop') continue;
    if (canHold(part)) {
      const holder = { loop: part, wayOut: newLabel(), held: 0n };
      for (const block of part.members) holders.set(block, holder);
    } else findHolders(part.body, holders);
  }
  return holders;
}
