/**
 * The commonest routines of string.h, for short operands that each lie on one page. A call to the
 * host would cost several times as much as the work.
 */
import { O0 } from '../../../../isa/registers.js';
import { PAGE_SIZE, PageFlag } from '../../../layout.js';
import type { StringRoutine } from '../../../system.js';
import {
  block,
  branch,
  branchIf,
  type Code,
  type I32,
  loop,
  newLabel,
  select,
  when,
} from '../../wasm/code.js';
import { anyOf, i32, type Operand } from '../../wasm/operators.js';
import type { Lowering, StepBuilder } from '../step-builder.js';
import { flagsAt } from './access.js';

/** Past this many bytes the host is quicker. */
const LONGEST = 256;

/** A pointer argument: its host offset, and how many bytes may be used from there. */
interface Span {
  readonly start: I32;
  readonly room: I32;
}

const argument = (step: StepBuilder, index: number): I32 => step.register(O0 + index);
const least = (a: I32, b: I32): I32 => select(i32.ltU(a, b), a, b);
const place = ({ start }: Span, index: I32): I32 => i32.xor(i32.add(start, index), 3);
const byteAt = (span: Span, index: I32): I32 => i32.load8U(place(span, index));

function span(step: StepBuilder, index: number, flag: number = PageFlag.fastRead): Span {
  const address = argument(step, index);
  step.leaveIf(i32.eqz(i32.and(flagsAt(address), flag)));
  const rest = i32.sub(PAGE_SIZE, i32.and(address, PAGE_SIZE - 1));
  return {
    start: step.hold('i32', i32.add(address, step.frame.target.bias)),
    room: step.hold('i32', least(rest, i32.const(LONGEST))),
  };
}

/** Runs `body` for each index that `stride` reaches while it ends by `end`, and gives the next. */
function repeat(
  step: StepBuilder,
  { from, end, stride }: { from: I32; end: Operand<'i32'>; stride: number },
  body: (index: I32, stopIf: (condition: I32) => Code) => Code,
): I32 {
  const index = step.counter(from);
  const [done, again] = [newLabel(), newLabel()];
  const stopIf = (condition: I32): Code => branchIf(condition, done);
  const next = i32.add(index.get, stride);
  const turn = [stopIf(i32.ltU(end, next)), body(index.get, stopIf), index.set(next)];
  step.emit(block(done, loop(again, turn, branch(again))));
  return index.get;
}

/** The first index at which `stops` holds, or else `limit`. It must be found within `room`. */
function search(step: StepBuilder, room: I32, stops: (index: I32) => I32, limit?: I32): I32 {
  const end = step.hold('i32', limit ? least(room, limit) : room);
  const found = repeat(step, { from: i32.const(0), end, stride: 1 }, (at, stopIf) =>
    stopIf(stops(at)),
  );
  const isExhausted = i32.eq(found, end);
  step.leaveIf(limit ? i32.and(isExhausted, i32.ne(end, limit)) : isExhausted);
  return found;
}

const lengthOf = (step: StepBuilder, text: Span): I32 =>
  search(step, text.room, (at) => i32.eqz(byteAt(text, at)));

/** Stores `size` bytes: whole words while `misalignment` allows, and then single bytes. */
function storeAll(
  step: StepBuilder,
  to: Span,
  size: I32,
  source: { misalignment: I32; word(index: I32): I32; byte(index: I32): I32 },
): void {
  const isAligned = i32.eqz(i32.and(i32.or(to.start, source.misalignment), 3));
  const end = step.hold('i32', select(isAligned, size, i32.const(0)));
  const from = repeat(step, { from: i32.const(0), end, stride: 4 }, (at) =>
    i32.store(i32.add(to.start, at), 0, source.word(at)),
  );
  repeat(step, { from, end: size, stride: 1 }, (at) =>
    i32.store8(place(to, at), 0, source.byte(at)),
  );
}

function copy(step: StepBuilder, from: Span, size: I32): void {
  const to = span(step, 0, PageFlag.fastWrite);
  const overtakes = i32.ltU(i32.sub(to.start, from.start), size);
  step.leaveIf(anyOf(i32.ltU(to.room, size), i32.ltU(from.room, size), overtakes));
  storeAll(step, to, size, {
    misalignment: from.start,
    word: (at) => i32.load(i32.add(from.start, at)),
    byte: (at) => byteAt(from, at),
  });
}

const memmove: Lowering = (step) => copy(step, span(step, 1), argument(step, 2));

const memset: Lowering = (step) => {
  const to = span(step, 0, PageFlag.fastWrite);
  const [byte, size] = [i32.and(argument(step, 1), 0xff), argument(step, 2)];
  step.leaveIf(i32.ltU(to.room, size));
  const word = step.hold('i32', i32.mul(byte, 0x01010101));
  storeAll(step, to, size, { misalignment: i32.const(0), word: () => word, byte: () => word });
};

const strcpy: Lowering = (step) => {
  const from = span(step, 1);
  copy(step, from, step.hold('i32', i32.add(lengthOf(step, from), 1)));
};

function comparison(kind: { isText: boolean; isLimited: boolean; givesSign: boolean }): Lowering {
  return (step) => {
    const [a, b] = [span(step, 0), span(step, 1)];
    const limit = kind.isLimited ? argument(step, 2) : undefined;
    const differs = (at: I32): I32 => i32.ne(byteAt(a, at), byteAt(b, at));
    const stops = (at: I32): I32 =>
      kind.isText ? i32.or(differs(at), i32.eqz(byteAt(a, at))) : differs(at);
    const found = search(step, least(a.room, b.room), stops, limit);
    const difference = step.counter(i32.const(0));
    const subtraction = difference.set(i32.sub(byteAt(a, found), byteAt(b, found)));
    step.emit(limit ? when(i32.ne(found, limit), subtraction) : subtraction);
    const sign = i32.sub(i32.ltS(0, difference.get), i32.ltS(difference.get, 0));
    step.setRegister(O0, kind.givesSign ? sign : difference.get);
  };
}

const strchr: Lowering = (step) => {
  const text = span(step, 0);
  const isWanted = (at: I32): I32 => i32.eq(byteAt(text, at), i32.and(argument(step, 1), 0xff));
  const found = search(step, text.room, (at) => i32.or(isWanted(at), i32.eqz(byteAt(text, at))));
  step.setRegister(O0, select(isWanted(found), i32.add(argument(step, 0), found), i32.const(0)));
};

const strrchr: Lowering = (step) => {
  const text = span(step, 0);
  const end = step.hold('i32', i32.add(lengthOf(step, text), 1));
  const last = step.counter(i32.const(0));
  repeat(step, { from: i32.const(0), end, stride: 1 }, (at) => {
    const isWanted = i32.eq(byteAt(text, at), i32.and(argument(step, 1), 0xff));
    return last.set(select(isWanted, i32.add(argument(step, 0), at), last.get));
  });
  step.setRegister(O0, last.get);
};

export const STRING_LOWERINGS: Record<StringRoutine, Lowering> = {
  memcpy: memmove,
  memmove,
  memset,
  memcmp: comparison({ isText: false, isLimited: true, givesSign: true }),
  strlen: (step) => step.setRegister(O0, lengthOf(step, span(step, 0))),
  strcpy,
  strcmp: comparison({ isText: true, isLimited: false, givesSign: true }),
  strncmp: comparison({ isText: true, isLimited: true, givesSign: false }),
  strchr,
  strrchr,
};
