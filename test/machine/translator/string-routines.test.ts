import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { O0 } from '../../../src/isa/registers.js';
import { STRING_ROUTINES } from '../../../src/machine/system.js';
import { bootProgram } from '../../support/program.js';

const PAGE = 4096;
const SEED = 1995;

/** Two pages of data, with nothing mapped after them. Each `run` makes one call. */
function caller(routine, translation) {
  const { image, machine } = bootProgram(
    `.global main
     main: call ${routine}; nop
     back: ba main; nop
     .data; .align ${PAGE}
     area: .skip ${2 * PAGE}`,
    { translation },
  );
  const address = (wanted) => image.symbols.find(({ name }) => name === wanted).value;
  const [area, { cpu, memory }] = [address('area'), machine];
  machine.setBreakpoints([address('back')]);
  while (cpu.pc !== address('main')) machine.run(cpu.count + 1);
  const start = machine.snapshot();
  const call = ({ bytes, first, second, size, byte }) => {
    start.restore();
    memory.poke(area, new Uint8Array(2 * PAGE).fill(0x61));
    for (const [at, value] of bytes) memory.poke(area + at, Uint8Array.of(value));
    const takesByte = ['memset', 'strchr', 'strrchr'].includes(routine);
    [area + first, takesByte ? byte : area + second, size].forEach((value, index) => {
      cpu.set(O0 + index, value);
    });
    machine.run(cpu.count + 1000);
    const pages = [0, 1].map((page) => memory.savePage(area / PAGE + page).words?.join());
    return { result: cpu.get(O0), count: cpu.count, halt: machine.halt, pages };
  };
  return { call, machine };
}

const near = (middle) => fc.integer({ min: middle - 24, max: middle + 23 });
const offset = fc.oneof(near(24), near(300), near(PAGE), near(2 * PAGE - 24));
const byte = fc.constantFrom(0, 0, 0x60, 0x61, 0x62, 0xff);
const calls = fc.record({
  bytes: fc.array(fc.tuple(offset, byte), { maxLength: 30, size: 'max' }),
  first: offset,
  second: offset,
  size: fc.oneof(fc.nat(30), near(256), fc.constant(-1)),
  byte: fc.oneof(byte, fc.constant(0x162)),
});

test.each(STRING_ROUTINES)('%s does the same in translated code as on the host', (routine) => {
  const [host, translated] = [caller(routine, 'never'), caller(routine, 'always')];
  const hostCalls = vi.spyOn(translated.machine.system, 'hostCall');
  onTestFinished(() => hostCalls.mockRestore());
  const numRuns = 400;
  fc.assert(
    fc.property(calls, (each) => {
      expect(translated.call(each)).toEqual(host.call(each));
    }),
    { seed: SEED, numRuns },
  );
  const leftToHost = hostCalls.mock.calls.length;
  expect(leftToHost).toBeGreaterThan(numRuns * 0.1);
  expect(leftToHost).toBeLessThan(numRuns * 0.9);
});
