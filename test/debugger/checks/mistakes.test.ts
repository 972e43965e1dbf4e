import { describe, expect, test } from 'vitest';
import { DATA, examine, main, markedLines, RETURN, SAVE, textOf } from '../findings.js';

/** A name, a program whose marked lines draw the check's warnings, and what the first must say. */
type Case = [string, string, RegExp];

function catches(check: string, cases: Case[], options = {}) {
  describe(check, () => {
    test.each(cases)('catches %s', (_, source, words) => {
      for (const translation of ['never', 'always']) {
        const { warnings } = examine(source, { input: '1', translation, ...options });
        const found = warnings.filter(({ name }) => name === check);
        expect(
          found.map(({ line }) => line),
          translation,
        ).toEqual(markedLines(source));
        expect(textOf(found[0]), translation).toMatch(words);
      }
    });
  });
}

/** The program ends by `exit`, so that one wrong return does not lead to another. */
const calling = (body: string) => main('call f; mov 3, %o0; call exit; clr %o0', `f: ${body}`);
const FORMAT = `${DATA}; format: .asciz "%d %d"`;
const BRANCH = 'be 1f !!\nnop; 1:';

catches('wrong-return', [
  ['ret in a leaf', calling('nop\nret !!\nrestore'), /ret in f, a leaf.*retl/s],
  ['ret in a main with no save', 'main: nop\nret !!\nnop', /ret in main/],
  ['retl after save', calling(`${SAVE}\nretl !!\nrestore`), /retl in f after `save`/],
  ['ret after restore', calling(`${SAVE}; restore\nret !!\nrestore`), /has restored/],
  ['a missing restore', calling(`${SAVE}\nret !!\nnop`), /without a `restore`/],
  ['a restore in a leaf', calling('retl !!\nrestore'), /no `save` matches/],
  [
    'an overwritten %i7',
    calling(`${SAVE}; mov 64, %i7\nret !!\nrestore`),
    /returns to 0x48.*call at line 2/,
  ],
  ['a return to the delay slot', calling('jmp %o7 + 4 !!\nnop'), /<main\+8>/],
  [
    'a mistake in a callback',
    main(
      'mov %fp, %o0; mov 2, %o1; mov 4, %o2; set f, %o3; call qsort; nop',
      `f: ${SAVE}\nretl !!\nrestore`,
    ),
    /retl in f/,
  ],
]);

