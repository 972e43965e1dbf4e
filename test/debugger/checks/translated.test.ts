/** The checks' shortcuts in translated code must change nothing but speed. */
import { expect, test } from 'vitest';
import { Checks } from '../../../src/debugger/checks/checks.js';
import { UndefinedMemory } from '../../../src/debugger/checks/tracking/undefined-memory.js';
import { UndefinedRegisters } from '../../../src/debugger/checks/tracking/undefined-registers.js';
import { SP } from '../../../src/isa/registers.js';
import { ImageIndex } from '../../../src/object/image-index.js';
import { Random, randomProgram } from '../../machine/translator/random-program.js';
import { bootProgram } from '../../support/program.js';
import { carelessProgram } from './careless-program.js';

const PROGRAMS = 12 * Number(process.env.FUZZ_SCALE ?? 1);
const STOPS = 60;

const hex = (words: Int32Array) => Buffer.from(words.slice().buffer).toString('hex');

/** It pauses at each warning, as the debugger does. */
function bootChecked(source: string, options: object) {
  const { image, machine } = bootProgram(source, options);
  const warnings = [];
  const checks = new Checks(machine, new ImageIndex(image), (warning) => {
    warnings.push(warning);
    machine.requestPause();
  });
  machine.observers = [checks];
  return { machine, checks, warnings };
}

/** The mask and origin of each register, and of each word near %sp, that has undefined bits. */
function undefinedBits({ memory, cpu }) {
  const { buffer } = memory.wasm;
  const [{ masks, origins }, words] = [new UndefinedRegisters(buffer), new UndefinedMemory(buffer)];
  const stack = Array.from({ length: 256 }, (_, index) => (cpu.get(SP) & ~3) + (index - 64) * 4);
  return [
    ...Array.from(masks, (mask, slot) => mask && `${mask} ${origins[slot]}`),
    ...stack.map((at) => words.mask(at, 4) && `${words.mask(at, 4)} ${words.origin(at)}`),
  ].join();
}

/** Runs a program both ways, and gives the names of the checks that warned. */
function compare(seed: number, source: string, options: object) {
  const random = new Random(seed);
  const both = ['never', 'always'].map((translation) =>
    bootChecked(source, { ...options, translation }),
  );
  const [reference] = both;
  for (let stop = 0; stop < STOPS; stop++) {
    const limit = reference.machine.cpu.count + 1 + random.below(random.pick([20, 2000]));
    const isChecked = !random.oneIn(STOPS);
    const [expected, actual] = both.map(({ machine, checks, warnings }) => {
      if (machine.observers.length === 0) checks.forget();
      machine.observers = isChecked ? [checks] : [];
      const pauses = [];
      do pauses.push(machine.run(limit), machine.cpu.count);
      while (!machine.halt && machine.cpu.count < limit);
      return { pauses, warnings, bits: undefinedBits(machine), state: hex(machine.cpu.words) };
    });
    expect(actual, `seed ${seed}, stop ${stop}`).toEqual(expected);
  }
  return reference.warnings.map(({ check }) => check);
}

const seeds = Array.from({ length: PROGRAMS }, (_, seed) => seed);

test('random programs on the bare machine draw the same warnings at the same counts', () => {
  const warned = seeds.flatMap((seed) => {
    const random = new Random(seed);
    const windowCount = random.pick([3, 4, 8]);
    return compare(seed, randomProgram(random, windowCount), { machine: 'leon3', windowCount });
  });
  for (const check of ['uninitialized', 'write-delay', 'stale-y']) {
    expect(warned).toContain(check);
  }
});

test('so do programs that are careless with the stack and the heap', () => {
  const warned = seeds.flatMap((seed) => {
    const random = new Random(seed);
    return compare(seed, carelessProgram(random), { windowCount: random.pick([3, 4, 8]) });
  });
  for (const check of ['uninitialized', 'leaf-clobber', 'stack-frame', 'save-area', 'heap']) {
    expect(warned).toContain(check);
  }
});
