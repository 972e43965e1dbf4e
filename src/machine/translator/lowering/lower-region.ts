/** Joins a region's lowered steps into one function, which takes an entry and returns the next. */
import { Slot } from '../../layout.js';
import type { Block } from '../regions/blocks.js';
import type { Landing, Layout, Part, PlacedLoop, Route } from '../regions/layout.js';
import { after, COMPUTED } from '../regions/region.js';
import {
  block,
  branch,
  branchIf,
  branchTable,
  type Code,
  giveBack,
  type Label,
  loop,
  NOTHING,
  newLabel,
  sequence,
  UNREACHABLE,
  when,
} from '../wasm/code.js';
import type { FunctionDefinition } from '../wasm/module.js';
import { i32 } from '../wasm/operators.js';
import { Exit, FIRST_ENTRY, PageTable, Scratch } from '../workspace.js';
import { Frame, type Target } from './frame.js';
import { findHolders, type Holders, heldIn } from './holders.js';
import { Liveness, needsBefore } from './liveness.js';
import { type LoweredBlocks, lowerBlocks } from './lower-blocks.js';
import { loadSlot, lookUp, storeSlot } from './primitives.js';

/** The region's entries are `base` plus the numbers of its landings. */
export function lowerRegion(layout: Layout, target: Target, base: number): FunctionDefinition {
  const frame = new Frame(target);
  const { landing, fuel, pc, npc, exit } = frame;
  const enter = newLabel();
  const body = [
    landing.set(i32.sub(landing.get, base)),
    fuel.set(i32.load(0, Scratch.fuel)),
    frame.findWindows(),
    block(
      frame.leave,
      loop(
        enter,
        block(frame.lookUp, new RegionWriter(layout, frame).write()),
        exit.set(lookUp(PageTable.entries, pc.get)),
        landing.set(i32.sub(exit.get, base)),
        branchIf(i32.ltU(landing.get, FIRST_ENTRY), enter),
        npc.set(i32.add(pc.get, 4)),
      ),
    ),
    storeSlot(Slot.pc, pc.get),
    storeSlot(Slot.npc, npc.get),
    i32.store(0, Scratch.fuel, fuel.get),
    giveBack(exit.get),
  ];
  return { locals: frame.locals, body: [block(frame.abandon, body), i32.const(Exit.calledOff)] };
}

/** For each block, the most steps that can be taken from its start before the fuel is checked. */
function longestRuns(layout: Layout): Map<Block, number> {
  const runs = new Map<Block, number>();
  for (const each of layout.blocks.toReversed()) {
    const onward = each.successors.map((next) => (layout.isHead(next) ? 0 : (runs.get(next) ?? 0)));
    runs.set(each, each.steps.length + Math.max(0, ...onward));
  }
  return runs;
}

function labelFor<Key>(labels: Map<Key, Label>, key: Key): Label {
  const label = labels.get(key) ?? newLabel();
  labels.set(key, label);
  return label;
}

class RegionWriter {
  private readonly holders: Holders;
  private readonly lowered: LoweredBlocks;
  private readonly liveness: Liveness;
  private readonly runs: Map<Block, number>;
  private readonly starts = new Map<Part, Label>();
  private readonly repeats = new Map<PlacedLoop, Label>();

  constructor(
    private readonly layout: Layout,
    private readonly frame: Frame,
  ) {
    // An observer may look at the registers at any step.
    this.holders = frame.target.filter ? new Map() : findHolders(layout.parts);
    this.lowered = lowerBlocks(layout, frame, this.holders);
    this.liveness = new Liveness(layout, this.lowered, this.holders);
    this.runs = longestRuns(layout);
  }

  write(): Code {
    const { parts, landings } = this.layout;
    return this.sequence(this.gate(parts, landings), parts);
  }

  private sequence(first: Code, parts: readonly Part[]): Code {
    return sequence(
      first,
      parts.map((part) => ({ label: labelFor(this.starts, part), code: this.part(part) })),
    );
  }

  private part(part: Part): Code {
    if (part.kind === 'loop') return this.loop(part);
    return part.kind === 'landing' ? this.landing(part) : this.block(part);
  }

  /** Sends control to the part that is, or that holds, the landing that it is bound for. */
  private gate(parts: readonly Part[], landings: readonly Landing[]): Code {
    const labels = parts.flatMap((part) => {
      if (part.kind === 'block') return [];
      const label = labelFor(this.starts, part);
      return part.kind === 'loop' ? part.landings.map(() => label) : [label];
    });
    return branchTable(i32.sub(this.frame.landing.get, landings[0].number), labels);
  }

