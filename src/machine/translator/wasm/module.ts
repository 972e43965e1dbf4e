/** Encodes and instantiates a module that holds one function. */
import { bytes, type Code, joined, type Locals, Marker, TYPE_CODES, unsigned } from './code.js';

export type WasmFunction = (argument: number) => number;

export type HostFunction = (a: number, b: number, c: number) => number;

export interface FunctionDefinition {
  readonly locals: Locals;
  /** Leaves the function's result on the stack. */
  readonly body: Code;
}

export interface Imports {
  readonly memory: WebAssembly.Memory;
  readonly table?: WebAssembly.Table;
  readonly functions?: readonly HostFunction[];
}

const PREAMBLE = bytes(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const Kind = { function: 0, table: 1, memory: 2 } as const;
const Type = { own: 0, host: 1 } as const;
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const END = 0x0b;
/** No maximum, and a minimum of 0. */
const ANY_SIZE = bytes(0, 0);
/** A shared memory must state a maximum, so this is the greatest that there is. */
const ANY_SHARED_SIZE = [bytes(3, 0), unsigned(0x10000)];

/** Turns each branch's label into the number of blocks that lie between it and its target. */
function resolved(code: string): Uint8Array {
  // A marker and its label take two characters, and so does the deepest depth.
  const result = new Uint8Array(code.length);
  const levels = new Map<number, number>();
  let level = 0;
  let size = 0;
  for (let at = 0; at < code.length; at++) {
    const character = code.charCodeAt(at);
    if (character < Marker.open) {
      result[size++] = character;
      continue;
    }
    const label = code.charCodeAt(++at);
    if (character === Marker.open) levels.set(label, ++level);
    else if (character === Marker.close) level--;
    else {
      const depth = level - (levels.get(label) as number);
      if (depth >= 0x80) result[size++] = depth | 0x80;
      result[size++] = depth >= 0x80 ? depth >>> 7 : depth;
    }
  }
  return result.subarray(0, size);
}

const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => vector([...text].map((letter) => bytes(letter.charCodeAt(0))));

const words = (count: number): Code => vector(Array(count).fill(bytes(TYPE_CODES.i32)));
const functionType = (parameters: number): Code => [
  bytes(FUNCTION_TYPE),
  words(parameters),
  words(1),
];

function section(id: number, ...items: Code[]): Code {
  const content = joined(vector(items));
  return [bytes(id), unsigned(content.length), content];
}

function encode({ locals, body }: FunctionDefinition, imports: Imports): Uint8Array<ArrayBuffer> {
  const { memory, table, functions = [] } = imports;
  const size = memory.buffer instanceof ArrayBuffer ? ANY_SIZE : ANY_SHARED_SIZE;
  const declarations = vector(locals.types.map((type) => bytes(1, TYPE_CODES[type])));
  const code = resolved(joined([declarations, body, bytes(END)]));
  const codeHeader = joined([bytes(1), unsigned(code.length)]);
  const imported: Code[] = [[name('host'), name('memory'), bytes(Kind.memory), size]];
  if (table) {
    imported.push([name('host'), name('table'), bytes(Kind.table, FUNCTION_REFERENCE), ANY_SIZE]);
  }
  for (const index of functions.keys()) {
    imported.push([name('host'), name(`${index}`), bytes(Kind.function, Type.host)]);
  }
  const head = joined([
    PREAMBLE,
    section(Section.type, functionType(1), functionType(3)),
    section(Section.import, ...imported),
    section(Section.function, bytes(Type.own)),
    // Imported functions are numbered first.
    section(Section.export, [name('run'), bytes(Kind.function, functions.length)]),
    [bytes(Section.code), unsigned(codeHeader.length + code.length), codeHeader],
  ]);
  return Buffer.concat([Buffer.from(head, 'latin1'), code]);
}

export function instantiate(definition: FunctionDefinition, imports: Imports): WasmFunction {
  const module = new WebAssembly.Module(encode(definition, imports));
  const { functions, ...others } = imports;
  const host = { ...others, ...Object.fromEntries(functions?.entries() ?? []) };
  return new WebAssembly.Instance(module, { host }).exports.run as WasmFunction;
}
