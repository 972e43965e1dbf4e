/** The conversions `diouxXbBp` of `printf`. They are common, so no string is made on the way. */
import type { Conversion } from './conversion.js';
import { TextBuilder } from './text-builder.js';

const [SPACE, ZERO] = [0x20, 0x30];
const SMALL_DIGITS = Buffer.from('0123456789abcdef');
const CAPITAL_DIGITS = Buffer.from('0123456789ABCDEF');

/** The digits of the value in hand, lowest first. */
const digits = new Uint8Array(64);

/** Gives how many there are, which for 0 is none. */
function findDigits(magnitude: number | bigint, radix: number): number {
  let count = 0;
  if (typeof magnitude === 'bigint') {
    const base = BigInt(radix);
    for (let rest = magnitude; rest > 0n; rest /= base) digits[count++] = Number(rest % base);
    return count;
  }
  for (let rest = magnitude >>> 0; rest > 0; ) {
    const above = (rest / radix) >>> 0;
    digits[count++] = rest - above * radix;
    rest = above;
  }
  return count;
}

function prefixOf({ letter, plus, alternate, radix }: Conversion, value: number | bigint): string {
  if (letter === 'd' || letter === 'i') return value < 0 ? '-' : plus;
  if (letter === 'p') return `${plus}0x`;
  return alternate && (radix === 16 || radix === 2) && value > 0 ? `0${letter}` : '';
}

/** Only `d` and `i` take a negative value. */
export function addInteger(
  text: TextBuilder,
  conversion: Conversion,
  value: number | bigint,
): void {
  const { radix, width, precision, leftAligned } = conversion;
  const count = findDigits(value < 0 ? -value : value, radix);
  const prefix = prefixOf(conversion, value);
  const leastZeros = conversion.alternate && radix === 8 ? 1 : 0;
  const zeros = Math.max((precision ?? 1) - count, leastZeros);
  const padding = Math.max(width - prefix.length - zeros - count, 0);
  const padsWithZeros = conversion.zeroPadded && precision === undefined && !leftAligned;
  if (!leftAligned && !padsWithZeros) text.addRepeated(SPACE, padding);
  text.add(prefix);
  text.addRepeated(ZERO, padsWithZeros ? zeros + padding : zeros);
  const symbols = conversion.letter === 'X' ? CAPITAL_DIGITS : SMALL_DIGITS;
  const last = text.extend(count) + count - 1;
  const { bytes } = text;
  for (let index = 0; index < count; index++) bytes[last - index] = symbols[digits[index]];
  if (leftAligned) text.addRepeated(SPACE, padding);
}

export function formatInteger(conversion: Conversion, value: number | bigint): string {
  const text = new TextBuilder();
  addInteger(text, conversion, value);
  return text.toString();
}
