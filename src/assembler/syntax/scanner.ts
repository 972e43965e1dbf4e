import { PlainLine } from '../preprocess/file-lines.js';
import type { SourceLine } from '../preprocess/source.js';
import { Mistake, type Place } from '../reporter.js';
import {
  BANG,
  COMMA,
  END,
  HASH,
  isNameStart,
  NAME_PARTS,
  SEMICOLON,
  SLASH,
  SPACE,
} from './characters.js';
import { OPAQUE_TEXT } from './comments.js';
import { unexpectedText } from './unexpected.js';

const OPAQUE_OR_SEPARATOR = new RegExp(`${OPAQUE_TEXT}|;`, 'g');

/** A word that comes again is the same string, which needs no copying and has its hash already. */
const RECENT_WORDS = 1024;
const recentWords: string[] = new Array(RECENT_WORDS).fill('');
/** For each of those, its length and then its bytes. */
const SPELLING_SIZE = 32;
const spellings = new Uint8Array(RECENT_WORDS * SPELLING_SIZE);

const SHORT_LINE = 256;

/** A cursor on one line. It makes no tokens: parsers look at the next character and read on. */
export class Scanner {
  line: SourceLine = { text: '', file: '', line: 0, expanded: false };
  position = 0;
  /** The line is `length` bytes from `base`. V8 reads bytes several times faster than characters. */
  bytes: Uint8Array = new Uint8Array(0);
  base = 0;
  length = 0;
  private cutText: string | undefined = '';
  private readonly shortLine = new Uint8Array(SHORT_LINE);
  private readonly longLines = new WeakMap<SourceLine, Uint8Array>();

  get text(): string {
    this.cutText ??= this.line.text;
    return this.cutText;
  }

  start(line: SourceLine, position: number): void {
    this.line = line;
    this.position = position;
    if (line instanceof PlainLine) {
      this.cutText = undefined;
      this.bytes = line.bytes;
      this.base = line.start;
      this.length = line.end - this.base;
    } else {
      this.cutText = line.text;
      this.bytes = this.bytesOf(line);
      this.base = 0;
      this.length = line.text.length;
    }
  }

  /** A line is started again after each macro call in it, so a long one is copied only once. */
  private bytesOf(line: SourceLine): Uint8Array {
    const { text } = line;
    const kept = text.length > SHORT_LINE ? this.longLines.get(line) : undefined;
    if (kept) return kept;
    const bytes = text.length > SHORT_LINE ? new Uint8Array(text.length) : this.shortLine;
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    if (bytes !== this.shortLine) this.longLines.set(line, bytes);
    return bytes;
  }

  at(position: number): number {
    return position < this.length ? this.bytes[this.base + position] : END;
  }

  /** Skips blanks, which include all control characters, and gives the next character without taking it. */
  peek(): number {
    const { bytes, base, length } = this;
    for (let { position } = this; position < length; position++) {
      const character = bytes[base + position];
      if (character > SPACE) {
        this.position = position;
        return character;
      }
    }
    this.position = length;
    return END;
  }

  /** Where the next thing starts. */
  next(): number {
    this.peek();
    return this.position;
  }

  place(position = this.next()): Place {
    return { line: this.line, position };
  }

  accept(character: number): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  expect(character: number): void {
    if (!this.accept(character)) throw this.unexpected(`\`${String.fromCharCode(character)}\``);
  }

  acceptComma(): boolean {
    if (this.peek() !== COMMA) return false;
    this.position++;
    return true;
  }

  expectComma(): void {
    this.expect(COMMA);
  }

  /** Whether only a comment, or another statement, is left. */
  atEnd(): boolean {
    const character = this.peek();
    if (character === END || character === BANG || character === SEMICOLON) return true;
    if (character === HASH) return this.at(this.position + 1) <= SPACE;
    return character === SLASH && this.at(this.position + 1) === SLASH;
  }

  expectEnd(): void {
    if (this.atEnd() || this.peek() === HASH) return;
    throw this.unexpected('a comma or the end of the statement');
  }

  /** The letters and digits right here, if any. */
  word(): string {
    const { bytes, base, length, position: start } = this;
    let end = start;
    let key = 0;
    for (; end < length; end++) {
      const character = bytes[base + end];
      if (NAME_PARTS[character] !== 1) break;
      key = (key * 31 + character) & (RECENT_WORDS - 1);
    }
    this.position = end;
    const size = end - start;
    const row = key * SPELLING_SIZE;
    let isSame = size < SPELLING_SIZE && spellings[row] === size;
    for (let index = 0; isSame && index < size; index++) {
      isSame = spellings[row + 1 + index] === bytes[base + start + index];
    }
    if (isSame) return recentWords[key];
    const word = this.text.slice(start, end);
    if (size >= SPELLING_SIZE) return word;
    spellings[row] = size;
    for (let index = 0; index < size; index++)
      spellings[row + 1 + index] = bytes[base + start + index];
    recentWords[key] = word;
    return word;
  }

  name(what = 'a name'): string {
    if (!isNameStart(this.peek())) throw this.unexpected(what);
    return this.word();
  }

  /** Takes what a sticky pattern matches next. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.next();
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  /** Takes the rest of the statement without reading it. */
  rest(): string {
    const start = this.next();
    this.position = this.length;
    OPAQUE_OR_SEPARATOR.lastIndex = start;
    for (;;) {
      const found = OPAQUE_OR_SEPARATOR.exec(this.text);
      if (found && /^["']/.test(found[0])) continue;
      if (found) this.position = found.index;
      return this.text.slice(start, this.position).trimEnd();
    }
  }

  unexpected(expected: string): Mistake {
    const atEnd = this.atEnd();
    const { name, message, hint } = unexpectedText(expected, this.text, this.position, atEnd);
    return new Mistake(name, message, hint, this.position);
  }
}
