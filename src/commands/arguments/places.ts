/** Locations in the code, as `break`, `until` and `list` take them. */
import type { Place } from '../../debugger/breakpoints/breakpoint.js';
import { parseExpression } from '../../debugger/expression/parser.js';
import { findSymbol, suggestSymbol } from '../../debugger/expression/symbols.js';
import type { Frame } from '../../debugger/frames/frame.js';
import type { SourceLocation } from '../../object/diagnostic.js';
import type { Context } from '../command.js';
import { CommandError } from '../command-error.js';
import { addressMeant } from './addresses.js';

const NAME = /^'?([A-Za-z_.][\w.$]*)'?$/;

/** A process leaves nothing behind it, but a bare machine that halts stays as it was. */
export function isProcessGone({ session }: Context): boolean {
  return session.state === 'exited' && !session.machine.system.devices;
}

/** False after the end, and in a file of functions while none is being called. */
export function hasFrames(context: Context): boolean {
  return !isProcessGone(context) && context.session.state !== 'no-entry';
}

/** For a command that was given no location, and so means here. */
export function currentFrame(context: Context): Frame {
  if (!hasFrames(context)) throw new CommandError('No frame selected.  Give a location.');
  return context.session.selectedFrame;
}

/** Where the user is in their own source: a bare line number is in this file. */
export function currentLine({ session }: Context): SourceLocation | undefined {
  const { index, image, selectedFrame } = session;
  if (session.state !== 'no-entry' && selectedFrame.location && !selectedFrame.isSystem) {
    return selectedFrame.location;
  }
  const own = image.lines.find(({ address, isCode }) => isCode && !index.isSystem(address));
  return (image.entry === undefined ? undefined : index.lineAt(image.entry)) ?? own;
}

export function defaultLine(context: Context): SourceLocation {
  const line = context.state.listed ?? currentLine(context);
  if (!line)
    throw new CommandError('The program has no line information.  Use a label or *ADDRESS.');
  return line;
}

function sourceFile({ session }: Context, name: string): string {
  const file = session.index.fileNamed(name);
  if (file === undefined) throw new CommandError(`No source file named ${name}.`);
  return file;
}

function symbolPlace({ session }: Context, name: string, file?: string): Place {
  const { index, image } = session;
  const symbol =
    file === undefined
      ? findSymbol(index, name, session.selectedPc)
      : image.symbols.find((each) => each.name === name && index.lineAt(each.value)?.file === file);
  if (!symbol)
    throw new CommandError(`Function "${name}" not defined.${suggestSymbol(index, name)}`);
  if (symbol.type === 'constant') throw new CommandError(`"${name}" is a constant, not a label.`);
  // A name lasts through a reload, but cannot tell two files' labels apart.
  const isPlain = index.symbolNamed(symbol.name) === symbol;
  return isPlain
    ? { kind: 'symbol', name: symbol.name }
    : { kind: 'address', address: symbol.value };
}

/** `label`, `12`, `+3`, `file:12`, `file:label`, `*address`, or `label+8`. */
export function parsePlace(context: Context, text: string): Place {
  const [, fileName, inFile = text] = /^(.+):\s*([\w.$]+)$/.exec(text.replace(/^\*.*/, '')) ?? [];
  const file = fileName === undefined ? undefined : sourceFile(context, fileName);
  if (/^\d+$/.test(inFile)) {
    return { kind: 'line', file: file ?? defaultLine(context).file, line: Number(inFile) };
  }
  if (/^[+-]\d+$/.test(text)) {
    const from = currentLine(context) ?? defaultLine(context);
    return { kind: 'line', file: from.file, line: Math.max(from.line + Number(text), 1) };
  }
  const name = NAME.exec(inFile)?.[1];
  if (name !== undefined) return symbolPlace(context, name, file);
  const address = addressMeant(context, parseExpression(text.replace(/^\*/, '')));
  return { kind: 'address', address };
}

/** Undefined for a line, which need not have code. */
export function addressOfPlace({ session }: Context, place: Place): number | undefined {
  if (place.kind === 'line') return undefined;
  return place.kind === 'address' ? place.address : session.index.symbolNamed(place.name)?.value;
}
