/** Numbers, strings and character constants. */
import { C_ESCAPES } from '../../isa/escapes.js';
import { Mistake } from '../reporter.js';
import { type Constant, narrow } from '../values/operators.js';
import { BACKSLASH, DOUBLE_QUOTE, END, isDigit, isNamePart, QUOTE, ZERO } from './characters.js';
import type { Scanner } from './scanner.js';

const NUMERIC_ESCAPE = /([0-7]{1,3})|[xX]([\da-fA-F]+)/y;
/** C's suffixes come along with constants from headers. */
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)u?l{0,2}u?$/i;
const FLOAT = /^0[rfd][\d.in]|^0r$|^\d+\.|^\d+e\d*$/i;
/** The rest of a single-quoted string, as opposed to what follows GNU's unclosed `'c`. */
const STRING_TAIL = /(?:\\.|[^'\\!,])*'/y;
const HEX_MARK = 'x'.charCodeAt(0);
/** The value of each byte as a digit, or more than any base. */
const DIGIT_VALUES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const value = Number.parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? 16 : value;
});
/** A number holds this many digits exactly, even hex ones. */
const EXACT_DIGITS = 13;
const WIDEST_NUMBER = 80;

function badNumber(text: string, position: number): Mistake {
  let hint = 'Write decimal as 31, hex as 0x1f and octal as 037. A name cannot start with a digit.';
  if (/^0\d+$/.test(text)) hint = 'A leading 0 means octal, which has no 8 or 9. Leave it out.';
  else if (FLOAT.test(text)) {
    hint = 'Put a floating-point value in memory with `.single` or `.double`, and load it.';
  }
  return new Mistake('bad-number', `\`${text}\` is not an integer`, hint, position);
}

/** Reads plain decimal and hex on the spot, since most lines have one. */
export function readInteger(scanner: Scanner): Constant {
  const start = scanner.position;
  const hasZero = scanner.at(start) === ZERO;
  const isHex = hasZero && scanner.at(start + 1) === HEX_MARK;
  const base = isHex ? 16 : 10;
  const first = isHex ? start + 2 : start;
  let value = 0;
  let end = first;
  for (; end < scanner.length; end++) {
    const digit = DIGIT_VALUES[scanner.at(end)];
    if (digit >= base) break;
    value = value * base + digit;
  }
  const isOctal = !isHex && hasZero && end > start + 1;
  if (!isOctal && end > first && end - first <= EXACT_DIGITS && !isNamePart(scanner.at(end))) {
    scanner.position = end;
    return value;
  }
  return parseInteger(scanner.word(), start);
}

function parseInteger(text: string, start: number): Constant {
  const digits = INTEGER.exec(text)?.[1];
  if (digits === undefined) throw badNumber(text, start);
  const literal = isDigit(digits.charCodeAt(1)) && digits[0] === '0' ? `0o${digits}` : digits;
  if (digits.length <= EXACT_DIGITS) return Number(literal);
  if (digits.length <= WIDEST_NUMBER && BigInt(literal) >> 64n === 0n)
    return narrow(BigInt(literal));
  const hint = 'Split it over several directives.';
  throw new Mistake('bad-number', 'this number has more than 64 bits', hint, start);
}

/** One character of a string, or one escape. */
function readCharacter(scanner: Scanner): string {
  const { text } = scanner;
  if (scanner.at(scanner.position) !== BACKSLASH) return text.charAt(scanner.position++);
  NUMERIC_ESCAPE.lastIndex = ++scanner.position;
  const numeric = NUMERIC_ESCAPE.exec(text);
  if (numeric) {
    scanner.position = NUMERIC_ESCAPE.lastIndex;
    const [, octal, hex] = numeric;
    const value = octal ? Number.parseInt(octal, 8) : Number.parseInt(hex.slice(-2), 16);
    return String.fromCharCode(value & 0xff);
  }
  const letter = text.charAt(scanner.position++);
  return String.fromCharCode(C_ESCAPES.get(letter) ?? letter.charCodeAt(0));
}

export function atString(scanner: Scanner): boolean {
  const character = scanner.peek();
  return character === DOUBLE_QUOTE || character === QUOTE;
}

/** A string in either kind of quotes, as a byte string. */
export function readString(scanner: Scanner): string {
  if (!atString(scanner)) throw scanner.unexpected('a string in quotes');
  const start = scanner.position++;
  const quote = scanner.at(start);
  const close = scanner.text.indexOf(scanner.text[start], start + 1);
  const plain = scanner.text.slice(start + 1, close);
  if (close >= 0 && !plain.includes('\\')) {
    scanner.position = close + 1;
    return plain;
  }
  let value = '';
  for (let next = scanner.at(start + 1); next !== quote; next = scanner.at(scanner.position)) {
    if (next === END) throw unclosedString(scanner, start);
    value += readCharacter(scanner);
  }
  scanner.position++;
  return value;
}

function unclosedString(scanner: Scanner, start: number): Mistake {
  const curly = scanner.text.slice(start).search(/\xe2\x80[\x99\x9d]|[\x92\x94]\s*$/);
  if (curly >= 0) {
    scanner.position = start + curly;
    return scanner.unexpected('a closing quote');
  }
  const hint = `End it on the same line with ${scanner.text[start]}. Write a line break as \\n.`;
  return new Mistake('unclosed-string', 'this string is never closed', hint, start);
}

/** A string in an expression stands for its first character. */
export function readCharacterConstant(scanner: Scanner): number {
  const start = scanner.position;
  if (scanner.at(start) === QUOTE && scanner.at(start + 1) !== END) {
    const isEmpty = scanner.at(start + 1) === QUOTE && scanner.at(start + 2) !== QUOTE;
    scanner.position++;
    if (isEmpty) {
      scanner.position++;
      return 0;
    }
    const first = readCharacter(scanner).charCodeAt(0) || 0;
    STRING_TAIL.lastIndex = scanner.position;
    if (STRING_TAIL.test(scanner.text)) scanner.position = STRING_TAIL.lastIndex;
    return first;
  }
  return readString(scanner).charCodeAt(0) || 0;
}
