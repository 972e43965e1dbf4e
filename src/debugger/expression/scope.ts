import { Refusal } from '../refusal.js';
import type { MemoryRange, Register } from '../registers.js';
import type { Session } from '../session.js';
import { ExpressionError, MemoryError } from './error.js';
import type { Lvalue, Operand } from './operand.js';
import { convert } from './operators.js';
import { aliasedRegister, INSTRUCTION_COUNT, namedRegister } from './register-names.js';
import { findSymbol, suggestSymbol, symbolOperand } from './symbols.js';
import { arrayOf, LONG_LONG, sizeOf, type Type } from './types.js';
import {
  bitsFromWords,
  bytesOf,
  contentsFromBytes,
  integerValue,
  type Value,
  VOID_VALUE,
  valueFromBits,
  wordsOf,
} from './value.js';

/** gdb's `max-value-size`. */
const LARGEST_VALUE = 65_536;

/** What lasts from one expression to the next. */
export interface Memo {
  /** `$1` is the first. */
  readonly history: Value[];
  readonly variables: Map<string, Value>;
}

export interface ScopeOptions {
  /** Assignments to the program's registers and memory are refused. */
  readonly isReadOnly?: boolean;
  /** The address that names are looked up from, in place of the selected frame's. */
  readonly at?: number;
  /** Everything that is read is added to these. */
  readonly reads?: { readonly memory: MemoryRange[]; readonly registers: Register[] };
}

/** Gives an expression's names their meaning, and reads and writes what they name. */
export class Scope {
  constructor(
    private readonly session: Session,
    private readonly memo: Memo,
    private readonly options: ScopeOptions = {},
  ) {}

  symbol(name: string): Operand {
    const { index, machine } = this.session;
    const symbol = findSymbol(index, name, this.at);
    const alias = symbol && !symbol.isSystem ? undefined : this.alias(name);
    if (alias) return alias;
    if (symbol) return symbolOperand(symbol, index, machine.memory);
    const suggestion = suggestSymbol(index, name);
    throw new ExpressionError(`No symbol "${name}" in current context.${suggestion}`);
  }

  /** As in the assembler, the case of a `%` name does not matter. */
  register(name: string): Operand {
    const register = this.findRegister(name) ?? namedRegister(name.toLowerCase());
    if (!register) throw new ExpressionError(`Invalid register \`${name}'`);
    return register;
  }

  variable(name: string): Operand {
    const { type } = this.memo.variables.get(name) ?? VOID_VALUE;
    return this.findRegister(name) ?? { type, storage: { kind: 'variable', name } };
  }

  history(number: number, isRelative: boolean): Value {
    const { history } = this.memo;
    const value = isRelative ? history.at(-1 - number) : history[number - 1];
    if (value) return value;
    if (!isRelative) throw new ExpressionError(`History has not yet reached $${number}.`);
    if (history.length === 0 && number <= 1) return VOID_VALUE;
    throw new ExpressionError(`History does not go back to $$${number}.`);
  }

  load(operand: Operand): Value {
    if (!('storage' in operand)) return operand;
    const { type, storage } = operand;
    if (storage.kind === 'variable') return this.memo.variables.get(storage.name) ?? VOID_VALUE;
    if (storage.kind === 'memory') return this.loadMemory(type, storage.address);
    this.options.reads?.registers.push(...storage.registers);
    const words = storage.registers.map((register) => this.session.readRegister(register));
    return valueFromBits(type, bitsFromWords(words));
  }

  /** Gives the value that the target then holds. */
  store(operand: Operand, source: Value): Value {
    const target = this.checkWritable(operand);
    const { storage } = target;
    if (storage.kind === 'variable') {
      this.memo.variables.set(storage.name, source);
      return source;
    }
    const value = fit(source, target.type);
    if (storage.kind === 'memory') {
      withMemoryErrors(() => this.session.writeMemory(storage.address, bytesOf(value)));
    } else {
      for (const [index, word] of wordsOf(value).entries()) {
        this.session.writeRegister(storage.registers[index], word);
      }
    }
    return this.load(target);
  }

  checkWritable(operand: Operand): Lvalue {
    if (!('storage' in operand)) {
      throw new ExpressionError('Left operand of assignment is not an lvalue.');
    }
    if (this.options.isReadOnly && operand.storage.kind !== 'variable') {
      throw new ExpressionError('This expression may not change the program.  Did you mean "=="?');
    }
    return operand;
  }

  private loadMemory(type: Type, address: number): Value {
    const size = sizeOf(type);
    if (size > LARGEST_VALUE) {
      throw new ExpressionError(
        `This value takes ${size} bytes, and the limit is ${LARGEST_VALUE}. Look at a part of it with "@" or "x".`,
      );
    }
    this.options.reads?.memory.push({ address, size });
    const bytes = withMemoryErrors(() => this.session.readMemory(address, size));
    return { type, contents: contentsFromBytes(type, bytes), address };
  }

  private get at(): number {
    return this.options.at ?? this.session.selectedPc;
  }

  private findRegister(name: string): Operand | undefined {
    if (name === INSTRUCTION_COUNT) return integerValue(LONG_LONG, this.session.count);
    return namedRegister(name) ?? this.alias(name);
  }

  private alias(name: string): Lvalue | undefined {
    const { index } = this.session;
    const aliases = index.image.registerAliases;
    if (aliases.length === 0) return undefined;
    return namedRegister(aliasedRegister(aliases, name, index.lineAt(this.at)) ?? '');
  }
}

/** An array may be given fewer elements than it has, and keeps the rest. */
function fit(source: Value, type: Type): Value {
  if (type.kind !== 'array') return convert(source, type);
  if (source.type.kind !== 'array' || typeof source.contents === 'bigint') {
    throw new ExpressionError('An array can only be set from a string or a list such as {1, 2}.');
  }
  if (source.type.length > type.length) throw new ExpressionError('Too many array elements');
  const { element } = source.type;
  const contents = source.contents.map(
    (each) => convert({ type: element, contents: each }, type.element).contents,
  );
  return { type: arrayOf(type.element, contents.length), contents };
}

function withMemoryErrors<Result>(access: () => Result): Result {
  try {
    return access();
  } catch (error) {
    const isUnmapped = error instanceof Refusal && error.reason.kind === 'bad-address';
    throw isUnmapped ? new MemoryError(error.reason.address) : error;
  }
}
