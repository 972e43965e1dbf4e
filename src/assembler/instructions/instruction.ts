/** Assembles one instruction statement. */
import { ANNUL_BIT, FIELD_SHIFT, IMMEDIATE_BIT, SIMM13_MAX, SIMM13_MIN } from '../../isa/fields.js';
import { RD } from '../../isa/formats.js';
import { bitsOf, type Form, type FormOperand } from '../../isa/forms.js';
import type { Assembly } from '../assembly.js';
import { FIELDS } from '../output/fields.js';
import { Mistake } from '../reporter.js';
import type { WrittenOperand } from '../syntax/operand-parser.js';
import { v9Only } from '../syntax/unknown-names.js';
import {
  type Expression,
  HI,
  isConstant,
  LO,
  LOW_PART_MASK,
  type Modifier,
  type Unary,
} from '../values/expression.js';
import { toInt32 } from '../values/operators.js';
import type { AssemblySymbol } from '../values/symbols.js';
import { encode, valueBits } from './encode.js';
import type { Encoded } from './known-lines.js';
import { matchForm, wrongOperands } from './match.js';

const SET_OPERANDS: readonly FormOperand[] = [{ kind: 'simm13' }, RD];

const fitsSimm13 = (value: number): boolean => value >= SIMM13_MIN && value <= SIMM13_MAX;

/** Pads up to a word, as after a string in the text section, and takes the labels along. */
function realign(assembly: Assembly): void {
  const { fragment } = assembly;
  const labels = fragment.labelsHere();
  fragment.align({ boundary: 4 });
  for (const label of labels) fragment.place(label);
  assembly.warn({
    name: 'misaligned-instruction',
    message: 'this instruction was not on a 4-byte boundary, so it has been moved to the next',
    hint: 'Put `.align 4` after the data above, before any label.',
  });
}

/** Readies the current section for an instruction, and gives its offset. */
function begin(assembly: Assembly): number {
  const { fragment } = assembly;
  assembly.requireContents();
  if (fragment.size & 3) realign(assembly);
  if (fragment.alignment < 4) fragment.alignment = 4;
  if (fragment.section.isUndeclared) fragment.section.executable = true;
  return fragment.size;
}

function finish(assembly: Assembly, offset: number): void {
  assembly.recordLine(offset, true, assembly.compilerLines.locationIn(assembly.fragment));
}

function readAnnulBit({ scanner, operation }: Assembly, isBranch: boolean): number {
  let bit = 0;
  while (scanner.acceptComma()) {
    const position = scanner.position - 1;
    const suffix = scanner.name('an operand').toLowerCase();
    if (suffix === 'pt' || suffix === 'pn')
      throw v9Only(`,${suffix}`, 'Leave the prediction out.', position);
    if (suffix !== 'a' || !isBranch) {
      const hint = `Put no comma before the first operand. ${isBranch ? 'The one suffix is' : 'Only a branch takes'} \`,a\`, to annul.`;
      throw new Mistake(
        'bad-suffix',
        `\`${operation}\` cannot take \`,${suffix}\``,
        hint,
        position,
      );
    }
    bit = ANNUL_BIT;
  }
  return bit;
}

/** Takes gcc's `%gdop(symbol)`, which follows the operands of a load from the offset table. */
function takeMarker(assembly: Assembly, written: WrittenOperand[]): boolean {
  const { value, position } = written[written.length - 1] ?? {};
  if (typeof value !== 'object' || value.kind !== 'unary') return false;
  if (typeof value.operator === 'string' || value.operator.field !== 'marker') return false;
  assembly.addFixup(assembly.fragment.size, FIELDS.marker, value, position);
  written.pop();
  return true;
}

/** By the manual, a `call` of a small constant is a `jmpl`. */
function callsSmallConstant(form: Form, written: readonly WrittenOperand[]): boolean {
  if (form.instruction.category !== 'call') return false;
  const { value } = written[0];
  return typeof value === 'number' && fitsSimm13(value | 0);
}

/** Sun's assembler takes `cmp 0, %o0`. Of several operands, the first is always a source. */
function zeroAsG0([first, ...rest]: readonly WrittenOperand[]): WrittenOperand[] | undefined {
  if (rest.length === 0 || first.shape !== 'value' || first.value !== 0) return undefined;
  return [{ ...first, shape: 'register', value: undefined }, ...rest];
}

