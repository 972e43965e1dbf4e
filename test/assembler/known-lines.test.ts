import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assembleText, hexOf, objectOf, sectionOf, wordsIn } from './support.js';

const STATEMENTS = [
  'call NAME',
  'call NAME, 0 ! NAME',
  'bne,a NAME',
  'bne ,a NAME',
  'sethi %hi(NAME), %g1',
  'ld [%g1+%lo(NAME)], %o0',
  'ld [%g1-NAME], %o0',
  'ld [%l7+%g1], %g1, %gdop(NAME)',
  'mov NAME, %o0',
  'mov NAME+4, %o0; nop',
  "mov '!', %o0; call NAME",
  'cmp NAME, %o0',
  'ta NAME',
  'nop // NAME',
  'ret',
  'fcmps %f0, %f1',
  'fbe NAME',
  '1: .byte 1',
  '.section ".bss"',
  '.text',
  '.macro ret; unimp; .endm',
];
const NAMES = ['a', 'far', '.L1', 'small', 'large', 'zero', 'later', '.', '1f', '1b', '8', 'o0'];

const statement = fc
  .tuple(fc.constantFrom(...STATEMENTS), fc.constantFrom(...NAMES))
  .map(([text, name]) => text.replaceAll('NAME', name));

function outcome(statements: string[], indent: string) {
  const body = statements.map((text) => `${indent}${text}\n`).join('');
  const source = `small = 4; large = 0x12345; zero = 0\na: 1: nop\n${body}.text; .align 4\n.L1: 1: nop\nlater = 12`;
  const { object, diagnostics } = assembleText(source);
  return {
    diagnostics: diagnostics.map(({ sourceLine: _, ...rest }) => rest),
    symbols: object?.symbols,
    sections: object?.sections.map(({ lines, ...rest }) => ({ ...rest, lines: [...lines] })),
  };
}

test('a line like an earlier one gives what it would give if it were read afresh', () => {
  const similarLines = fc
    .tuple(fc.constantFrom(...STATEMENTS), fc.array(fc.constantFrom(...NAMES), { maxLength: 4 }))
    .map(([text, names]) => names.map((name) => text.replaceAll('NAME', name)));
  const program = fc.tuple(similarLines, fc.array(statement, { maxLength: 2 }));
  const property = fc.property(program, ([similar, others]) => {
    const statements = [...similar, ...others, ...similar];
    // A line that starts with a separator is never looked up.
    expect(outcome(statements, ' ')).toEqual(outcome(statements, ';'));
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test('lines that differ only in their symbol each get their own', () => {
  const object = objectOf(' sethi %hi(first), %g1\n sethi %hi(second), %g1\n');
  const names = sectionOf(object).relocations.map(({ symbol }) => object.symbols[symbol].name);
  expect(names).toEqual(['first', 'second']);
  expect(wordsIn(object)).toEqual([0x03000000, 0x03000000]);
});

test('a long line is taken up again after each macro call in it', () => {
  const source = `! é\n.macro pad; nop; .endm; ${'pad; '.repeat(100)}retl; pad`;
  expect(hexOf(source)).toBe(`${'01000000'.repeat(100)}81c3e00801000000`);
});
