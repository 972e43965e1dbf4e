/** The numeric and memory instructions, under the names of the WebAssembly specification. */
import {
  type Bytes,
  bytes,
  type I32,
  signed,
  unsigned,
  type Value,
  type ValueType,
} from './code.js';

/** A number stands for a constant. */
export type Operand<T extends ValueType> = Value<T> | number;

const bytesOf = (array: Float32Array | Float64Array): Bytes =>
  bytes(...new Uint8Array(array.buffer));

const CONSTANTS: Record<ValueType, (number: number) => string> = {
  i32: (number) => bytes(0x41) + signed(number | 0),
  i64: (number) => bytes(0x42) + signed(number),
  f32: (number) => bytes(0x43) + bytesOf(Float32Array.of(number)),
  f64: (number) => bytes(0x44) + bytesOf(Float64Array.of(number)),
};

const UNALIGNED = 0;

const address = (base: Operand<'i32'>): string =>
  typeof base === 'number' ? CONSTANTS.i32(base) : base;

/** Builds the operators whose operands are of one type. */
function operatorsOn<T extends ValueType>(type: T) {
  const constant = CONSTANTS[type] as (number: number) => Value<T>;
  const push = (operand: Operand<T>): string =>
    typeof operand === 'number' ? constant(operand) : operand;
  return {
    constant,
    unary:
      <Result extends ValueType = T>(opcode: number) =>
      (a: Value<T>): Value<Result> =>
        (a + bytes(opcode)) as Value<Result>,
    binary:
      <Result extends ValueType = T>(opcode: number) =>
      (a: Operand<T>, b: Operand<T>): Value<Result> =>
        (push(a) + push(b) + bytes(opcode)) as Value<Result>,
    load:
      (opcode: number) =>
      (base: Operand<'i32'>, offset = 0): Value<T> =>
        (address(base) + bytes(opcode, UNALIGNED) + unsigned(offset)) as Value<T>,
    store:
      (opcode: number) =>
      (base: Operand<'i32'>, offset: number, stored: Operand<T>): Bytes =>
        (address(base) + push(stored) + bytes(opcode, UNALIGNED) + unsigned(offset)) as Bytes,
  };
}

const word = operatorsOn('i32');
const long = operatorsOn('i64');
const single = operatorsOn('f32');
const double = operatorsOn('f64');

export const i32 = {
  const: word.constant,
  load: word.load(0x28),
  load8S: word.load(0x2c),
  load8U: word.load(0x2d),
  load16S: word.load(0x2e),
  load16U: word.load(0x2f),
  store: word.store(0x36),
  store8: word.store(0x3a),
  store16: word.store(0x3b),
  eqz: word.unary(0x45),
  eq: word.binary(0x46),
  ne: word.binary(0x47),
  ltS: word.binary(0x48),
  ltU: word.binary(0x49),
  leS: word.binary(0x4c),
  leU: word.binary(0x4d),
  geU: word.binary(0x4f),
  add: word.binary(0x6a),
  sub: word.binary(0x6b),
  mul: word.binary(0x6c),
  divS: word.binary(0x6d),
  divU: word.binary(0x6e),
  and: word.binary(0x71),
  or: word.binary(0x72),
  xor: word.binary(0x73),
  shl: word.binary(0x74),
  shrS: word.binary(0x75),
  shrU: word.binary(0x76),
  wrap: long.unary<'i32'>(0xa7),
  truncF64: double.unary<'i32'>(0xaa),
  reinterpret: single.unary<'i32'>(0xbc),
} as const;

export const i64 = {
  load: long.load(0x29),
  store: long.store(0x37),
  ne: long.binary<'i32'>(0x52),
  ctz: long.unary(0x7a),
  mul: long.binary(0x7e),
  divS: long.binary(0x7f),
  divU: long.binary(0x80),
  or: long.binary(0x84),
  shl: long.binary(0x86),
  shrU: long.binary(0x88),
  rotl: long.binary(0x89),
  extendS: word.unary<'i64'>(0xac),
  extendU: word.unary<'i64'>(0xad),
  truncF64: double.unary<'i64'>(0xb0),
  reinterpret: double.unary<'i64'>(0xbd),
} as const;

/** The two float types have the same operators, in the same order. */
function floatOperators<T extends 'f32' | 'f64'>(
  type: T,
  first: { load: number; store: number; comparison: number; arithmetic: number },
) {
  const { constant, unary, binary, load, store } = operatorsOn(type);
  return {
    type,
    const: constant,
    load: load(first.load),
    store: store(first.store),
    eq: binary<'i32'>(first.comparison),
    ne: binary<'i32'>(first.comparison + 1),
    lt: binary<'i32'>(first.comparison + 2),
    gt: binary<'i32'>(first.comparison + 3),
    abs: unary(first.arithmetic),
    neg: unary(first.arithmetic + 1),
    sqrt: unary(first.arithmetic + 6),
    add: binary(first.arithmetic + 7),
    sub: binary(first.arithmetic + 8),
    mul: binary(first.arithmetic + 9),
    div: binary(first.arithmetic + 10),
  } as const;
}

export type FloatOperators<T extends 'f32' | 'f64'> = ReturnType<typeof floatOperators<T>>;

export const f32 = {
  ...floatOperators('f32', { load: 0x2a, store: 0x38, comparison: 0x5b, arithmetic: 0x8b }),
  demote: double.unary<'f32'>(0xb6),
  reinterpret: word.unary<'f32'>(0xbe),
} as const;

export const f64 = {
  ...floatOperators('f64', { load: 0x2b, store: 0x39, comparison: 0x61, arithmetic: 0x99 }),
  convert: word.unary<'f64'>(0xb7),
  promote: single.unary<'f64'>(0xbb),
  reinterpret: long.unary<'f64'>(0xbf),
} as const;

/** The bitwise or of them all. */
export const anyOf = (...values: I32[]): I32 => values.reduce((a, b) => i32.or(a, b));
