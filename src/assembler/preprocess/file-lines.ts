import { Buffer, isAscii } from 'node:buffer';
import { enlarged } from '../../object/enlarged.js';
import { LIMITS } from '../../object/limits.js';
import { displayText, fileText, withPlainSpaces } from './encoding.js';
import type { InputFile, SourceLine, SourceLines } from './source.js';

/** Enough to show that a file is past the limit, without finding all of its lines. */
const MOST_LINES = LIMITS['line count'].most + 1;
const LINE_END = /\r{0,2}\n|\r/g;

/** A line of a file that is all ASCII. Its text is cut out only if it is asked for. */
export class PlainLine implements SourceLine {
  constructor(
    private readonly lines: FileLines,
    readonly line: number,
  ) {}

  get text(): string {
    return this.lines.writtenAt(this.line - 1);
  }

  get file(): string {
    return this.lines.file;
  }

  get expanded(): boolean {
    return false;
  }

  /** The whole file, in which the line lies from `start` to `end`. */
  get bytes(): Uint8Array {
    return this.lines.asciiBytes as Uint8Array;
  }

  get start(): number {
    return this.lines.bounds[2 * this.line - 2];
  }

  get end(): number {
    return this.lines.bounds[2 * this.line - 1];
  }
}

/** The lines of a file as it stands. Each is cut out as it is read, since few of them are kept. */
export class FileLines implements SourceLines {
  length = 0;
  /** The file, if its lines are just its bytes. */
  readonly asciiBytes: Uint8Array | undefined;
  readonly file: string;
  private readonly text: string;
  /** Where each line starts, and where it ends. */
  bounds = new Int32Array(256);

  constructor({ name, bytes }: InputFile) {
    const text = fileText(bytes);
    this.file = name;
    this.text = text;
    // UTF-16, which has zeros, can spell other characters in bytes that are all ASCII.
    const isPlain = isAscii(bytes) && Buffer.prototype.indexOf.call(bytes, 0) < 0;
    this.asciiBytes = isPlain
      ? new Uint8Array(bytes.buffer, bytes.byteOffset, text.length)
      : undefined;
    if (text.includes('\r')) this.splitAtAnyEnd();
    else this.splitAtNewlines();
  }

  get byteCount(): number {
    return this.text.length;
  }

  /** As it was saved. */
  writtenAt(index: number): string {
    return this.text.slice(this.bounds[2 * index], this.bounds[2 * index + 1]);
  }

  at(index: number): SourceLine {
    return this.asciiBytes ? new PlainLine(this, index + 1) : this.copyAt(index);
  }

  /** These are plain objects, which a preprocessor may copy and change. */
  *[Symbol.iterator](): Iterator<SourceLine> {
    for (let index = 0; index < this.length; index++) yield this.copyAt(index);
  }

  /** Whether a line holds `mark`, which is global, and matches `pattern` too if there is one. */
  hasLine(mark: RegExp, pattern?: RegExp): boolean {
    const { text, bounds } = this;
    const endOfMark = (from: number): number => {
      mark.lastIndex = from;
      return mark.test(text) ? mark.lastIndex : -1;
    };
    let found = endOfMark(0);
    for (let index = 0; found >= 0 && index < this.length; index++) {
      const end = bounds[2 * index + 1];
      if (end < found) continue;
      if (!pattern || pattern.test(this.at(index).text)) return true;
      found = endOfMark(end);
    }
    return false;
  }

  private copyAt(index: number): SourceLine {
    const written = this.writtenAt(index);
    const text = this.asciiBytes ? written : withPlainSpaces(written);
    return { text, file: this.file, line: index + 1, expanded: false };
  }

  private splitAtNewlines(): void {
    const { text } = this;
    for (let start = 0; start < text.length && this.length < MOST_LINES; ) {
      const found = text.indexOf('\n', start);
      const end = found < 0 ? text.length : found;
      this.add(start, end);
      start = end + 1;
    }
  }

  private splitAtAnyEnd(): void {
    const { text } = this;
    for (let start = 0; start < text.length && this.length < MOST_LINES; ) {
      LINE_END.lastIndex = start;
      const found = LINE_END.exec(text);
      this.add(start, found?.index ?? text.length);
      start = found ? LINE_END.lastIndex : text.length;
    }
  }

  private add(start: number, end: number): void {
    const at = 2 * this.length++;
    if (at === this.bounds.length) this.bounds = enlarged(this.bounds, at + 2, 4);
    this.bounds[at] = start;
    this.bounds[at + 1] = end;
  }
}

/** A file's lines as readable text, whatever its encoding and line ends. */
export function displayLines(bytes: Uint8Array): string[] {
  const lines = new FileLines({ name: '', bytes });
  return Array.from({ length: lines.length }, (_, index) => displayText(lines.writtenAt(index)));
}
