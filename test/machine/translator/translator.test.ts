import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Checks } from '../../../src/debugger/checks/checks.js';
import { O0 } from '../../../src/isa/registers.js';
import { Trap } from '../../../src/isa/traps.js';
import { Interpreter } from '../../../src/machine/interpreter/interpreter.js';
import { PAGE_SHIFT, PageFlag } from '../../../src/machine/layout.js';
import { CodeCache } from '../../../src/machine/translator/code-cache.js';
import { trapCount } from '../../../src/machine/trap-log.js';
import { ImageIndex } from '../../../src/object/image-index.js';
import { bootProgram } from '../../support/program.js';

function spyOn(object: object, method: string) {
  const spy = vi.spyOn(object, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

function boot(source: string, options = {}) {
  const { image, machine } = bootProgram(`.global main\n${source}\n`, options);
  const address = (wanted: string) => image.symbols.find(({ name }) => name === wanted).value;
  return { machine, cpu: machine.cpu, address };
}

const COUNTER = `
main:   clr     %o0
loop:   inc     %o0
back:   ba      loop
         nop`;

const RECURSION = `
main:   call    down
         mov    40, %o0
        ba,a    main
down:   save    %sp, -96, %sp
        deccc   %i0
        bz      out
         mov    %i0, %o0
        call    down
         nop
out:    ret
         restore`;

describe('once it is warm, the interpreter is hardly needed for', () => {
  const STEPS = 1_000_000;

  function interpretedShare({ machine }) {
    machine.run(STEPS);
    const { run } = Interpreter.prototype;
    let interpreted = 0;
    spyOn(Interpreter.prototype, 'run').mockImplementation(function (...args) {
      const before = machine.cpu.count;
      const pause = run.apply(this, args);
      interpreted += machine.cpu.count - before;
      return pause;
    });
    expect(machine.run(2 * STEPS)).toBe('limit');
    return interpreted / STEPS;
  }

  test.each([
    ['a loop', COUNTER],
    [
      'floating point that is never rounded',
      `main: set one, %o0; ldd [%o0], %f0; ldd [%o0], %f2
       1: fmuld %f0, %f0, %f4; fdivd %f4, %f0, %f4; ba 1b; faddd %f2, %f4, %f2
       .align 8; one: .double 1.0`,
    ],
    [
      'a jump table with more cases than are guessed',
      `main: inc 8, %o0; and %o0, 248, %o0; set 1f, %o1; jmp %o1 + %o0; nop
       1: .rept 32; ba main; inc %o2; .endr`,
    ],
    ['calls of the library', 'main: call rand; nop; ba,a main'],
    [
      'a variable on the same page as the code',
      `.data; main: set 2f, %o1
       1: ld [%o1], %o0; inc %o0; ba 1b; st %o0, [%o1]
       2: .word 0`,
    ],
  ])('%s', (_, source) => {
    expect(interpretedShare(boot(source))).toBeLessThan(0.005);
  });

  test('window overflow and underflow', () => {
    const booted = boot(RECURSION);
    expect(interpretedShare(booted)).toBeLessThan(0.005);
    expect(trapCount(booted.cpu, Trap.window_underflow)).toBeGreaterThan(10_000);
  });

  test('a guarded breakpoint that only deeper frames reach', () => {
    const booted = boot(RECURSION);
    booted.machine.setBreakpoints([], [booted.address('out')]);
    booted.machine.stackFloor = 0xffffffff;
    expect(interpretedShare(booted)).toBeLessThan(0.005);
  });
});

describe('hot code that meets something new ends as the interpreter does:', () => {
  test.each([
    [
      'the second of two loads runs off the end of memory',
      `main: set array, %o1
       1: ld [%o1], %o2; ld [%o1 + 8], %o3; ba 1b; inc 4, %o1
       .common array, 100000, 4`,
    ],
    [
      'a store that was beside the code moves on to it',
      `.data; .align 4096
       main: set 2f, %o1; set 50000, %o2; mov 9, %o4
       1: inc %o3
          stb %o4, [%o1 + 3]; deccc %o2; bne 1b; nop
          set 1b, %o5; cmp %o1, %o5; mov %o5, %o1; bne 1b; mov 100, %o2
          retl; clr %o0
       2: .word 0`,
    ],
    [
      'a jump in a loop gains a target',
      `main: set 2f, %o1; clr %o2
       1: inc 3, %o3; srl %o2, 15, %o4; sll %o4, 3, %o4; jmp %o1 + %o4; inc %o2
       2: ba 1b; nop
          retl; clr %o0`,
    ],
    [
      'a routine of the library rewrites the loop that calls it',
      `.data; main: clr %l0
       1: srl %l0, 13, %o2; sll %o2, 2, %o2; set 3f, %o0; set 2f, %o1; call bcopy; inc %l0
       2: nop; ba,a 1b
       3: ta 0x7f`,
    ],
    [
      'a routine of the library faults',
      `main: set array, %l0
       1: mov %l0, %o0; call atoi; inc 4, %l0; ba 1b; add %l1, %o0, %l1
       .common array, 100000, 4`,
    ],
    [
      'routines answer in two words and in floating point, and then one exits',
      `main: clr %l0
       1: mov %l0, %o0; call llabs; neg %l0, %o1; add %l1, %o1, %l1
          faddd %f0, %f4, %f4; call drand48; inc %l0; fadds %f1, %f6, %f6
          cmp %l0, 4000; bne 1b; nop
          call _exit; mov 3, %o0`,
    ],
    [
      'a quotient overflows',
      `main: clr %o2
       1: srl %o2, 13, %o3; wr %o3, %y; udivcc %o2, 3, %o4; bvc 1b; inc %o2
          retl; clr %o0`,
    ],
  ])('%s', (_, source) => {
    const [expected, actual] = ['never', 'hot'].map((translation) => {
      const { machine, cpu } = boot(source, { translation });
      expect(machine.run(1_000_000)).toBe('halted');
      return { halt: machine.halt, count: cpu.count, words: cpu.words.join() };
    });
    expect(actual).toEqual(expected);
  });
});

test('a short program, and one that is observed, are not translated', () => {
  const add = spyOn(CodeCache.prototype, 'add');
  const { machine } = boot(COUNTER);
  machine.run(10_000);
  machine.observers = [{ instruction() {} }];
  machine.run(100_000);
  expect(add).not.toHaveBeenCalled();
  machine.observers = [];
  machine.run(200_000);
  expect(add).toHaveBeenCalledOnce();
});

test('a routine that a translated loop calls can wait for input, and set off a watchpoint', () => {
  const [expected, actual] = ['never', 'hot'].map((translation) => {
    let reads = 0;
    const read = () => (++reads % 3 === 0 ? undefined : new Uint8Array(4001).fill(0x61));
    const { machine, cpu, address } = boot(
      `main: set line, %o0; set stdin, %o2; ld [%o2], %o2; call fgets; mov 3, %o1; ba,a main
       .common line, 8, 4`,
      { translation, terminal: { read, write() {} } },
    );
    machine.memory.onWatchedAccess = () => machine.requestPause();
    const pauses = () => Array.from({ length: 6 }, () => [machine.run(1e6), cpu.count, cpu.pc]);
    const unwatched = pauses();
    machine.memory.flagPage(address('line') >>> PAGE_SHIFT, PageFlag.watched, true);
    return [unwatched, pauses()];
  });
  expect(expected.map(([[pause]]) => pause)).toEqual(['input', 'requested']);
  expect(actual).toEqual(expected);
});

test('code is translated once with the checks and once without, however often they change', () => {
  const { image, machine } = bootProgram(COUNTER);
  const checks = new Checks(machine, new ImageIndex(image), () => {});
  const [added, announced] = [spyOn(CodeCache.prototype, 'add'), spyOn(checks, 'instruction')];
  for (let turn = 0; turn < 6; turn++) {
    machine.observers = turn % 2 === 0 ? [checks] : [];
    machine.run(machine.cpu.count + 1_000_000);
  }
  expect(added).toHaveBeenCalledTimes(2);
  expect(announced.mock.calls.length).toBeLessThan(100_000);
});

test('a breakpoint that is set in a translated loop stops it each time round', () => {
  const { machine, cpu, address } = boot(COUNTER);
  machine.run(100_000);
  machine.setBreakpoints([address('back')]);
  expect(machine.run(200_000)).toBe('breakpoint');
  const before = cpu.get(O0);
  for (let turn = 0; turn < 5000; turn++) machine.run(200_000);
  expect([cpu.pc, cpu.get(O0)]).toEqual([address('back'), before + 5000]);
});

test("a debugger's change to translated code takes effect at once", () => {
  const { machine, cpu, address } = boot(COUNTER);
  machine.run(100_000);
  const before = cpu.get(O0);
  machine.memory.poke(address('loop') + 3, Uint8Array.of(5));
  machine.run(100_000 + 3000);
  expect(cpu.get(O0) - before).toBe(5 * 1000);
});

test('code that keeps changing itself is translated only a few times', () => {
  const add = spyOn(CodeCache.prototype, 'add');
  const { machine, cpu } = boot(
    `.data
     main: set 2f, %o1; clr %o0; clr %o2; set 20000, %o3
     1: inc %o2; stb %o2, [%o1 + 3]
     2: add %o0, 0, %o0
        cmp %o2, %o3; bne 1b; nop
     3: ba,a 3b`,
    { translation: 'always' },
  );
  machine.run(200_000);
  const bytes = Array.from({ length: 20_000 }, (_, turn) => (turn + 1) & 0xff);
  expect(cpu.get(O0)).toBe(bytes.reduce((sum, byte) => sum + byte));
  expect(add.mock.calls.length).toBeLessThan(30);
});

test('a straight run too long for one region is exact across the joins', () => {
  const { machine } = boot(`main: clr %o0; .rept 5000; inc %o0; .endr; retl; srl %o0, 5, %o0`, {
    translation: 'always',
  });
  machine.run(100_000);
  expect(machine.halt).toEqual({ kind: 'exited', status: 5000 >> 5 });
});

test('a program with more pages of code than the tables have room for still runs', () => {
  const { machine } = boot(
    `main: mov 7, %o0; .rept 1100; ba,a .+4096; .skip 4092; .endr; retl; nop`,
    { translation: 'always' },
  );
  machine.run(100_000);
  expect(machine.halt).toEqual({ kind: 'exited', status: 7 });
});

test('a wild jump from translated code is logged for the explanation', () => {
  const { machine, address } = boot('main: set 0x7000, %o1; wild: jmp %o1; nop', {
    translation: 'always',
  });
  machine.run(100_000);
  expect(machine.jumps.latest()[0]).toEqual({ from: address('wild'), to: 0x7000 });
});