  private loop(placed: PlacedLoop): Code {
    const { head, body, landings } = placed;
    const gate =
      landings.length > 0 ? when(this.frame.landing.get, this.gate(body, landings)) : NOTHING;
    const holder = this.holders.get(head);
    const top = [gate, this.checkFuel(head, holder?.wayOut)];
    const code = loop(labelFor(this.repeats, placed), this.sequence(top, body));
    if (holder?.loop !== placed) return code;
    return [block(holder.wayOut, code), this.frame.storeAll(holder.held), branch(this.frame.leave)];
  }

  private checkFuel(start: Block, wayOut?: Label): Code {
    const { frame } = this;
    const isShort = i32.ltS(frame.fuel.get, this.runs.get(start) ?? 0);
    return when(isShort, frame.leaveAt(start.steps[0], 0, Exit.outOfFuel, wayOut));
  }

  private landing({ target, isEntry }: Landing): Code {
    const { frame, layout } = this;
    const arrival = [
      target.steps[0].npc === COMPUTED ? frame.npc.set(loadSlot(Slot.npc)) : NOTHING,
      layout.isHead(target) ? NOTHING : this.checkFuel(target),
      frame.loadAll(this.liveness.before(target).inLocals),
    ];
    return [
      frame.landing.set(i32.const(0)),
      isEntry ? arrival : NOTHING,
      branch(labelFor(this.starts, layout.partAt(target))),
    ];
  }

  private block(each: Block): Code {
    const { frame } = this;
    const held = heldIn(this.holders, each);
    let needs = this.liveness.after(each);
    const steps = this.lowered(each)
      .steps.toReversed()
      .map((step) => {
        const { inLocals, inHomes } = needs;
        needs = needsBefore(step, needs, held);
        return [
          step.code,
          step.finish(inHomes),
          step.written
            .filter(({ bit }) => inHomes & ~held & bit)
            .map((variable) => frame.store(variable)),
          frame.loadAll(step.clobbers & inLocals & ~step.writes),
        ];
      });
    return [steps.reverse(), this.ending(each)];
  }

  private ending(from: Block): Code {
    const { frame } = this;
    const { steps, factsAfter } = this.lowered(from);
    const { unpaid } = factsAfter;
    const last = from.steps[from.steps.length - 1];
    const jumps = from.successors.map((to) => this.jump(from, to, unpaid));
    const held = heldIn(this.holders, from);
    const departure = [frame.storeAll(held), frame.spend(unpaid), branch(frame.lookUp)];
    switch (last.action.kind) {
      case 'execute': {
        const { condition } = steps[steps.length - 1];
        if (condition && jumps.length === 2) return [when(condition, jumps[0]), jumps[1]];
        return jumps[0] ?? UNREACHABLE;
      }
      case 'interpret':
        return frame.leaveAt(last, unpaid, Exit.interpret);
      case 'resume':
        return frame.end(unpaid, Exit.resume);
      case 'depart':
        return [frame.pc.set(i32.const(last.pc)), departure];
      case 'indirect': {
        const guesses = last.successors.map(({ pc }, index) =>
          when(i32.eq(frame.npc.get, pc), jumps[index]),
        );
        const clue = [
          i32.store(0, Scratch.jumpFrom, after(last.pc, -1)),
          i32.store(0, Scratch.jumpTo, frame.npc.get),
        ];
        return [guesses, clue, frame.pc.set(frame.npc.get), departure];
      }
    }
  }

  private jump(from: Block, to: Block, unpaid: number): Code {
    const { frame, layout, holders } = this;
    const route = layout.route(from, to);
    const payment = layout.isJoin(to) ? frame.spend(unpaid) : NOTHING;
    const released = holders.get(from) === holders.get(to) ? 0n : heldIn(holders, from);
    return [
      payment,
      frame.storeAll(released & this.liveness.before(to).inHomes),
      this.follow(route),
    ];
  }

  private follow(route: Route): Code {
    if (route.kind === 'repeat') return branch(labelFor(this.repeats, route.loop));
    const { landing, part } = route;
    const aim = landing ? this.frame.landing.set(i32.const(landing.number)) : NOTHING;
    return [aim, branch(labelFor(this.starts, part))];
  }
}
