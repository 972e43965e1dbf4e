/** The `info` commands that look things up in the image. */
import { parseExpression } from '../../debugger/expression/parser.js';
import { findSymbol, symbolOperand } from '../../debugger/expression/symbols.js';
import { typeName } from '../../debugger/expression/types.js';
import { hex } from '../../isa/hex.js';
import type { ImageLine } from '../../object/image.js';
import { isCompilerLabel } from '../../object/image-index.js';
import { addressMeant } from '../arguments/addresses.js';
import { required } from '../arguments/numbers.js';
import { addressOfPlace } from '../arguments/places.js';
import type { Command, Context } from '../command.js';
import { CommandError } from '../command-error.js';
import { addressText } from '../findings/places.js';
import { columns } from '../wording/phrases.js';
import { placeOrHere } from './breakpoints.js';

function infoSymbol(context: Context, args: string): void {
  const { index } = context.session;
  const address = addressMeant(context, parseExpression(required(args, 'address')));
  const symbol = index.symbolAt(address);
  if (!symbol) {
    context.print(`No symbol matches ${args}.`);
    return;
  }
  const offset = address === symbol.value ? '' : ` + ${address - symbol.value}`;
  context.print(`${symbol.name}${offset} in section ${index.sectionAt(address)?.name}`);
}

function infoAddress(context: Context, args: string): void {
  const { index, selectedPc } = context.session;
  const name = required(args, 'a symbol');
  const { type } = context.evaluator.locate({ kind: 'symbol', name });
  const symbol = findSymbol(index, name, selectedPc);
  if (!symbol) throw new CommandError(`"${name}" names a register, which has no address.`);
  const noun = type.kind === 'code' ? 'a function' : 'static storage';
  const what =
    symbol.type === 'constant'
      ? `a constant, ${symbol.value | 0}`
      : `${noun} at address ${hex(symbol.value)}`;
  context.print(`Symbol "${name}" is ${what}.`);
}

/** The end of the run of statements that share this one's line. */
function endOfLine({ session }: Context, first: ImageLine): number {
  let last = first;
  for (;;) {
    const next = session.index.lineAt(last.address + last.size);
    if (next?.line !== first.line || next.file !== first.file) return last.address + last.size;
    last = next;
  }
}

function infoLine(context: Context, args: string): void {
  const { session } = context;
  const { index } = session;
  const place = placeOrHere(context, args);
  const address = addressOfPlace(context, place) ?? session.addressesOf(place)[0];
  const line = index.lineAt(address);
  const at = (each: number): string => addressText(index, each);
  if (!line) context.print(`No line number information available for address ${at(address)}`);
  else if (place.kind === 'line' && place.line !== line.line) {
    context.print(
      `Line ${place.line} of "${place.file}" is at address ${at(address)} but contains no code.`,
    );
  } else {
    const start =
      index.addressesOfLine(line.file, line.line).findLast((each) => each <= address) ??
      line.address;
    const end = endOfLine(context, line);
    context.print(
      `Line ${line.line} of "${line.file}" starts at address ${at(start)} and ends at ${at(end)}.`,
    );
    if (line.expansion !== undefined) context.print(`It expands to: ${line.expansion.trim()}`);
  }
}

function infoFiles(context: Context): void {
  const { sections, entry } = context.session.image;
  const own = sections.filter(({ isSystem }) => !isSystem);
  const objects = [...new Set(own.map(({ object }) => `"${object}"`))];
  context.print(`Symbols from ${objects.join(', ')}.`);
  if (entry !== undefined) context.print(`\tEntry point: ${hex(entry)}`);
  for (const { address, size, name, object, isSystem } of sections) {
    const owner = isSystem ? `${object} (built in)` : object;
    context.print(`\t${hex(address, 8)} - ${hex(address + size, 8)} is ${name} in ${owner}`);
  }
}

function labelLister(wantsCode: boolean): Command['run'] {
  return (context, part) => {
    const { image, index, machine } = context.session;
    const rows = image.symbols
      .filter(
        ({ name, type, isSystem }) =>
          !isSystem && type !== 'constant' && !isCompilerLabel(name) && name.includes(part),
      )
      .filter(({ value, object }) => index.sectionAt(value)?.object === object)
      .toSorted((a, b) => a.value - b.value)
      .flatMap((symbol) => {
        const { type } = symbolOperand(symbol, index, machine.memory);
        if ((type.kind === 'code') !== wantsCode) return [];
        return [[hex(symbol.value, 8), symbol.name, wantsCode ? '' : typeName(type)]];
      });
    for (const line of rows.length === 0 ? ['There are none.'] : columns(rows)) context.print(line);
  };
}

export const SYMBOLS: readonly Command[] = [
  {
    name: 'info symbol',
    usage: 'ADDRESS',
    summary: 'Name the label and section that hold an address.',
    example: ['info symbol $pc + 8'],
    complete: 'expression',
    run: infoSymbol,
  },
  {
    name: 'info address',
    usage: 'SYMBOL',
    summary: 'Say where a symbol is.',
    example: ['info address depth'],
    complete: 'expression',
    run: infoAddress,
  },
  {
    name: 'info line',
    usage: '[LOCATION]',
    summary: 'Show the addresses of a source line, and what a macro made of it.',
    example: ['info line sum', 'info line *$pc'],
    complete: 'location',
    run: infoLine,
  },
  {
    name: 'info files',
    aliases: ['target'],
    summary: "List the program's files and sections.",
    example: ['info files'],
    run: infoFiles,
  },
  {
    name: 'info functions',
    usage: '[TEXT]',
    summary: "List the labels in the program's code, or those that contain TEXT.",
    example: ['info functions'],
    run: labelLister(true),
  },
  {
    name: 'info variables',
    usage: '[TEXT]',
    summary: "List the labels on the program's data, with their types.",
    example: ['info variables'],
    run: labelLister(false),
  },
];
