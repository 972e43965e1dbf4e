/** The commands that set breakpoints and watchpoints. */
import type {
  Breakpoint,
  BreakpointSettings,
  BreakpointTarget,
  Condition,
  Place,
  WatchSample,
} from '../../debugger/breakpoints/breakpoint.js';
import { addressOf, type Operand } from '../../debugger/expression/operand.js';
import { parseExpression } from '../../debugger/expression/parser.js';
import type { ScopeOptions } from '../../debugger/expression/scope.js';
import { type Expression, partsOf } from '../../debugger/expression/syntax.js';
import { INT } from '../../debugger/expression/types.js';
import { integerValue, type Value } from '../../debugger/expression/value.js';
import { hex } from '../../isa/hex.js';
import { required } from '../arguments/numbers.js';
import { currentFrame, parsePlace } from '../arguments/places.js';
import type { Command, Context } from '../command.js';
import { CommandError } from '../command-error.js';
import { breakpointTitle } from '../stops/hits.js';
import { formatWatched } from '../wording/values.js';

type WatchAccess = (BreakpointTarget & { kind: 'watch' })['access'];

export function parseCondition({ evaluator }: Context, text: string): Condition {
  const expression = parseExpression(text);
  evaluator.check(expression);
  return { text, holds: () => evaluator.holds(expression) };
}

/** Takes `if CONDITION` off the end of a command's arguments. */
export function splitCondition(context: Context, args: string): [string, Condition | undefined] {
  const match = /(?:^|\s)if(?=[\s($%]|$)/.exec(args);
  if (!match) return [args, undefined];
  const text = required(args.slice(match.index + match[0].length).trim(), 'boolean expression');
  return [args.slice(0, match.index).trim(), parseCondition(context, text)];
}

export function addBreakpoint(
  { session, state, evaluator }: Context,
  target: BreakpointTarget,
  settings: Partial<BreakpointSettings>,
): Breakpoint {
  const breakpoint = session.breakpoints.add(target, settings);
  state.lastBreakpoint = breakpoint.number;
  evaluator.variables.set('bpnum', integerValue(INT, breakpoint.number));
  return breakpoint;
}

export function placeOrHere(context: Context, text: string): Place {
  if (text !== '') return parsePlace(context, text);
  return { kind: 'address', address: currentFrame(context).resumeAt };
}

function setBreak(temporary: boolean): Command['run'] {
  return (context, args) => {
    const { index } = context.session;
    const [text, condition] = splitCondition(context, args);
    const place = placeOrHere(context, text);
    const breakpoint = addBreakpoint(context, { kind: 'break', place }, { condition, temporary });
    const [address, ...others] = breakpoint.addresses;
    const line = index.lineAt(address);
    const where = line ? `: file ${line.file}, line ${line.line}.` : '';
    const more = others.length > 0 ? ` (${others.length + 1} locations)` : '';
    context.print(`${breakpointTitle(breakpoint)} at ${hex(address)}${where}${more}`);
    if (line?.isCode === false || (!line && index.sectionAt(address)?.executable === false)) {
      context.print('That is data.  To stop when it changes, use "watch".');
    }
  };
}

function usesStackPointer(expression: Expression): boolean {
  return [...partsOf(expression)].some(
    (part) => (part.kind === 'register' || part.kind === 'variable') && /^[sf]p$/i.test(part.name),
  );
}

/** `%fp` changes at each call, but whoever watches `[%fp - 4]` means this frame's word. */
function fixedOperand(
  context: Context,
  expression: Expression,
  isAsked: boolean,
): Operand | undefined {
  if (!isAsked && !usesStackPointer(expression)) return undefined;
  const operand = context.evaluator.locate(expression);
  if (addressOf(operand) !== undefined) return operand;
  if (isAsked) throw new CommandError('Attempt to take address of value not located in memory.');
  return undefined;
}

function sampler(context: Context, read: (options: ScopeOptions) => Value): () => WatchSample {
  const at = context.session.selectedPc;
  return () => {
    const reads: ScopeOptions['reads'] = { memory: [], registers: [] };
    try {
      return { value: formatWatched(context.session, read({ reads, at })), ...reads };
    } catch {
      return { value: '<unreadable>', ...reads };
    }
  };
}

function setWatch(access: WatchAccess): Command['run'] {
  return (context, args) => {
    const { evaluator } = context;
    const [text, condition] = splitCondition(context, required(args, 'expression to compute'));
    const bare = text.replace(/^-l(ocation)?\s+/, '');
    const expression = parseExpression(bare);
    evaluator.check(expression);
    const fixed = fixedOperand(context, expression, bare !== text);
    const sample = sampler(context, (options) =>
      fixed ? evaluator.load(fixed, options) : evaluator.peek(expression, options),
    );
    const { memory, registers } = sample();
    if (memory.length + registers.length === 0) {
      // An expression that cannot be evaluated has a better reason to give.
      evaluator.peek(expression);
      throw new CommandError(`Cannot watch constant value \`${bare}'.`);
    }
    if (access !== 'write' && memory.length === 0) {
      throw new CommandError('Only memory can be watched for reads.');
    }
    const breakpoint = addBreakpoint(
      context,
      { kind: 'watch', access, text, sample },
      { condition },
    );
    context.print(`${breakpointTitle(breakpoint)}: ${text}`);
  };
}

const WATCH_USAGE = '[-l] EXPRESSION [if CONDITION]';

export const BREAKPOINTS: readonly Command[] = [
  {
    name: 'break',
    aliases: ['b', 'hbreak'],
    usage: '[LOCATION] [if CONDITION]',
    summary: 'Stop when the program reaches LOCATION.',
    details:
      'A location is a label, a line, FILE:LINE, FILE:LABEL, +LINES, -LINES or *ADDRESS. With none, it is here.',
    example: ['break sum', 'break sum if $o0 == 3', 'break *main + 8'],
    complete: 'location',
    run: setBreak(false),
  },
  {
    name: 'tbreak',
    aliases: ['tb'],
    usage: '[LOCATION] [if CONDITION]',
    summary: 'Set a breakpoint that is deleted when it is hit.',
    example: ['tbreak sum', 'continue'],
    complete: 'location',
    run: setBreak(true),
  },
  {
    name: 'watch',
    aliases: ['wa'],
    usage: WATCH_USAGE,
    summary: 'Stop when a register, memory or any expression of them changes.',
    details:
      'With -l, the address is worked out once, now. So is one that is based on %fp or %sp. A register is that of whichever window is current.',
    example: ['watch $l0', 'watch depth', 'watch [%fp - 4] if $o0 > 0'],
    complete: 'expression',
    run: setWatch('write'),
  },
  {
    name: 'rwatch',
    usage: WATCH_USAGE,
    summary: 'Stop when memory is read.',
    example: ['rwatch depth', 'continue'],
    complete: 'expression',
    run: setWatch('read'),
  },
  {
    name: 'awatch',
    usage: WATCH_USAGE,
    summary: 'Stop when memory is read or written.',
    example: ['awatch depth', 'continue'],
    complete: 'expression',
    run: setWatch('access'),
  },
];
