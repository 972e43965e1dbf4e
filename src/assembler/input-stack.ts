import type { SourceLine, SourceLines } from './preprocess/source.js';
import type { Scanner } from './syntax/scanner.js';

export type InputKind = 'file' | 'macro' | 'repetition';

interface Frame {
  readonly kind: InputKind;
  readonly lines: SourceLines;
  next: number;
  /** How many more times the lines are to be read. */
  repeats: number;
  /** Where reading was when these lines cut in. */
  readonly resumeLine: SourceLine;
  readonly resumePosition: number;
}

/** The lines still to be read: the file's, and those of includes and macros on top of them. */
export class InputStack {
  private readonly frames: Frame[] = [];
  private readonly depths: Record<InputKind, number> = { file: 0, macro: 0, repetition: 0 };

  constructor(private readonly scanner: Scanner) {}

  depth(kind: InputKind): number {
    return this.depths[kind];
  }

  /** Reads `lines` next, and then the rest of the current line. */
  push(kind: InputKind, lines: SourceLines, times = 1): void {
    if (times < 1 || lines.length === 0) return;
    const { scanner } = this;
    const [resumeLine, resumePosition] = [scanner.line, scanner.position];
    this.frames.push({ kind, lines, next: 0, repeats: times - 1, resumeLine, resumePosition });
    this.depths[kind]++;
    scanner.position = scanner.length;
  }

  /** Drops the rest of the innermost input of this kind, and all that it has started. */
  leave(kind: InputKind): void {
    while (this.frames.length > 0 && this.pop() !== kind);
  }

  /** Points the scanner at more text. False at the end of the file. */
  advance(): boolean {
    if (this.frames.length === 0) return false;
    const frame = this.frames[this.frames.length - 1];
    if (frame.next === frame.lines.length && frame.repeats-- > 0) frame.next = 0;
    if (frame.next < frame.lines.length)
      this.scanner.start(frame.lines.at(frame.next++) as SourceLine, 0);
    else this.pop();
    return true;
  }

  private pop(): InputKind {
    const { kind, resumeLine, resumePosition } = this.frames.pop() as Frame;
    this.depths[kind]--;
    this.scanner.start(resumeLine, resumePosition);
    return kind;
  }
}
