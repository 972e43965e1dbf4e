/** The `printf` command. Each value is converted to suit its conversion, as in gdb. */
import { MemoryError } from '../../debugger/expression/error.js';
import { unescapeBytes } from '../../debugger/expression/literals.js';
import { decay, toAddress, toFloatBits, toInteger } from '../../debugger/expression/operators.js';
import { parseExpressionList } from '../../debugger/expression/parser.js';
import { DOUBLE_FLOAT, integerType, LONG_DOUBLE } from '../../debugger/expression/types.js';
import { bytesOf, integerValue, type Value } from '../../debugger/expression/value.js';
import { hex } from '../../isa/hex.js';
import { toByteString, toBytes } from '../../runtime/byte-string.js';
import {
  type Conversion,
  integerSize,
  pad,
  parseConversion,
} from '../../runtime/libc/stdio/conversion.js';
import { formatFloat } from '../../runtime/libc/stdio/format-float.js';
import { formatInteger } from '../../runtime/libc/stdio/format-integer.js';
import type { Context } from '../command.js';
import { CommandError } from '../command-error.js';
import { readCString } from '../wording/strings.js';

/** The most that one conversion may make. */
const WIDEST = 65_536;

function checkConversion({ letter, width, precision = 0, ...rest }: Conversion): void {
  if (letter === '') throw new CommandError('Incomplete format specifier at end of format string.');
  if (!'diouxXaAeEfFgGcsp'.includes(letter)) {
    throw new CommandError(`Unrecognized format specifier '${letter}' in printf.`);
  }
  if (rest.position > 0 || (rest.widthFrom ?? rest.precisionFrom) !== undefined) {
    throw new CommandError('"*" and "$" are not supported in printf.');
  }
  if (Math.max(width, precision) > WIDEST) {
    throw new CommandError(`A width or precision may be ${WIDEST} at most.`);
  }
}

function parseFormat(format: string): (string | Conversion)[] {
  const pieces: (string | Conversion)[] = [];
  let at = 0;
  for (let percent = format.indexOf('%'); percent >= 0; percent = format.indexOf('%', at)) {
    const conversion = parseConversion(format, percent + 1);
    if (conversion.letter !== '%') checkConversion(conversion);
    pieces.push(format.slice(at, percent), conversion.letter === '%' ? '%' : conversion);
    at = conversion.end;
  }
  return [...pieces, format.slice(at)];
}

function stringOf({ session }: Context, value: Value, limit = WIDEST): string {
  if (decay(value).type.kind === 'array') {
    return toByteString(bytesOf(value)).split('\0', 1)[0].slice(0, limit);
  }
  const address = toAddress(value);
  if (address === 0) return '(null)';
  const { bytes, end } = readCString(session.machine.memory, address, limit);
  if (end === 'unmapped') throw new MemoryError(address + bytes.length);
  return toByteString(Uint8Array.from(bytes));
}

function convert(context: Context, conversion: Conversion, value: Value): string {
  const { letter, length, precision } = conversion;
  if (letter === 's') return pad(conversion, stringOf(context, value, precision));
  if (letter === 'c') return pad(conversion, String.fromCharCode(toAddress(value) & 0xff));
  if (letter === 'p')
    return pad(conversion, toAddress(value) === 0 ? '(nil)' : hex(toAddress(value)));
  if ('diouxX'.includes(letter)) {
    const type = integerType(integerSize(length), 'di'.includes(letter));
    return formatInteger(conversion, toInteger(integerValue(type, toInteger(value))));
  }
  const type = length === 'L' ? LONG_DOUBLE : DOUBLE_FLOAT;
  return formatFloat(conversion, type.format, toFloatBits(value, type));
}

export async function printfBytes(context: Context, args: string): Promise<Uint8Array> {
  const match = /^"((?:[^"\\]|\\.)*)"\s*(?:,(.*))?$/.exec(args);
  if (!match) throw new CommandError('Bad format string.  Write printf "FORMAT", EXPRESSION...');
  const pieces = parseFormat(toByteString(unescapeBytes(match[1])));
  const expressions = match[2] === undefined ? [] : parseExpressionList(match[2]);
  if (expressions.length !== pieces.filter((piece) => typeof piece !== 'string').length) {
    throw new CommandError('Wrong number of arguments for specified format-string');
  }
  let text = '';
  let next = 0;
  for (const piece of pieces) {
    if (typeof piece === 'string') text += piece;
    else
      text += convert(context, piece, await context.evaluator.evaluateScalar(expressions[next++]));
  }
  return toBytes(text);
}
