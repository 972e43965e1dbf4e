/** Joins the checks' shortcuts, so that translated code announces only the steps that matter. */
import { rd } from '../../isa/fields.js';
import type { Probe, Shortcut, StepFilter } from '../../machine/translator/step-filter.js';
import type { Code, I32 } from '../../machine/translator/wasm/code.js';
import { i32 } from '../../machine/translator/wasm/operators.js';
import type { Check, Situation } from './check.js';
import type { SharedContext } from './shared-context.js';
import { NOWHERE } from './tracking/call-stack.js';
import { Flag, hasFlag, loadNote, Note, notesIn } from './tracking/shadow.js';

/** No store goes this far below %fp. */
const UNFOLLOWED = 1 << 30;

/** The delay slot of a call or return matters no more than any step. Where it lands does. */
function alerts({ pc, isSequential }: Probe): I32[] {
  if (isSequential) return [hasFlag(Flag.isWriting | Flag.isLanding)];
  return [hasFlag(Flag.isWriting), i32.eq(loadNote(Note.landing), pc)];
}

/** It outlives the checks that it is given, since translated code does not depend on their state. */
export class CheckFilter implements StepFilter {
  private readonly notes: Int32Array;

  constructor(
    public context: SharedContext,
    public sources: readonly Check[],
  ) {
    this.notes = notesIn(context.machine.memory.wasm.buffer);
  }

  shortcutFor(probe: Probe): Shortcut | undefined {
    const isSystem = this.context.isSystem(probe.pc);
    const busiest: Situation = {
      rd: rd(probe.word),
      isSystem,
      isInLeaf: !isSystem,
      hasHeap: !isSystem,
      isWriting: false,
    };
    const unless = alerts(probe);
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

  prepare(): void {
    const { notes, context } = this;
    const { top, depth, landing } = context.calls;
    notes[Note.flags] =
      (landing === NOWHERE ? 0 : Flag.isLanding) |
      (context.position < context.writingUntil ? Flag.isWriting : 0) |
      (depth === top.leafDepth ? Flag.isInLeaf : 0) |
      (top.kind === 'trap' ? 0 : Flag.isOutsideHandler) |
      (top.movesWindows ? Flag.movesWindows : 0);
    notes[Note.landing] = landing;
    notes[Note.link] = top.link;
    notes[Note.localBytes] = depth - top.depth === 1 ? top.localBytes : UNFOLLOWED;
  }
}
