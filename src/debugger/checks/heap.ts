/** A block from `malloc` that is used after it is freed, freed twice, or overrun. */

import type { Instruction } from '../../isa/table.js';
import type { SystemEvent } from '../../machine/events.js';
import type { Probe, Shortcut } from '../../machine/translator/step-filter.js';
import { choose } from '../../machine/translator/wasm/code.js';
import { i32 } from '../../machine/translator/wasm/operators.js';
import type { Check, Context, Hook, Situation } from './check.js';
import { HeapBlocks } from './tracking/heap-blocks.js';
import { LiveBytes, lacksLiveBytes } from './tracking/live-bytes.js';
import { loadNote, Note } from './tracking/shadow.js';
import type { HeapBlock, HeapMisuse } from './warning.js';

/** Further than these from a block, memory may be the program's own, from `sbrk`. */
const OVERRUN_REACH = 64;
const UNDERRUN_REACH = 8;

const endOf = ({ address, size }: HeapBlock): number => address + size;

/** Compilers load a whole word to get at its first bytes. */
const checkedSize = ({ category, accessSize }: Instruction): number =>
  category === 'load' ? 1 : accessSize;

export class HeapCheck implements Check {
  private readonly blocks = new HeapBlocks();
  private readonly live: LiveBytes;

  constructor(private readonly context: Context) {
    this.live = new LiveBytes(context.machine.memory.wasm.buffer);
  }

  hookFor(instruction: Instruction, { hasHeap }: Situation): Hook | undefined {
    const { accessSize, category } = instruction;
    if (accessSize === 0 || !hasHeap) return undefined;
    const access = category === 'load' ? 'read' : 'write';
    const checked = checkedSize(instruction);
    return ({ a, b }) => this.access(access, (a + b) >>> 0, checked, accessSize);
  }

  shortcutFor({ instruction, address }: Probe): Shortcut {
    const isNear = i32.ltU(i32.sub(address(), loadNote(Note.heapStart)), loadNote(Note.heapSpan));
    const isDoubtful = lacksLiveBytes(address(), checkedSize(instruction));
    return { unless: [choose('i32', isNear, isDoubtful, i32.const(0))] };
  }

  release(): void {
    this.live.clear();
    this.context.notes[Note.heapSpan] = 0;
  }

  system(event: SystemEvent): void {
    switch (event.kind) {
      case 'allocate':
        this.allocate(event.address, event.size);
        break;
      case 'free':
        this.free(event.address);
        break;
      case 'read':
      case 'write':
        this.access(event.kind, event.address >>> 0, event.size);
        break;
      case 'copy':
        this.access('read', event.from >>> 0, event.size);
        this.access('write', event.to >>> 0, event.size);
    }
  }

  private allocate(address: number, size: number): void {
    const { blocks, live } = this;
    const { notes } = this.context;
    const replaced = blocks.add({
      address,
      size,
      allocatedAt: this.context.userPc(),
      freedAt: undefined,
    });
    for (const old of replaced) live.remove(old.address, old.size);
    live.add(address, size);
    notes[Note.heapStart] = blocks.start - UNDERRUN_REACH;
    notes[Note.heapSpan] = blocks.end + OVERRUN_REACH - (blocks.start - UNDERRUN_REACH);
  }

  private free(address: number): void {
    const block = this.blocks.atOrBefore(address);
    if (block?.address !== address) {
      const inside = block && address < endOf(block) ? block : undefined;
      if (inside || this.context.seesStart) this.report('bad-free', 'free', address, 0, inside);
    } else if (block.freedAt === undefined) {
      block.freedAt = this.context.userPc();
      this.live.remove(address, block.size);
    } else this.report('double-free', 'free', address, 0, block);
  }

  /** `checked` bytes must lie in the block, of the `size` that are moved. */
  private access(access: 'read' | 'write', address: number, checked: number, size = checked): void {
    if (address >= this.blocks.end + OVERRUN_REACH || this.live.holds(address, checked)) return;
    const block = this.blocks.atOrBefore(address);
    const isLive = block !== undefined && block.freedAt === undefined;
    if (isLive && address + checked <= endOf(block)) return;
    const next = this.blocks.atOrBefore(address + UNDERRUN_REACH);
    if (block && address < endOf(block)) {
      this.report(isLive ? 'overrun' : 'use-after-free', access, address, size, block);
    } else if (next && next !== block && next.freedAt === undefined) {
      this.report('underrun', access, address, size, next);
    } else if (isLive && this.isWithinReach(block, address)) {
      this.report('overrun', access, address, size, block);
    }
  }

  /** What lies beyond a block may be another that was allocated before the check began. */
  private isWithinReach(block: HeapBlock, address: number): boolean {
    return address < endOf(block) + (this.context.seesStart ? OVERRUN_REACH : UNDERRUN_REACH);
  }

  private report(
    mistake: HeapMisuse['mistake'],
    access: HeapMisuse['access'],
    address: number,
    size: number,
    block: HeapBlock | undefined,
  ): void {
    const routine = this.context.routine();
    const copy = block && { ...block };
    this.context.warn({ check: 'heap', mistake, access, address, size, block: copy, routine });
  }
}
