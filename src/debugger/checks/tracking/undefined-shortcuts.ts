/** The instructions that make or move undefined values even in a program with no mistake. */
import { REGISTER_ARGUMENTS } from '../../../isa/abi.js';
import { hasImmediate, rd, rs1, rs2 } from '../../../isa/fields.js';
import { I0, L0, O0 } from '../../../isa/registers.js';
import { PAGE_SIZE } from '../../../machine/layout.js';
import { pageEntry } from '../../../machine/translator/lowering/primitives.js';
import type { Place, Probe, Shortcut } from '../../../machine/translator/step-filter.js';
import { type Code, choose, type I32, when } from '../../../machine/translator/wasm/code.js';
import { anyOf, f64, i32, i64, type Operand } from '../../../machine/translator/wasm/operators.js';
import { MASKS, ORIGINS, REGISTER_MASKS, REGISTER_ORIGINS } from './shadow.js';
import { packOrigin } from './undefined-registers.js';

/** Where the mask and origin of a word are. */
interface Shadow {
  readonly mask: Place;
  readonly origin: Place;
}

function ofRegister({ base, offset }: Place): Shadow {
  return {
    mask: { base, offset: REGISTER_MASKS + offset },
    origin: { base: i32.shl(base, 1), offset: REGISTER_ORIGINS + offset * 2 },
  };
}

const maskOf = ({ mask }: Shadow): I32 => i32.load(mask.base, mask.offset);

const setMask = ({ mask }: Shadow, value: Operand<'i32'>): Code =>
  i32.store(mask.base, mask.offset, value);

const setOrigin = ({ origin }: Shadow, value: Operand<'f64'>): Code =>
  f64.store(origin.base, origin.offset, value);

/** The pages that describe an address, and the place in each of the doubleword that holds it. */
interface Pages {
  readonly maskPage: I32;
  readonly originPage: I32;
  readonly masks: I32;
  readonly origins: I32;
}

function lookUp({ address, hold }: Probe): Pages {
  const maskPage = hold(pageEntry(MASKS.directory, address()));
  const originPage = hold(pageEntry(ORIGINS.directory, address()));
  const offset = i32.and(address(), PAGE_SIZE - 8);
  const [masks, origins] = [i32.add(maskPage, offset), i32.add(originPage, i32.shl(offset, 1))];
  return { maskPage, originPage, masks: hold(masks), origins: hold(origins) };
}

/** Adds the new window's unset registers, and its frame of `size` bytes, to a `save`'s shortcut. */
export function withNewFrame(
  probe: Probe,
  size: number,
  { unless, effect = [] }: Shortcut,
): Shortcut {
  const { maskPage, masks, origins } = lookUp(probe);
  const start = i32.and(probe.address(), PAGE_SIZE - 1);
  const isAwkward = [i32.eqz(maskPage), i32.and(start, 7), i32.ltU(PAGE_SIZE - size, start)];
  const unset = Array.from({ length: I0 - O0 }, (_, index) => O0 + index)
    .filter((register) => register < O0 + REGISTER_ARGUMENTS || register >= L0)
    .map((register) => {
      const shadow = ofRegister(probe.newPlaceOf(register));
      return [setMask(shadow, -1), setOrigin(shadow, packOrigin('never-written', register, 0))];
    });
  const frame = probe.repeat(size, 8, (at) => [
    i64.store(i32.add(masks, at), MASKS.start, -1),
    [0, 8].map((next) => i64.store(i32.add(origins, i32.shl(at, 1)), ORIGINS.start + next, 0)),
  ]);
  return { unless: [...unless, ...isAwkward], effect: [effect, unset, frame] };
}

/** For `ldd` and `std`, which spill windows and copy structures with their padding. */
export function pairShortcut(probe: Probe): Shortcut | undefined {
  const { instruction, word, pc, placeOf } = probe;
  const pair = [rd(word), rd(word) + 1];
  const sources = hasImmediate(word) ? [rs1(word)] : [rs1(word), rs2(word)];
  // A load of its own address could not be announced afterward.
  if (pair[0] === 0 || pair.some((register) => sources.includes(register))) return undefined;
  const { originPage, masks, origins } = lookUp(probe);
  const unless = [...sources.map(placeOf).map(ofRegister).map(maskOf), i32.and(probe.address(), 7)];
  const registers = pair.map(placeOf).map(ofRegister);
  const inMemory = (index: number): Shadow => ({
    mask: { base: masks, offset: MASKS.start + index * 4 },
    origin: { base: origins, offset: ORIGINS.start + index * 8 },
  });
  if (instruction.category === 'load') {
    const loaded = packOrigin('loaded', 0, pc);
    return { unless, effect: registers.map((to, index) => copy(inMemory(index), to, loaded)) };
  }
  const needsPage = choose('i32', originPage, i32.const(0), anyOf(...registers.map(maskOf)));
  const effect = registers.map((from, index) => copy(from, inMemory(index)));
  return { unless: [...unless, needsPage], effect };
}

/** `fallback` stands in for an origin of 0. */
function copy(from: Shadow, to: Shadow, fallback = 0): Code {
  const origin = f64.load(from.origin.base, from.origin.offset);
  const known = fallback ? choose('f64', f64.eq(origin, 0), f64.const(fallback), origin) : origin;
  return [setMask(to, maskOf(from)), when(maskOf(from), setOrigin(to, known))];
}
