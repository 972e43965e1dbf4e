/** Lowers each step of a region, carrying what is known forward from block to block. */
import type { Block } from '../regions/blocks.js';
import type { Layout } from '../regions/layout.js';
import { isSequential } from '../regions/region.js';
import type { Label } from '../wasm/code.js';
import { commonFacts, type Facts, noFacts } from './facts.js';
import type { Frame } from './frame.js';
import { HOLDABLE, type Holders } from './holders.js';
import { lowerInstruction } from './instructions/lowerings.js';
import { StepBuilder } from './step-builder.js';

export interface LoweredBlock {
  /** One for each step that executes an instruction. */
  readonly steps: readonly StepBuilder[];
  readonly factsAfter: Readonly<Facts>;
}

export type LoweredBlocks = (block: Block) => LoweredBlock;

export function lowerBlocks(layout: Layout, frame: Frame, holders: Holders): LoweredBlocks {
  const lowered = new Map<Block, LoweredBlock>();
  const loweredAs: LoweredBlocks = (block) => lowered.get(block) as LoweredBlock;
  for (const block of layout.blocks) {
    // Any loop may be entered at its head from outside the region.
    const facts =
      block.isEntry || layout.isHead(block)
        ? noFacts()
        : { ...block.predecessors.map((from) => loweredAs(from).factsAfter).reduce(commonFacts) };
    const holder = holders.get(block);
    const steps = lowerSteps(block, frame, facts, holder?.wayOut ?? frame.leave);
    if (holder) for (const { writes } of steps) holder.held |= writes & HOLDABLE;
    lowered.set(block, { steps, factsAfter: facts });
  }
  return loweredAs;
}

function lowerSteps({ steps }: Block, frame: Frame, facts: Facts, wayOut: Label): StepBuilder[] {
  return steps.flatMap(({ action }, index) => {
    if (action.kind !== 'execute') return [];
    const mayBeJumpedTo =
      isSequential(steps[index]) && (index === 0 || !isSequential(steps[index - 1]));
    const step = new StepBuilder(frame, facts, steps.slice(index), wayOut, mayBeJumpedTo);
    lowerInstruction(step, action);
    facts.unpaid++;
    return [step];
  });
}
