import type { Instruction } from '../../isa/table.js';
import type { Fixup } from '../output/fragment.js';
import { BANG, isDigit, NAME_PARTS, PERCENT, SPACE } from '../syntax/characters.js';
import type { Scanner } from '../syntax/scanner.js';

/** An instruction, ready to be added to a section. */
export interface Encoded {
  readonly word: number;
  readonly instruction: Instruction;
  readonly mnemonic: string;
  /** Where the statement starts on its line, and how many characters follow it there. */
  readonly start: number;
  readonly tail: number;
}

export interface KnownLine {
  readonly encoded: Encoded;
  /** How the line used its symbol, if it had one. */
  readonly fixup: Fixup | undefined;
}

/** Enough for what compilers repeat, and few enough to stay in the processor's cache. */
const CAPACITY = 4096;
/** A pattern is a line with a mark in the place of its symbol. A longer one is not kept. */
const PATTERN_SIZE = 64;
const NAME_MARK = 0;
const END_MARK = 1;

/**
 * Most lines of a long file have been seen before, such as `ld [%fp-4], %o0`, or differ only in a
 * symbol, such as `call f`. One that holds just such an instruction need not be read again.
 */
export class KnownLines {
  /** Where the symbol is in the line last looked for, or -1. */
  nameStart = -1;
  private nameEnd = -1;
  private readonly pattern = new Uint8Array(PATTERN_SIZE);
  /** 0 if the line has no pattern. */
  private size = 0;
  private place = 0;
  private readonly patterns = new Uint8Array(CAPACITY * PATTERN_SIZE);
  private readonly lines = new Array<KnownLine | undefined>(CAPACITY).fill(undefined);

  /** The scanner is at the line's first word. */
  find(scanner: Scanner): KnownLine | undefined {
    this.survey(scanner);
    const { pattern, patterns, size, place } = this;
    for (let index = 0; index < size; index++) {
      if (patterns[place * PATTERN_SIZE + index] !== pattern[index]) return undefined;
    }
    return size === 0 ? undefined : this.lines[place];
  }

  /** For the line last looked for, which names no symbol but that of `fixup`. */
  add(scanner: Scanner, encoded: Encoded, fixup: Fixup | undefined): void {
    const { nameStart, nameEnd, place } = this;
    const isExpected = fixup
      ? nameStart >= fixup.position &&
        symbolNameIn(fixup) === scanner.text.slice(nameStart, nameEnd)
      : nameStart < 0;
    if (!isExpected || this.size === 0) return;
    this.patterns.set(this.pattern, place * PATTERN_SIZE);
    this.lines[place] = { encoded, fixup };
  }

  /** A new macro may take the place of an instruction. */
  forget(): void {
    this.lines.fill(undefined);
  }

  /** Makes the line's pattern. Its symbol is taken to be the first name among the operands. */
  private survey({ length, bytes, base, position }: Scanner): void {
    const { pattern } = this;
    let mayBeName = false;
    let isSeeking = true;
    let isInOperands = false;
    let hash = 0;
    let size = 0;
    this.size = 0;
    this.nameStart = -1;
    for (let at = 0; at < length; at++) {
      let character = bytes[base + at];
      if (character <= END_MARK || size === PATTERN_SIZE - 1) return;
      if (NAME_PARTS[character] !== 1) {
        isInOperands ||= character <= SPACE && at > position;
        isSeeking &&= character !== BANG;
        mayBeName = isSeeking && isInOperands && character !== PERCENT;
      } else {
        if (mayBeName && !isDigit(character)) {
          this.nameStart = at;
          while (at + 1 < length && NAME_PARTS[bytes[base + at + 1]] === 1) at++;
          this.nameEnd = at + 1;
          character = NAME_MARK;
          isSeeking = false;
        }
        mayBeName = false;
      }
      pattern[size++] = character;
      hash = (Math.imul(hash, 31) + character) | 0;
    }
    pattern[size] = END_MARK;
    this.size = size + 1;
    this.place = (hash ^ (hash >>> 12)) & (CAPACITY - 1);
  }
}

/** The name, if the value is a symbol alone or under one operator such as `%hi`. */
function symbolNameIn({ expression }: Fixup): string | undefined {
  if (typeof expression !== 'object') return undefined;
  const inner = expression.kind === 'unary' ? expression.operand : expression;
  const isSymbol = typeof inner === 'object' && inner.kind === 'symbol' && inner.isNamed;
  return isSymbol ? inner.name : undefined;
}
