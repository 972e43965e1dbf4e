/** The usual case of an instruction: all that it reads is defined, and so is all that it writes. */
import { registerMask, registersIn } from '../../../isa/effects.js';
import { rd } from '../../../isa/fields.js';
import type { Resource } from '../../../isa/instruction.js';
import { G0, I0, O0 } from '../../../isa/registers.js';
import { PAGE_SIZE, Slot } from '../../../machine/layout.js';
import { pageEntry } from '../../../machine/translator/lowering/primitives.js';
import type { Place, Probe, Shortcut } from '../../../machine/translator/step-filter.js';
import type { Code, I32 } from '../../../machine/translator/wasm/code.js';
import { i32 } from '../../../machine/translator/wasm/operators.js';
import { offsetOf } from '../../../machine/translator/workspace.js';
import { MASKS, REGISTER_MASKS } from './shadow.js';
import { floatSlot } from './undefined-registers.js';

/** Where the mask of a register or of an item in memory is. */
interface Mask extends Place {
  readonly size: number;
}

const STATE_SLOTS = new Map<Resource, number>([
  ['icc', Slot.icc],
  ['fcc', Slot.fsr],
  ['y', Slot.y],
]);

const slotPlace = (slot: number): Place => ({ base: 0, offset: offsetOf(slot) });

const maskAt = ({ base, offset }: Place): Mask => ({
  base,
  offset: REGISTER_MASKS + offset,
  size: 4,
});

function registerMasks({ word, placeOf }: Probe, resources: readonly Resource[]): Mask[] {
  const places = [
    ...registersIn(registerMask(resources, word, 'r')).map(placeOf),
    ...registersIn(registerMask(resources, word, 'f'))
      .map(floatSlot)
      .map(slotPlace),
    ...resources.flatMap((resource) => STATE_SLOTS.get(resource) ?? []).map(slotPlace),
  ];
  return places.map(maskAt);
}

/** Masks are in the host's byte order, as guest memory is. */
function memoryMasks({ instruction, address, hold }: Probe): Mask[] {
  const { accessSize: size } = instruction;
  const page = pageEntry(MASKS.directory, address());
  const item = i32.add(page, i32.and(address(), PAGE_SIZE - size));
  const base = hold(size < 4 ? i32.xor(item, 4 - size) : item);
  const offsets = size === 8 ? [MASKS.start, MASKS.start + 4] : [MASKS.start];
  return offsets.map((offset) => ({ base, offset, size: Math.min(size, 4) }));
}

function load({ base, offset, size }: Mask): I32 {
  return (size === 4 ? i32.load : size === 2 ? i32.load16U : i32.load8U)(base, offset);
}

function clear({ base, offset, size }: Mask): Code {
  return (size === 4 ? i32.store : size === 2 ? i32.store16 : i32.store8)(base, offset, 0);
}

/** The result of `save` or `restore` is in another window, and is not written if it traps. */
function windowShortcut(probe: Probe): Shortcut | undefined {
  const unless = registerMasks(probe, probe.instruction.reads).map(load);
  const result = rd(probe.word);
  if (result === G0) return { unless };
  if (result < O0 || result >= I0) return undefined;
  return { unless: [...unless, probe.traps()], effect: clear(maskAt(probe.newPlaceOf(result))) };
}

export function definedShortcut(probe: Probe): Shortcut | undefined {
  if (probe.instruction.category === 'window') return windowShortcut(probe);
  const { reads, writes, accessSize } = probe.instruction;
  const masksOf = (resources: readonly Resource[]): Mask[] => [
    ...registerMasks(probe, resources),
    ...(resources.includes('memory') ? memoryMasks(probe) : []),
  ];
  const misalignment = accessSize > 1 ? [i32.and(probe.address(), accessSize - 1)] : [];
  return {
    unless: [...masksOf(reads).map(load), ...misalignment],
    effect: masksOf(writes).map(clear),
  };
}
