import { rd } from '../../isa/fields.js';
import { INSTRUCTIONS, type Instruction } from '../../isa/table.js';
import type { Check, Hook, Situation } from './check.js';
import type { SharedContext } from './shared-context.js';

const REGISTERS = 32;
const [SYSTEM, LEAF, WRITING, HEAP] = [1, 2, 4, 8];
const COMBINATIONS = HEAP * 2;

/** The hooks for each instruction in each situation, gathered when they are first needed. */
export class HookTable {
  /** A place in `lists`, or 0 if they are yet to be gathered. */
  private readonly places = new Int32Array(COMBINATIONS * INSTRUCTIONS.length * REGISTERS);
  private readonly lists: (readonly Hook[])[] = [[]];

  constructor(
    private readonly context: SharedContext,
    private readonly sources: readonly Pick<Check, 'hookFor'>[],
  ) {}

  /** For the instruction at PC, as things stand. */
  hooksFor(instruction: Instruction, word: number, isSystem: boolean): readonly Hook[] {
    const { context } = this;
    const flags = isSystem
      ? SYSTEM
      : (context.calls.isInLeaf ? LEAF : 0) |
        (context.position > context.writingUntil ? 0 : WRITING) |
        (context.hasHeap ? HEAP : 0);
    const key = (flags * INSTRUCTIONS.length + instruction.index) * REGISTERS + rd(word);
    return this.lists[this.places[key] || this.gather(key, instruction, word, flags)];
  }

  private gather(key: number, instruction: Instruction, word: number, flags: number): number {
    const situation: Situation = {
      rd: rd(word),
      isSystem: (flags & SYSTEM) !== 0,
      isInLeaf: (flags & LEAF) !== 0,
      isWriting: (flags & WRITING) !== 0,
      hasHeap: (flags & HEAP) !== 0,
    };
    const hooks = this.sources.map((source) => source.hookFor(instruction, situation));
    this.places[key] = this.lists.push(hooks.filter((hook) => hook !== undefined)) - 1;
    return this.places[key];
  }
}
