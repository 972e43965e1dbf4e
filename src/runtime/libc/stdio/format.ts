/** Turns a `printf` format and its arguments into text. */
import { DOUBLE, QUAD } from '../../../machine/fpu/format.js';
import { Arguments } from '../../arguments.js';
import { errorMessage, SystemError } from '../../errno.js';
import type { Process } from '../../process.js';
import { MAX_TEXT_LENGTH, UNLIMITED, type UserMemory } from '../../user-memory.js';
import { NULL } from '../routine.js';
import { type Conversion, integerSize, pad, parseConversion } from './conversion.js';
import { formatFloat } from './format-float.js';
import { addInteger } from './format-integer.js';
import { TextBuilder } from './text-builder.js';

type Piece = string | Conversion;

interface ParsedFormat {
  readonly pieces: readonly Piece[];
  readonly isPositional: boolean;
}

type ArgumentsAt = (position: number) => Arguments;

const INTEGER_LETTERS = 'diouxXbB';
const FLOAT_LETTERS = 'aAeEfFgG';
const WORD_LETTERS = 'cCsSpn';
const NULL_STRING = '(null)';
const MAX_POSITION = 4096;

/** A program prints with a few formats many times, so they are parsed once. */
const parsed = new Map<string, ParsedFormat>();
const MAX_CACHED_FORMATS = 256;
const MAX_CACHED_LENGTH = 1024;

function parseFormat(format: string): ParsedFormat {
  const pieces: Piece[] = [];
  for (let at = 0; at < format.length; ) {
    const percent = format.indexOf('%', at);
    if (percent !== at) pieces.push(format.slice(at, percent < 0 ? undefined : percent));
    if (percent < 0) break;
    const conversion = parseConversion(format, percent + 1);
    const { letter } = conversion;
    at = conversion.end;
    if (letter === '%') pieces.push('%');
    else if (letter === 'm' || argumentWords(conversion) > 0) pieces.push(conversion);
    else if (letter !== '') pieces.push(format.slice(percent, at));
  }
  const isPositional = pieces.some((piece) => typeof piece !== 'string' && piece.position > 0);
  const result = { pieces, isPositional };
  if (parsed.size === MAX_CACHED_FORMATS) parsed.clear();
  if (format.length <= MAX_CACHED_LENGTH) parsed.set(format, result);
  return result;
}

const isQuad = ({ length }: Conversion): boolean => integerSize(length) === 8;

function argumentWords(conversion: Conversion): number {
  const { letter, length } = conversion;
  if (letter === '') return 0;
  if (INTEGER_LETTERS.includes(letter)) return integerSize(length) === 8 ? 2 : 1;
  if (FLOAT_LETTERS.includes(letter)) return isQuad(conversion) ? 1 : 2;
  return WORD_LETTERS.includes(letter) ? 1 : 0;
}

class KeptArguments extends Arguments {
  private index = 0;

  constructor(
    memory: UserMemory,
    private readonly words: readonly number[],
  ) {
    super(memory);
  }

  int(): number {
    return this.words[this.index++] ?? 0;
  }
}

/** With `%2$d`, the whole format must be read to learn where each argument starts. */
function byPosition(pieces: readonly Piece[], args: Arguments, memory: UserMemory): ArgumentsAt {
  const sizes: number[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string') continue;
    const { position, widthFrom = 0, precisionFrom = 0 } = piece;
    if (Math.max(position, widthFrom, precisionFrom) > MAX_POSITION)
      throw new SystemError('EINVAL');
    sizes[position] = argumentWords(piece);
    sizes[widthFrom] = 1;
    sizes[precisionFrom] = 1;
  }
  sizes[0] = 0;
  const words = Array.from(sizes, (size = 1) => Array.from({ length: size }, () => args.int()));
  return (position) => new KeptArguments(memory, words[position]);
}

const output = new TextBuilder();

/** The result holds until the next call. */
export function formatText(process: Process, format: string, args: Arguments): TextBuilder {
  const { pieces, isPositional } = parsed.get(format) ?? parseFormat(format);
  const argumentsAt = isPositional ? byPosition(pieces, args, process.memory) : () => args;
  const text = output.restart();
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      text.add(piece);
      continue;
    }
    const conversion = withStars(piece, argumentsAt);
    const { width, precision = 0, letter } = conversion;
    const least = letter === 's' ? width : Math.max(width, precision);
    if (text.length + least > MAX_TEXT_LENGTH) throw new SystemError('EOVERFLOW');
    addConverted(text, process, conversion, argumentsAt(piece.position));
  }
  return text;
}

/** Fills in a width or precision that is given as `*`. */
function withStars(given: Conversion, argumentsAt: ArgumentsAt): Conversion {
  const { widthFrom, precisionFrom } = given;
  if (widthFrom === undefined && precisionFrom === undefined) return given;
  const width = widthFrom === undefined ? given.width : argumentsAt(widthFrom).int();
  const precision =
    precisionFrom === undefined ? given.precision : argumentsAt(precisionFrom).int();
  return {
    ...given,
    leftAligned: given.leftAligned || width < 0,
    width: Math.abs(width),
    precision: precision !== undefined && precision >= 0 ? precision : undefined,
  };
}

function addConverted(
  text: TextBuilder,
  process: Process,
  conversion: Conversion,
  args: Arguments,
): void {
  if (conversion.radix === 0) text.add(convert(process, conversion, args, text.length));
  else if (conversion.letter === 'p') addPointer(text, conversion, args.unsigned());
  else addInteger(text, conversion, integerArgument(conversion, args));
}

function convert(process: Process, conversion: Conversion, args: Arguments, count: number): string {
  const { memory, variables } = process;
  const { letter, length, precision } = conversion;
  switch (letter) {
    case 'c':
    case 'C':
      return pad(conversion, String.fromCharCode(args.int() & 0xff));
    case 's':
    case 'S':
      return pad(conversion, stringAt(memory, args.unsigned(), conversion));
    case 'm':
      return pad(conversion, errorMessage(variables.get('errno')).slice(0, precision));
    case 'n':
      memory.writeWide(args.unsigned(), integerSize(length), BigInt(count));
      return '';
    default:
      if (isQuad(conversion)) return formatFloat(conversion, QUAD, args.quad());
      return formatFloat(conversion, DOUBLE, args.doubleword());
  }
}

function integerArgument({ letter, length }: Conversion, args: Arguments): number | bigint {
  const isSigned = letter === 'd' || letter === 'i';
  const size = integerSize(length);
  if (size === 8) return isSigned ? args.longLong() : args.doubleword();
  const spare = 32 - size * 8;
  return isSigned ? (args.int() << spare) >> spare : (args.int() << spare) >>> spare;
}

function stringAt(memory: UserMemory, address: number, conversion: Conversion): string {
  const { letter, length, precision = UNLIMITED } = conversion;
  if (address === NULL) return precision < NULL_STRING.length ? '' : NULL_STRING;
  if (letter === 's' && length !== 'l') return memory.readString(address, precision);
  let text = '';
  while (text.length < precision) {
    const wide = memory.readWord(address + text.length * 4);
    if (wide === 0) break;
    text += String.fromCharCode(wide & 0xff);
  }
  return text;
}

function addPointer(text: TextBuilder, conversion: Conversion, address: number): void {
  if (address === NULL) text.add(pad(conversion, '(nil)'));
  else addInteger(text, conversion, address);
}
