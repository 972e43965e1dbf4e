/** The lines of a section. A long file has too many to keep an object for each. */
import { itemHolding } from './addresses.js';
import type { SourceLocation } from './diagnostic.js';
import { enlarged } from './enlarged.js';
import type { LineEntry } from './model.js';

const Column = { file: 0, line: 1, offset: 2, size: 3, isCode: 4 } as const;
const COLUMNS = 5;
const NO_NUMBERS = new Int32Array(0);

type StartVisitor = (file: string, line: number, offset: number, isCode: boolean) => void;

/** Entries packed as numbers. Each is made an object again as it is read. */
export class LineTable implements Iterable<LineEntry> {
  private length = 0;
  private numbers = NO_NUMBERS;
  /** A name for each run of entries from one file. */
  private readonly files: string[] = [];
  private readonly expansions = new Map<number, string>();

  add(entry: LineEntry): void {
    this.addAt(entry, entry.offset, entry.size, entry.isCode);
    if (entry.expansion !== undefined) this.expansions.set(this.length - 1, entry.expansion);
  }

  /** As `add`, for a line with no expansion, and with no entry to make first. */
  addAt({ file, line }: SourceLocation, offset: number, size: number, isCode: boolean): void {
    const row = this.length * COLUMNS;
    if (row === this.numbers.length) this.numbers = enlarged(this.numbers, row + COLUMNS, 4);
    const { numbers, files } = this;
    if (files.length === 0 || files[files.length - 1] !== file) files.push(file);
    numbers[row + Column.file] = files.length - 1;
    numbers[row + Column.line] = line;
    numbers[row + Column.offset] = offset;
    numbers[row + Column.size] = size;
    numbers[row + Column.isCode] = isCode ? 1 : 0;
    this.length++;
  }

  /** Adds `size` bytes to the last entry if it ends at `offset`, and says whether it does. */
  lengthenLast(offset: number, size: number): boolean {
    const { numbers } = this;
    const row = (this.length - 1) * COLUMNS;
    if (row < 0 || numbers[row + Column.offset] + numbers[row + Column.size] !== offset)
      return false;
    numbers[row + Column.size] += size;
    return true;
  }

  [Symbol.iterator](): Iterator<LineEntry> {
    // Unlike a generator's, this one's results are optimised away.
    let index = 0;
    return {
      next: () => {
        const done = index === this.length;
        return {
          done,
          value: done ? undefined : this.entryAt(index++),
        } as IteratorResult<LineEntry>;
      },
    };
  }

  forEachStart(visit: StartVisitor): void {
    const { numbers, files } = this;
    for (let row = 0; row < this.length * COLUMNS; row += COLUMNS) {
      const file = files[numbers[row + Column.file]];
      const isCode = numbers[row + Column.isCode] === 1;
      visit(file, numbers[row + Column.line], numbers[row + Column.offset], isCode);
    }
  }

  private entryAt(index: number): LineEntry {
    const { numbers, expansions } = this;
    const row = index * COLUMNS;
    return {
      file: this.files[numbers[row + Column.file]],
      line: numbers[row + Column.line],
      offset: numbers[row + Column.offset],
      size: numbers[row + Column.size],
      isCode: numbers[row + Column.isCode] === 1,
      expansion: expansions.size > 0 ? expansions.get(index) : undefined,
    };
  }
}

/** Visits where each line starts. It makes no entries for those that are packed. */
export function forEachStart(lines: Iterable<LineEntry>, visit: StartVisitor): void {
  if (lines instanceof LineTable) lines.forEachStart(visit);
  else for (const { file, line, offset, isCode } of lines) visit(file, line, offset, isCode);
}

/** The lines of parts that are put together, each at its `offset`. */
export function joinLines(
  parts: readonly { lines: Iterable<LineEntry>; offset: number; size: number }[],
): Iterable<LineEntry> {
  const filled = parts.filter(({ size }) => size > 0);
  if (filled.length === 1 && filled[0].offset === 0) return filled[0].lines;
  const joined = new LineTable();
  for (const { lines, offset } of filled) {
    for (const entry of lines) joined.add({ ...entry, offset: entry.offset + offset });
  }
  return joined;
}

const unpacked = new WeakMap<Iterable<LineEntry>, LineEntry[]>();

export function lineHolding(lines: Iterable<LineEntry>, offset: number): LineEntry | undefined {
  const entries = unpacked.get(lines) ?? [...lines];
  unpacked.set(lines, entries);
  return itemHolding(entries, offset, (entry) => entry.offset);
}
