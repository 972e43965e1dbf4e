/** Joins the checks' shortcuts, so that translated code announces only the steps that matter. */
import { rd } from '../../isa/fields.js';
import type { Probe, Shortcut, StepFilter } from '../../machine/translator/step-filter.js';
import type { Code, I32 } from '../../machine/translator/wasm/code.js';
import { i32 } from '../../machine/translator/wasm/operators.js';
import type { Check, Situation } from './check.js';
import { lacksArgumentArea } from './frame-size.js';
import type { SharedContext } from './shared-context.js';
import { Flag, hasFlag, loadNote, NOWHERE, Note } from './tracking/shadow.js';

/** It outlives the checks that it is given, since translated code does not depend on their state. */
export class CheckFilter implements StepFilter {
  constructor(
    public context: SharedContext,
    public sources: readonly Check[],
  ) {}

  shortcutFor(probe: Probe): Shortcut | undefined {
    const isSystem = this.context.isSystem(probe.pc);
    const busiest: Situation = {
      rd: rd(probe.word),
      isSystem,
      isInLeaf: !isSystem,
      hasHeap: !isSystem,
      isWriting: false,
    };
    // The delay slot of a call or return matters no more than any step. Where it lands does.
    const mayLand = probe.isSequential
      ? i32.ne(loadNote(Note.landing), NOWHERE)
      : this.awaits(probe.pc);
    const unless = [hasFlag(Flag.isWriting), mayLand];
    const effect: Code[] = [];
    for (const source of this.sources) {
      if (!source.hookFor(probe.instruction, busiest)) continue;
      const shortcut = source.shortcutFor?.(probe, isSystem);
      if (!shortcut) return undefined;
      unless.push(...shortcut.unless);
      if (shortcut.effect) effect.push(shortcut.effect);
    }
    return { unless, effect };
  }

  awaits(pc: number): I32 {
    return i32.eq(loadNote(Note.landing), pc);
  }

  arrive(): void {
    this.context.calls.arrive();
  }

  collect(): void {
    this.context.calls.collect();
  }

  prepare(): void {
    const { context } = this;
    const { notes } = context;
    const { top } = context.calls;
    notes[Note.flags] =
      (context.position < context.writingUntil ? Flag.isWriting : 0) |
      (top.kind === 'call' ? Flag.isCall : 0) |
      (top.kind === 'trap' ? 0 : Flag.isNoTrap) |
      (top.movesWindows ? Flag.movesWindows : 0) |
      (lacksArgumentArea(top.size) ? Flag.lacksArgumentArea : 0);
    notes[Note.link] = top.link;
    notes[Note.entryDepth] = top.depth;
    notes[Note.localBytes] = top.localBytes;
  }
}
