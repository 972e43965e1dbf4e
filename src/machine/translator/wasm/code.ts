/**
 * WebAssembly code, typed, in which branches name their targets. It is kept in strings with a byte
 * in each character, because V8 joins strings far faster than it builds and walks arrays.
 */

export type ValueType = 'i32' | 'i64' | 'f32' | 'f64';

export const TYPE_CODES: Record<ValueType, number> = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c };

declare const brand: unique symbol;

/** Only the functions of this folder make these, and only from numbers. */
export type Bytes = string & { readonly [brand]: ValueType | 'statement' };

/** Code that leaves one value on the stack. */
export type Value<T extends ValueType> = string & { readonly [brand]: T };
export type I32 = Value<'i32'>;

export type Code = Bytes | readonly Code[];

/** What a branch aims at: the end of a block, or the start of a loop. */
export type Label = string & { readonly [brand]: 'label' };

/** Characters that are no bytes, each followed by a label. The encoder turns them into depths. */
export const Marker = { open: 0x100, close: 0x101, depth: 0x102 } as const;

export const bytes = String.fromCharCode as (...values: number[]) => Bytes;

export const NOTHING = '' as Bytes;

export function joined(code: Code): Bytes {
  if (typeof code === 'string') return code;
  let all = '';
  for (let index = 0; index < code.length; index++) {
    const part = code[index];
    all += typeof part === 'string' ? part : joined(part);
  }
  return all as Bytes;
}

let labelsMade = 0;

/** Labels come round again after 65,535, which is far more than one function has. */
export const newLabel = (): Label => String.fromCharCode((labelsMade++ % 0xffff) + 1) as Label;

/** LEB128. */
export function unsigned(number: number): Bytes {
  if (number < 0x80) return bytes(number);
  return (bytes((number & 0x7f) | 0x80) + unsigned(number >>> 7)) as Bytes;
}

export function signed(number: number): Bytes {
  if (number >= -0x40 && number < 0x40) return bytes(number & 0x7f);
  return (bytes((number & 0x7f) | 0x80) + signed(Math.floor(number / 0x80))) as Bytes;
}

const NO_RESULT = 0x40;
const UNNAMED = 0;

const BLOCK = bytes(0x02, NO_RESULT, Marker.open);
const LOOP = bytes(0x03, NO_RESULT, Marker.open);
const ifGiving = (result: number): Bytes => bytes(0x04, result, Marker.open, UNNAMED);
const IF = ifGiving(NO_RESULT);
const ELSE = bytes(0x05);
const END = bytes(0x0b, Marker.close, UNNAMED);
const DEPTH = bytes(Marker.depth);
const BR = bytes(0x0c, Marker.depth);
const BR_IF = bytes(0x0d, Marker.depth);
const BR_TABLE = bytes(0x0e);
const RETURN = bytes(0x0f);
const CALL = bytes(0x10);
const CALL_INDIRECT = bytes(0x11, 0, 0);
const SELECT = bytes(0x1b);
const LOCAL_GET = bytes(0x20);
const LOCAL_SET = bytes(0x21);

export const UNREACHABLE = bytes(0x00);

export const block = (label: Label, ...body: Code[]): Bytes =>
  (BLOCK + label + joined(body) + END) as Bytes;

export const loop = (label: Label, ...body: Code[]): Bytes =>
  (LOOP + label + joined(body) + END) as Bytes;

/** `first`, then each part. Code may branch forward to the label of any later part. */
export function sequence(first: Code, parts: readonly { label: Label; code: Code }[]): Bytes {
  let all: string = joined(first);
  for (const { label, code } of parts) all = BLOCK + label + all + END + joined(code);
  return all as Bytes;
}

export const when = (condition: I32, ...body: Code[]): Bytes =>
  (condition + IF + joined(body) + END) as Bytes;

export const either = (condition: I32, ifTrue: Code, ifFalse: Code): Bytes =>
  (condition + IF + joined(ifTrue) + ELSE + joined(ifFalse) + END) as Bytes;

/** Evaluates only the value that is chosen. */
export function choose<T extends ValueType>(
  type: T,
  condition: I32,
  ifTrue: Value<T>,
  ifFalse: Value<T>,
): Value<T> {
  return (condition + ifGiving(TYPE_CODES[type]) + ifTrue + ELSE + ifFalse + END) as Value<T>;
}

/** Evaluates both values, and does not branch. */
export const select = (condition: I32, ifTrue: I32, ifFalse: I32): I32 =>
  (ifTrue + ifFalse + condition + SELECT) as I32;

export const branch = (label: Label): Bytes => (BR + label) as Bytes;

export const branchIf = (condition: I32, label: Label): Bytes =>
  (condition + BR_IF + label) as Bytes;

/** An index past the end takes the last label. */
export const branchTable = (index: I32, labels: readonly Label[]): Bytes =>
  (index + BR_TABLE + unsigned(labels.length - 1) + DEPTH + labels.join(DEPTH)) as Bytes;

export const giveBack = (result: I32): Bytes => (result + RETURN) as Bytes;

/** Calls one of the module's `HostFunction`s. */
export const callHost = (index: number, a: I32, b: I32, c: I32): I32 =>
  (a + b + c + CALL + unsigned(index)) as I32;

/** Calls a function in the table. Each takes one i32 and returns one. */
export const callIndirect = (index: I32, argument: I32): I32 =>
  (argument + index + CALL_INDIRECT) as I32;

export class Local<T extends ValueType> {
  readonly get: Value<T>;
  private readonly setter: string;

  constructor(index: number) {
    this.get = (LOCAL_GET + unsigned(index)) as Value<T>;
    this.setter = LOCAL_SET + unsigned(index);
  }

  set(to: Value<T>): Bytes {
    return (to + this.setter) as Bytes;
  }
}

/** The locals of one function. */
export class Locals {
  readonly parameter = new Local<'i32'>(0);
  readonly types: ValueType[] = [];

  add<T extends ValueType>(type: T): Local<T> {
    return new Local(this.types.push(type));
  }
}
