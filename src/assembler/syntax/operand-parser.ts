/** Reads an instruction's operands, without knowing which instruction it is. */
import { G0, registerName } from '../../isa/registers.js';
import { Mistake, type Reporter } from '../reporter.js';
import { type Expression, MODIFIERS } from '../values/expression.js';
import { CLOSE_BRACKET, COMMA, HASH, MINUS, OPEN_BRACKET, PERCENT, PLUS } from './characters.js';
import type { ExpressionParser } from './expression-parser.js';
import { type NamedRegister, registerNamed, shortRegisterAt } from './register-names.js';
import type { Scanner } from './scanner.js';
import { unknownPercentName } from './unknown-names.js';

export interface WrittenOperand {
  /** A `sum` is an address without brackets. */
  shape: 'register' | 'value' | 'sum' | 'memory';
  bank: NamedRegister['bank'];
  /** The register, or an address's first one. */
  register: number;
  /** An address's second register. */
  index: number;
  /** The value, or an address's constant. */
  value: Expression | undefined;
  asi: Expression | undefined;
  readonly position: number;
}

/** `%13` is nearly always `%l3`, and `%02` is `%o2`. */
const LOOK_ALIKES: Readonly<Record<string, string>> = { '0': 'o', '1': 'l' };

export class OperandParser {
  constructor(
    private readonly scanner: Scanner,
    private readonly expressions: ExpressionParser,
    private readonly reporter: Reporter,
  ) {}

  parseAll(): WrittenOperand[] {
    const { scanner } = this;
    if (scanner.atEnd()) return [];
    const operands = [this.operand()];
    while (scanner.acceptComma()) operands.push(this.operand());
    return operands;
  }

  private operand(): WrittenOperand {
    const { scanner } = this;
    const first = scanner.peek();
    const operand: WrittenOperand = {
      shape: 'value',
      bank: 'r',
      register: G0,
      index: G0,
      value: undefined,
      asi: undefined,
      position: scanner.position,
    };
    const isMemory = first === OPEN_BRACKET;
    if (isMemory) scanner.position++;
    this.terms(operand);
    if (operand.bank !== 'r' && (isMemory || operand.shape === 'sum'))
      throw notAnAddress(operand.position);
    if (!isMemory) return operand;
    scanner.expect(CLOSE_BRACKET);
    operand.shape = 'memory';
    const next = scanner.peek();
    if (next !== COMMA && next !== HASH && !scanner.atEnd()) operand.asi = this.expressions.parse();
    return operand;
  }

  private terms(operand: WrittenOperand): void {
    const { scanner } = this;
    let first = this.register();
    if (!first) {
      operand.value = this.expressions.parse();
      if (!scanner.accept(PLUS)) return;
      first = this.register() as NamedRegister;
    }
    operand.bank = first.bank;
    operand.register = first.number;
    operand.shape = operand.value === undefined ? 'register' : 'sum';
    const next = scanner.peek();
    if (next !== PLUS && next !== MINUS) return;
    if (operand.value !== undefined) throw notAnAddress(operand.position);
    operand.shape = 'sum';
    const second = scanner.accept(PLUS) ? this.register() : undefined;
    if (second) operand.index = second.number;
    else operand.value = this.expressions.parse();
    const hasThirdTerm = scanner.peek() === PLUS || scanner.peek() === MINUS;
    if (hasThirdTerm || (second && second.bank !== 'r')) throw notAnAddress(operand.position);
  }

  /** Takes the register that comes next, if one does. */
  private register(): NamedRegister | undefined {
    const { scanner } = this;
    if (scanner.peek() !== PERCENT) return undefined;
    const start = scanner.position;
    const short = shortRegisterAt(scanner, start + 1);
    if (short) {
      scanner.position += 3;
      return short;
    }
    scanner.position++;
    const name = scanner.word();
    if (!MODIFIERS.has(name) && !MODIFIERS.has(name.toLowerCase()))
      return registerNamed(name) ?? this.numberedRegister(name, start);
    scanner.position = start;
    return undefined;
  }

  private numberedRegister(digits: string, position: number): NamedRegister {
    const number = Number(digits);
    if (!/^\d\d?$/.test(digits) || number > 31) throw unknownPercentName(digits, position);
    const actual = `%${registerName(number)}`;
    const meant = `${LOOK_ALIKES[digits[0]]}${digits[1]}`;
    const hint = registerNamed(meant)
      ? `Did you mean \`%${meant}\`, with a letter?`
      : `Write \`${actual}\` if you mean that.`;
    const message = `\`%${digits}\` is register ${number}, which is \`${actual}\``;
    this.reporter.warn({ name: 'numbered-register', message, hint }, this.scanner.place(position));
    return { bank: 'r', number };
  }
}

function notAnAddress(position: number): Mistake {
  return new Mistake(
    'bad-address',
    'an address is one integer register, plus another or a constant',
    'Compute the rest with `add` first.',
    position,
  );
}
