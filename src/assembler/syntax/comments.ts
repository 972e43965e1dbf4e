import { enforceLimit } from '../../object/limits.js';
import { FileLines } from '../preprocess/file-lines.js';
import type { SourceLine, SourceLines } from '../preprocess/source.js';
import type { Reporter } from '../reporter.js';

/** A string, a character constant, or a comment that runs to the end of the line. */
export const OPAQUE_TEXT = String.raw`"(?:\\.|[^"\\])*"?|'(?:\\.[0-9a-f]*|[^\\])'|'[^'!,]*'|!.*|//.*`;
const OPAQUE_OR_OPENING = new RegExp(String.raw`^\s*#.*|${OPAQUE_TEXT}|/\*`, 'g');

function nextOpening(text: string, from: number): number {
  OPAQUE_OR_OPENING.lastIndex = from;
  for (let found = OPAQUE_OR_OPENING.exec(text); found; found = OPAQUE_OR_OPENING.exec(text)) {
    if (found[0] === '/*') return found.index;
  }
  return -1;
}

/** The line with its C comments blanked, and where the one that it leaves open begins, or -1. */
function blank(text: string, startsInside: boolean): [text: string, opening: number] {
  let result = '';
  let opening = startsInside ? 0 : nextOpening(text, 0);
  let searchFrom = startsInside ? 0 : opening + 2;
  while (opening >= 0) {
    result += text.slice(result.length, opening);
    const closing = text.indexOf('*/', searchFrom);
    if (closing < 0) return [result, opening];
    result += ' '.repeat(closing + 2 - opening);
    opening = nextOpening(text, closing + 2);
    searchFrom = opening + 2;
  }
  return [result + text.slice(result.length), -1];
}

/** Turns C comments into blanks, so that what is left keeps its columns. */
export function blankComments(source: SourceLines, reporter: Reporter): SourceLines {
  if (source instanceof FileLines && !source.hasLine(/\/\*/g)) return source;
  const lines = [...source];
  let open: { line: SourceLine; position: number } | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    // Patterns need stack in proportion to the length of a line.
    enforceLimit('line length', line.text.length, line);
    if (!open && !line.text.includes('/*')) continue;
    const [text, position] = blank(line.text, open !== undefined);
    if (position < 0) open = undefined;
    else if (!open || position > 0) open = { line, position };
    lines[index] = { text, file: line.file, line: line.line, expanded: line.expanded };
  }
  if (!open) return lines;
  const hint = 'Close it with `*/`.';
  reporter.error({ name: 'unclosed-comment', message: 'this comment never ends', hint }, open);
  return lines;
}