catches('leaf-clobber', [
  ['a local', calling('mov 1, %l0 !!\nretl; nop'), /%l0 is its caller's/],
  ['a result put in an in, in the delay slot', calling('retl\nadd %i0, 1, %i0 !!'), /use %o0/],
  ['a load into a local', calling('ld [%sp], %l3 !!\nretl; nop'), /%l3/],
  ['a call with %o7 unsaved', calling('call putchar !!\nnop; retl; nop'), /overwrites %o7/],
  [
    'a call from a main with no save',
    'main: mov 65, %o0\ncall putchar !!\nnop; retl; nop',
    /main has no `save`/,
  ],
]);

const frame = (size: number, body = '') =>
  calling(`save %sp, ${size}, %sp !!\n${body}\nret; restore`);

catches('stack-frame', [
  ['a misaligned frame', frame(-92), /multiple of 8.*-96/s],
  ['a positive frame', frame(96), /must be negative.*-96/s],
  ['a frame with no save area', frame(-16), /too small.*-96/s],
  ['a frame too small to call from', frame(-64, 'call getpid; nop'), /that calls.*-96/s],
  ['a variable below the frame', frame(-96, 'st %g0, [%fp - 100]'), /-192/],
  [
    "a variable in the callee's argument words",
    `${frame(-96, 'st %g0, [%fp - 24]; call g; mov 1, %o1')}\ng: ${SAVE}; st %i1, [%fp + 72]; ret; restore`,
    /-120/,
  ],
  ['a save that sets no %sp', calling('save !!\nret; restore'), /does not set %sp/],
  [
    'a push of one word before a call',
    main('sub %sp, 4, %sp !!\ncall getpid; nop'),
    /move it by 8/,
  ],
]);

catches('save-area', [
  ['a store at %sp', main('st %g0, [%sp + 4] !!'), /%sp \+ 4.*%l1/],
  ['a variable too far below %fp', main('st %g0, [%fp - 40] !!'), /%i6|%fp.*-136/s],
  ['a missing minus sign', main('st %g0, [%fp + 4] !!'), /caller's %l1.*minus/s],
  [
    'a buffer that runs into the frame above',
    main('sub %fp, 4, %o0; set format, %o1\ncall strcpy !!\nnop', FORMAT),
    /strcpy writes to %fp \+ 0/,
  ],
  [
    'a read into the save area',
    main('clr %o0; mov %sp, %o1; mov 4, %o2; mov 3, %g1\nta 0 !!'),
    /read writes to %sp \+ 0/,
  ],
]);

catches('uninitialized', [
  ['a branch on a local', main(`cmp %l0, 0\n${BRANCH}`), /%l0, which was never written/],
  ['a branch at _start', `_start: tst %g2\n${BRANCH} mov 1, %g1; ta 0`, /%g2/],
  ['a branch with no comparison', main(`nop\n${BRANCH}`), /condition codes.*`cmp`/s],
  [
    'an argument looked for in an out',
    calling(`${SAVE}; tst %o0\n${BRANCH} ret; restore`),
    /in %i0/,
  ],
  [
    'a sum that was never cleared',
    main('add %l1, 5, %l1; set format, %o0; mov %l1, %o1\ncall printf !!\nclr %o2', FORMAT),
    /printf in %o1 depends on %l1/,
  ],
  [
    'a missing argument',
    main('set format, %o0\ncall printf !!\nclr %o1', FORMAT),
    /printf in %o2 was never written/,
  ],
  [
    'an index',
    main('sll %l2, 2, %o0; and %o0, 4, %o0\nld [%fp + %o0], %o0 !!'),
    /address in %o0 depends on %l2/,
  ],
  [
    'an out kept across a call',
    main(`mov 5, %o3; call getpid; nop; tst %o3\n${BRANCH}`),
    /%o3.*library call at line 2/,
  ],
  [
    'flags kept across a call',
    main(`cmp %g0, 1; call getpid; nop\n${BRANCH}`),
    /Compare after the call/,
  ],
  [
    'a multiplier kept across .mul',
    main('mov 2, %o0; call .div; mov 1, %o1\ncall .mul !!\nnop'),
    /\.mul in %o1 may have been changed/,
  ],
  [
    'a variable on the stack',
    main(`ld [%fp - 4], %o0\ntst %o0\n${BRANCH}`),
    /memory.*loaded at line 2/,
  ],
  [
    'a word from malloc',
    main(`call malloc; mov 8, %o0; ld [%o0], %o0; tst %o0\n${BRANCH}`),
    /never written/,
  ],
  ['a float', main('fcmps %f4, %f5; nop\nfbe 1f !!\nnop; 1:'), /%f[45]/],
  [
    'a string with no end',
    main('mov 65, %o0; stb %o0, [%fp - 4]\ncall puts !!\nsub %fp, 4, %o0'),
    /puts reads.*zero byte/s,
  ],
  [
    'a length for write',
    main('mov 1, %o0; set format, %o1; and %l0, 1, %o2; mov 4, %g1\nta 0 !!', FORMAT),
    /write in %o2/,
  ],
  [
    'a local that has been spilled and filled',
    main(
      `call deep; mov 20, %o0; tst %l5\n${BRANCH}`,
      `deep: ${SAVE}; subcc %i0, 1, %o0; be 1f; nop; call deep; nop; 1: ${RETURN}`,
    ),
    /%l5/,
  ],
]);

const WAIT = 'nop; nop; nop';

catches('stale-y', [
  ['a %y never set', main('mov 9, %o0\nsdiv %o0, 3, %o0 !!'), /never set.*sra %o0, 31/s],
  [
    'a %y left by a multiplication',
    main('mov -3, %o0; umul %o0, 7, %o1; mov 9, %o0\nudiv %o0, 3, %o0 !!'),
    /holds 6.*multiplication at line 2/,
  ],
  [
    'a %y set before a library call',
    main('wr %g0, %y; call getpid; nop\nudiv %o0, 3, %o0 !!'),
    /library call/,
  ],
  [
    'a %y of 0 for a negative dividend',
    main(`wr %g0, %y; mov -9, %o0; ${WAIT}\nsdiv %o0, 3, %o0 !!`),
    /%o0 is negative/,
  ],
  [
    'a %y set for another dividend',
    main(
      `mov -9, %o0; sra %o0, 31, %g1; wr %g1, %y; ${WAIT}; sdiv %o0, -3, %o0\nsdiv %o0, 3, %o0 !!`,
    ),
    /earlier division/,
  ],
]);

catches('write-delay', [
  ['a read of %y', main('wr %g0, 5, %y; nop; nop\nrd %y, %o0 !!'), /one more instruction/],
  ['a divide', main('mov 9, %o0; wr %g0, %y\nudiv %o0, 3, %o0 !!'), /3 more instructions/],
]);

catches(
  'write-delay',
  [
    ['a save after wr %wim', '_start: wr %g0, %wim; nop\nsave !!\nta 0', /%wim/],
    [
      'the FPU just turned on',
      '_start: set 0x1080, %g1; wr %g1, %psr\nfmovs %f0, %f1 !!\nta 0',
      /%psr/,
    ],
  ],
  { machine: 'leon3' },
);

const withBlock = (body: string) => main(`call malloc; mov 10, %o0; mov %o0, %l0\n${body}`, FORMAT);
const FREE = 'call free; mov %l0, %o0';

catches('heap', [
  [
    'a load after free',
    withBlock(`${FREE}\nld [%l0 + 4], %o0 !!`),
    /use after free.*10 bytes allocated at line 2 and freed at line 3/,
  ],
  ['a double free', withBlock(`${FREE}\n${FREE} !!`), /double free.*already freed at line 3/],
  ['a store just past the end', withBlock('stb %g0, [%l0 + 10] !!'), /offset 10, past the end/],
  ['a word that straddles the end', withBlock('st %g0, [%l0 + 8] !!'), /takes 12 bytes/],
  ['a store before the start', withBlock('st %g0, [%l0 - 4] !!'), /before the start/],
  [
    'a copy with no room for the zero',
    withBlock('add %l0, 5, %o0; set format, %o1\ncall strcpy !!\nnop'),
    /strcpy writes/,
  ],
  [
    'a free of a pointer that has moved',
    withBlock('call free !!\nadd %l0, 4, %o0'),
    /4 bytes into/,
  ],
  ['a free of a variable', withBlock('set format, %o0\ncall free !!\nnop'), /malloc did not give/],
]);

describe('the checks together', () => {
  const LOOP = main(
    'mov 3, %l0\n1: st %g0, [%sp]\ndeccc %l0; bne 1b; nop\nagain: cmp %l1, 0; be 2f; nop; 2:',
  );
  const namesWith = (prepare) => examine(LOOP, { prepare }).warnings.map(({ name }) => name);

  test('warn once for each place', () => {
    expect(namesWith(undefined)).toEqual(['save-area', 'uninitialized']);
  });

  test.each([false, true])(
    'know what main is given, having begun at its entry: %s',
    (fromEntry) => {
      const source =
        'main: ld [%o1], %g0; ld [%g7], %g0; cmp %o0, %o2; be 1f; tst %o3\n1: be 2f; nop\n2: ret; nop';
      const { warnings } = examine(source, { fromEntry });
      expect(warnings.map(({ name, line }) => `${name} ${line}`)).toEqual([
        'uninitialized 2',
        'wrong-return 3',
      ]);
    },
  );

  test('can each be turned off', () => {
    expect(namesWith(({ checks }) => checks.setEnabled('save-area', false))).toEqual([
      'uninitialized',
    ]);
  });

  test('assume the best after they forget', () => {
    const names = namesWith(({ machine, checks, index }) => {
      machine.setBreakpoints([index.symbolNamed('again').value]);
      machine.run(1000);
      checks.forget();
    });
    expect(names).toEqual(['save-area']);
  });
});
