import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LEON3_PROGRAMS } from '../../machine/leon3-programs.js';
import { DATA, examine, main, RETURN, SAVE } from '../findings.js';

const EXIT = 'mov 1, %g1; ta 0';
const TEXT = `${DATA}; text: .asciz "hello"`;
const calling = (body: string) => main('mov 7, %l0; call f; mov 3, %o0', `f: ${body}`);
const TEST_RESULT = 'tst %o0; be 9f; nop; 9:';

test.each([
  [
    'a main with no save that ends by a system call',
    `main: mov 3, %l0; set text, %o0; call puts; nop; ${EXIT}\nleaf: retl; nop\n${TEXT}`,
  ],
  ['a _start that calls and exits', `_start: call f; nop; mov %o0, %l0; ${EXIT}\nf: retl; clr %o0`],
  ['an exit that sets no status', `_start: ${EXIT}`],
  ['a leaf that never returns', calling('mov 1, %l0; call exit; clr %o0\nleaf: retl; nop')],
  [
    'a leaf that calls a function that never returns',
    calling('call die; nop\nleaf: retl; nop\ndie: call exit; clr %o0'),
  ],
  [
    'a leaf that keeps %o7 in an out',
    calling('mov %o7, %o5; call g; nop; jmp %o5 + 8; nop\ng: retl; nop'),
  ],
  [
    'a leaf that stores a copy of %o7',
    calling(
      'sub %sp, 104, %sp; mov %o7, %o5; st %o5, [%sp + 96]; clr %o5; call getpid; nop; ld [%sp + 96], %o7; retl; add %sp, 104, %sp',
    ),
  ],
  [
    'a caller that writes a local after a return through another register',
    main('call f; nop; nop; mov 1, %l0', 'f: mov %o7, %o5; jmp %o5 + 8; nop'),
  ],
  ['a division of a whole product', main('mov -3, %l0; umul %l0, 5, %l1; udiv %l1, 7, %l2')],
  [
    'a leaf that keeps %o7 and a local on the stack',
    calling(
      'sub %sp, 104, %sp; st %o7, [%sp + 96]; st %l0, [%sp + 100]; call getpid; clr %l0; ld [%sp + 100], %l0; ld [%sp + 96], %o7; retl; add %sp, 104, %sp',
    ),
  ],
  ['a tail call from a leaf', calling('mov %o7, %g1; call abs; mov %g1, %o7')],
  ['a tail call with restore', calling(`${SAVE}; call g; restore\ng: retl; nop`)],
  [
    'a jump into the library',
    main(`call f; nop; ${TEST_RESULT}`, 'f: set getpid, %g1; jmp %g1; nop'),
  ],
  ['restore before retl', calling(`${SAVE}; restore; retl; nop`)],
  ['a structure return', main('call f; nop; unimp 8', `f: ${SAVE}; jmp %i7 + 12; restore`)],
  ['a return past inline data', main('call f; nop\n.word 1, 2', 'f: add %o7, 8, %o7; retl; nop')],
  ['a call to read PC', main('call .+8; nop; mov %o7, %l0')],
  ['a call over a string', main('call 1f; nop\n.asciz "abc"\n1: add %o7, 8, %l0')],
  [
    'the thunk of position-independent code',
    main('clr %l7; call f; nop', 'f: retl; add %o7, %l7, %l7'),
  ],
  [
    'a jump table',
    main('set table, %l0; ld [%l0], %l0; jmp %l0; nop; out:', `${DATA}; table: .word out`),
  ],
  ['a small frame that makes no call', calling('save %sp, -64, %sp; ret; restore')],
  [
    'a small frame that only multiplies',
    calling('save %sp, -64, %sp; mov 2, %o0; call .mul; mov 3, %o1; ret; restore'),
  ],
  [
    'arguments kept in their own words',
    calling(`${SAVE}; st %i0, [%fp + 68]; ld [%fp + 68], %o0; ${TEST_RESULT} ret; restore`),
  ],
  ['a word of scratch below %sp', calling('st %o0, [%sp - 4]; retl; ld [%sp - 4], %f0')],
  [
    'a register cleared with xor or sub',
    main(`xor %l0, %l0, %o0; sub %l1, %l1, %l1; add %o0, %l1, %o0; ${TEST_RESULT}`),
  ],
  [
    'a bit set in a word never written',
    main(
      'ld [%fp - 4], %o0; or %o0, 4, %o0; st %o0, [%fp - 4]; ldub [%fp - 1], %o0; btst 4, %o0; be 1f; nop; 1:',
    ),
  ],
  ['copying what was never written', main('ldd [%fp - 8], %o0; std %l0, [%fp - 8]; mov %l4, %o4')],
  [
    'both words of a product',
    main('mov 2, %o0; call .umul; mov 3, %o1; bnz 1f; tst %o1; 1: be 2f; nop; 2:'),
  ],
  [
    "an out kept across the user's own leaf",
    main(`mov 1, %o3; call f; nop; mov %o3, %o0; ${TEST_RESULT}`, 'f: retl; nop'),
  ],
  [
    'open with two arguments',
    main(
      'set text, %o0; clr %o1; mov 5, %g1; ta 0; bcs 1f; nop; 1: set text, %o0; call open; clr %o1',
      TEXT,
    ),
  ],
  [
    'one wr for a loop of divisions',
    main(
      'wr %g0, %y; set 12345, %o0; nop\n1: udiv %o0, 10, %o1; umul %o1, 10, %o2; tst %o1; bne 1b; mov %o1, %o0',
    ),
  ],
  ['dividing a whole product', main('set 1 << 30, %o0; umul %o0, 100, %o0; udiv %o0, 1000, %o0')],
  [
    'an annulled slot among the three after wr',
    main('wr %g0, %y; ba,a 1f; nop; 1: nop; rd %y, %o0'),
  ],
  [
    'a block used to its last byte, and grown',
    main(
      'call malloc; mov 3, %o0; stb %g0, [%o0 + 2]; call realloc; mov 400, %o1; st %g0, [%o0 + 396]; ldub [%o0 + 2], %l0; tst %l0; be 1f; nop; 1: call free; nop',
    ),
  ],
  [
    'a block that ends just before one that has been freed',
    main(`call malloc; mov 8, %o0; mov %o0, %l0; set 5000, %o0; call malloc; nop; call free; mov %o0, %l1
      mov %l0, %o0; call realloc; sub %l1, %l0, %o1; stb %g0, [%l1 - 1]`),
  ],
  [
    'a longjmp of its own',
    main(
      'mov %sp, %g2; set 1f - 8, %g3; call f; nop; 1:',
      `f: ${SAVE}; call g; nop; ${RETURN}\ng: ta 3; mov %g2, %fp; mov %g3, %i7; ret; restore`,
    ),
  ],
])('%s draws no warning', (_, source) => {
  for (const translation of ['never', 'always']) {
    const { warnings, machine } = examine(source, { translation });
    expect(warnings, translation).toEqual([]);
    expect(machine.halt.kind).toBe('exited');
  }
});

const PROGRAMS = new URL('../../../programs/', import.meta.url);

test.each(readdirSync(PROGRAMS).filter((name) => /\.[smS]$/.test(name)))(
  'the example %s draws no warning',
  (name) => {
    const source = { [name]: readFileSync(new URL(name, PROGRAMS), 'utf8') };
    const options = {
      machine: name === 'leon3.s' ? 'leon3' : 'hosted',
      maxSteps: 2e6,
      input: '5\n',
    };
    const { warnings, machine } = examine(source, options);
    expect(warnings).toEqual([]);
    expect(machine.halt).toBeDefined();
  },
);

test('handlers for interrupts draw no warning', () => {
  expect(examine(LEON3_PROGRAMS.interrupts, { machine: 'leon3' }).warnings).toEqual([]);
});

test.each(['never', 'always'])(
  'a write of %%psr may repeat the flags, translated %s',
  (translation) => {
    const source = '_start: cmp %g0, 1; rd %psr, %l0; wr %l0, %psr; bl 1f; nop; 1: ta 0';
    const { warnings, machine } = examine(source, { machine: 'leon3', translation });
    expect(warnings).toEqual([]);
    expect(machine.halt.kind).toBe('exited');
  },
);
