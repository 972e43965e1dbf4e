import { enforceLimit } from '../../object/limits.js';
import { Mistake } from '../reporter.js';
import { type Expression, isConstant, MODIFIERS, type Unary } from '../values/expression.js';
import { OPERATORS, type Operator } from '../values/operators.js';
import type { AssemblySymbol, SymbolTable } from '../values/symbols.js';
import {
  BANG,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COMMA,
  END,
  isDigit,
  isNamePart,
  isNameStart,
  MINUS,
  OPEN_PAREN,
  PERCENT,
  PLUS,
  SEMICOLON,
  SLASH,
  TILDE,
} from './characters.js';
import { atString, readCharacterConstant, readInteger, readString } from './literals.js';
import { registerNamed } from './register-names.js';
import type { Scanner } from './scanner.js';
import { unknownPercentName } from './unknown-names.js';

const [BACKWARD, FORWARD] = [...'bf'].map((letter) => letter.charCodeAt(0));
const PERCENT_NAME = /%(\w+)/y;

function operatorAt(line: string, position: number): Operator | undefined {
  return OPERATORS.find(({ text }) => line.startsWith(text, position));
}

export class ExpressionParser {
  /** How many symbols have been read, by which a caller can tell that text depends on one. */
  namesRead = 0;
  private depth = 0;
  /** In a condition, `!` is an operator and not the start of a comment. */
  private inCondition = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly symbols: SymbolTable,
    /** Makes a label for `.`. */
    private readonly here: () => AssemblySymbol,
  ) {}

  /** Stops before `+ %reg`, which belongs to an address. */
  parse(): Expression {
    this.depth = 0;
    this.inCondition = false;
    return this.chain();
  }

  parseCondition(): Expression {
    this.depth = 0;
    this.inCondition = true;
    return this.chain();
  }

  private chain(): Expression {
    const start = this.scanner.next();
    const first = this.operand();
    let operator = this.operator();
    if (!operator) return first;
    const operands = [first];
    const operators: Operator[] = [];
    for (; operator; operator = this.operator()) {
      operators.push(operator);
      operands.push(this.operand());
    }
    return { kind: 'chain', operands, operators, place: this.scanner.place(start) };
  }

  private operator(): Operator | undefined {
    const { scanner } = this;
    const next = scanner.peek();
    if (next === END || next === COMMA || next === CLOSE_BRACKET || next === CLOSE_PAREN)
      return undefined;
    if (next === SEMICOLON) return undefined;
    if (next === BANG && this.depth === 0 && !this.inCondition) return undefined;
    if (next === SLASH && scanner.atEnd()) return undefined;
    const start = scanner.position;
    const operator = operatorAt(scanner.text, start);
    if (!operator || (next === PERCENT && this.atRegister())) return undefined;
    scanner.position += operator.text.length;
    if (next !== PLUS || scanner.peek() !== PERCENT || !this.atRegister()) return operator;
    scanner.position = start;
    return undefined;
  }

  private atRegister(): boolean {
    PERCENT_NAME.lastIndex = this.scanner.position;
    const name = PERCENT_NAME.exec(this.scanner.text)?.[1];
    return name !== undefined && registerNamed(name) !== undefined;
  }

  private operand(): Expression {
    const { scanner } = this;
    const next = scanner.peek();
    if (isDigit(next)) return this.numberOrLabel();
    if (isNameStart(next)) return this.symbol();
    if (atString(scanner)) return readCharacterConstant(scanner);
    enforceLimit('expression nesting', ++this.depth, scanner.line);
    const nested = this.nested(next);
    this.depth--;
    return nested;
  }

  private nested(next: number): Expression {
    const { scanner } = this;
    if (next === PERCENT) return this.modified();
    if (scanner.accept(OPEN_PAREN)) {
      const inner = this.chain();
      scanner.expect(CLOSE_PAREN);
      return inner;
    }
    if (scanner.accept(PLUS)) return this.operand();
    if (scanner.accept(MINUS)) return this.unary('-');
    if (scanner.accept(TILDE)) return this.unary('~');
    if (this.inCondition && scanner.accept(BANG)) return this.unary('!');
    throw scanner.unexpected('a value');
  }

  private unary(operator: Unary['operator']): Expression {
    const operand = this.operand();
    if (operator === '-' && typeof operand === 'number') return 0 - operand;
    return { kind: 'unary', operator, operand };
  }

  private modified(): Expression {
    const { scanner } = this;
    const start = scanner.position++;
    const name = scanner.word();
    const modifier = MODIFIERS.get(name) ?? MODIFIERS.get(name.toLowerCase());
    if (modifier) return this.unary(modifier);
    if (name === 'section_symbol') return this.sectionSymbol(start);
    if (!registerNamed(name)) throw unknownPercentName(name, start);
    throw new Mistake(
      'register-in-expression',
      `the register \`%${name}\` cannot be part of an expression`,
      'An address is `reg + reg`, `reg + constant` or `reg - constant`. Compute any other first.',
      start,
    );
  }

  /** Sun's cc refers to one debugging section from another in this way. */
  private sectionSymbol(start: number): Expression {
    const { scanner } = this;
    scanner.expect(OPEN_PAREN);
    if (!atString(scanner)) throw scanner.unexpected('the name of a section, in quotes');
    const symbol = this.symbols.use(readString(scanner), scanner.line, start);
    scanner.expect(CLOSE_PAREN);
    this.namesRead++;
    return symbol;
  }

  private numberOrLabel(): Expression {
    const { scanner } = this;
    const start = scanner.position;
    let end = start + 1;
    while (isDigit(scanner.at(end))) end++;
    const suffix = scanner.at(end);
    if ((suffix !== FORWARD && suffix !== BACKWARD) || isNamePart(scanner.at(end + 1))) {
      return readInteger(scanner);
    }
    scanner.position = end + 1;
    this.namesRead++;
    const digits = scanner.text.slice(start, end);
    return this.symbols.useNumeric(digits, suffix === FORWARD, scanner.line, start);
  }

  /** The name right here, or its value if that is a constant already. */
  symbol(): Expression {
    const { scanner } = this;
    const start = scanner.position;
    const name = scanner.word();
    this.namesRead++;
    if (name === '.') return this.here();
    const symbol = this.symbols.use(name, scanner.line, start);
    return isConstant(symbol.value) ? symbol.value : symbol;
  }
}
