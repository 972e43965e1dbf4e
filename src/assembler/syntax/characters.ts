/** Character codes, for the hand-written scanner. */

const code = (character: string): number => character.charCodeAt(0);

/** What the scanner gives past the end of the line. */
export const END = -1;
export const BANG = code('!');
export const DOUBLE_QUOTE = code('"');
export const HASH = code('#');
export const PERCENT = code('%');
export const QUOTE = code("'");
export const OPEN_PAREN = code('(');
export const CLOSE_PAREN = code(')');
export const PLUS = code('+');
export const COMMA = code(',');
export const MINUS = code('-');
export const DOT = code('.');
export const SLASH = code('/');
export const ZERO = code('0');
export const COLON = code(':');
export const SEMICOLON = code(';');
export const EQUALS = code('=');
export const OPEN_BRACKET = code('[');
export const BACKSLASH = code('\\');
export const CLOSE_BRACKET = code(']');
export const TILDE = code('~');

export const SPACE = code(' ');

/** 1 for each byte that can be part of a name. */
export const NAME_PARTS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w.$]/.test(String.fromCharCode(byte))),
);

export function isDigit(character: number): boolean {
  return character >= ZERO && character <= ZERO + 9;
}

export function isNamePart(character: number): boolean {
  return character !== END && NAME_PARTS[character] === 1;
}

export function isNameStart(character: number): boolean {
  return isNamePart(character) && !isDigit(character);
}
