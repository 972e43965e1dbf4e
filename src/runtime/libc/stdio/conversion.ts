/** One `%...` of a `printf` format: reading it, and laying out a value by it. */

export interface Conversion {
  /** Counts from 1, as in `%2$d`. 0 means the next argument. */
  readonly position: number;
  readonly leftAligned: boolean;
  /** What a value that is not negative starts with: `+`, a space or nothing. */
  readonly plus: string;
  readonly alternate: boolean;
  readonly zeroPadded: boolean;
  readonly width: number;
  readonly precision: number | undefined;
  /** The positions of the arguments for `*`, in the same way as `position`. */
  readonly widthFrom: number | undefined;
  readonly precisionFrom: number | undefined;
  /** The length modifier, such as `hh` or `L`. */
  readonly length: string;
  /** Empty when the format ends too soon. */
  readonly letter: string;
  /** For a letter that shows an integer or a pointer, and otherwise 0. */
  readonly radix: number;
  /** The index in the format after the letter. */
  readonly end: number;
}

/** The position, flags, width, precision, length and letter. Every part is optional. */
const CONVERSION =
  /([1-9]\d*\$)?([-+ #0'I]*)(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?(hh|ll|[hlqLjztZ]?)(.?)/sy;

const RADIXES = new Map(
  Object.entries({ d: 10, i: 10, u: 10, o: 8, x: 16, X: 16, b: 2, B: 2, p: 16 }),
);

const numberIn = (text = ''): number => Number.parseInt(text, 10) || 0;

const starPosition = (text = ''): number | undefined =>
  text.startsWith('*') ? numberIn(text.slice(1)) : undefined;

/** `start` is the index after the `%`. */
export function parseConversion(format: string, start: number): Conversion {
  CONVERSION.lastIndex = start;
  const [whole, position, flags, width, precision, length, letter] = CONVERSION.exec(format) ?? [
    '',
  ];
  const space = flags.includes(' ') ? ' ' : '';
  return {
    position: numberIn(position),
    leftAligned: flags.includes('-'),
    plus: flags.includes('+') ? '+' : space,
    alternate: flags.includes('#'),
    zeroPadded: flags.includes('0'),
    width: numberIn(width),
    precision: precision === undefined ? undefined : numberIn(precision),
    widthFrom: starPosition(width),
    precisionFrom: starPosition(precision),
    length,
    letter,
    radix: RADIXES.get(letter) ?? 0,
    end: start + whole.length,
  };
}

/** The bytes in the integer that a length modifier of `printf` or `scanf` names. */
export function integerSize(length: string): number {
  if (length === '') return 4;
  if (length === 'hh') return 1;
  if (length === 'h') return 2;
  return ['ll', 'q', 'L', 'j'].includes(length) ? 8 : 4;
}

/** Pads with spaces, or with zeros between `prefix` and `body`. */
export function pad(conversion: Conversion, body: string, prefix = '', zeros = false): string {
  const { width, leftAligned } = conversion;
  if (prefix.length + body.length >= width) return prefix + body;
  if (leftAligned) return (prefix + body).padEnd(width);
  return zeros
    ? prefix + body.padStart(width - prefix.length, '0')
    : (prefix + body).padStart(width);
}