function chooseForm(assembly: Assembly, forms: readonly Form[], written: WrittenOperand[]): Form {
  const form = matchForm(forms, written);
  if (form && callsSmallConstant(form, written)) {
    const jumps = forms.filter(({ instruction }) => instruction.category === 'jump');
    return matchForm(jumps, written) as Form;
  }
  if (form) return form;
  const withG0 = zeroAsG0(written);
  const fallback = withG0 && matchForm(forms, withG0);
  if (fallback) {
    written[0] = withG0[0];
    return fallback;
  }
  if (takeMarker(assembly, written)) return chooseForm(assembly, forms, written);
  const shapes = forms
    .filter(({ standing }) => standing !== 'tolerated')
    .map(({ operands }) => operands);
  throw wrongOperands(assembly.operation, shapes, written, assembly.scanner.position);
}

function append(assembly: Assembly, encoded: Encoded): void {
  const { scanner, fragment } = assembly;
  const offset = fragment.size;
  assembly.hazards.instruction(fragment, encoded, scanner.line);
  fragment.appendWord(encoded.word);
  finish(assembly, offset);
}

/** Adds the line's instruction if it is like an earlier one, and says whether it is. */
export function addKnownInstruction(assembly: Assembly): boolean {
  const { scanner, knownLines } = assembly;
  const known = knownLines.find(scanner);
  if (!known) return false;
  const { encoded, fixup } = known;
  assembly.operation = encoded.mnemonic;
  assembly.operationStart = encoded.start;
  const offset = begin(assembly);
  if (fixup) {
    scanner.position = knownLines.nameStart;
    const operand = assembly.expressions.symbol();
    // A constant goes straight into the word, and may call for another form.
    if (isConstant(operand)) return false;
    const model = fixup.expression as AssemblySymbol | Unary;
    const expression: Expression =
      model.kind === 'unary' ? { kind: 'unary', operator: model.operator, operand } : operand;
    assembly.addFixup(offset, fixup.field, expression, fixup.position);
  }
  scanner.position = scanner.length - encoded.tail;
  append(assembly, encoded);
  return true;
}

export function assembleInstruction(assembly: Assembly, forms: readonly Form[]): void {
  const { scanner, expressions, reporter, operation: mnemonic, operationStart: start } = assembly;
  const { fixups } = assembly.fragment;
  const { namesRead } = expressions;
  const { warningCount } = reporter;
  const fixupCount = fixups.length;
  // Fixups are made for the offset that the word will have.
  begin(assembly);
  const annulBit = readAnnulBit(assembly, forms[0].instruction.category === 'branch');
  const written = assembly.operands.parseAll();
  scanner.expectEnd();
  const form = chooseForm(assembly, forms, written);
  const word = encode(assembly, form, written) | annulBit;
  const tail = scanner.length - scanner.position;
  const encoded = { word, instruction: form.instruction, mnemonic, start, tail };
  const names = expressions.namesRead - namesRead;
  const isPlain =
    names <= 1 && fixups.length - fixupCount === names && reporter.warningCount === warningCount;
  if (isPlain && start === assembly.lineStart) {
    assembly.knownLines.add(scanner, encoded, names === 0 ? undefined : fixups[fixupCount]);
  }
  append(assembly, encoded);
}

/** `set` is an `or`, a `sethi` or both, by what is known of the value at this point. */
export function assembleSet(assembly: Assembly): void {
  const { scanner, fragment } = assembly;
  const offset = begin(assembly);
  const written = assembly.operands.parseAll();
  scanner.expectEnd();
  const [source, target] = written;
  const fits = written.length === 2 && source.shape === 'value' && target.shape === 'register';
  if (!fits || target.bank !== 'r')
    throw wrongOperands('set', [SET_OPERANDS], written, scanner.position);

  const operand = source.value as Expression;
  const known = assembly.constantNow(operand, source.position);
  const constant = known === undefined ? undefined : toInt32(known);
  const part = (operator: Modifier): number => {
    const value =
      constant === undefined
        ? ({ kind: 'unary', operator, operand } as const)
        : operator.fold?.(constant);
    return valueBits(
      assembly,
      operator === HI ? FIELDS.imm22 : FIELDS.simm13,
      value as Expression,
      source.position,
    );
  };
  const destination = target.register << FIELD_SHIFT.rd;
  const or = bitsOf('or') | destination | IMMEDIATE_BIT;
  if (constant !== undefined && fitsSimm13(constant)) {
    fragment.appendWord(or | valueBits(assembly, FIELDS.simm13, constant, source.position));
  } else {
    const needsLow = constant === undefined || (constant & LOW_PART_MASK) !== 0;
    if (needsLow) assembly.hazards.twoWordSet(fragment, assembly.statementPlace());
    fragment.appendWord(bitsOf('sethi') | destination | part(HI));
    if (needsLow) fragment.appendWord(or | (target.register << FIELD_SHIFT.rs1) | part(LO));
  }
  finish(assembly, offset);
}
