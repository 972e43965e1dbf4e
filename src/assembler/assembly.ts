import type { SourceLocation } from '../object/diagnostic.js';
import { enforceLimit } from '../object/limits.js';
import { CompilerLines } from './directives/compiler-lines.js';
import { Conditionals } from './directives/conditionals.js';
import { Macros } from './directives/macros.js';
import type { PendingStab } from './directives/stabs.js';
import { InputStack } from './input-stack.js';
import { Hazards } from './instructions/hazards.js';
import { KnownLines } from './instructions/known-lines.js';
import type { Field } from './output/fields.js';
import type { Fragment } from './output/fragment.js';
import { Sections } from './output/sections.js';
import { displayText } from './preprocess/encoding.js';
import { type Finding, Mistake, type Place, Reporter } from './reporter.js';
import type { SourceFiles } from './source-files.js';
import { ExpressionParser } from './syntax/expression-parser.js';
import { OperandParser } from './syntax/operand-parser.js';
import { Scanner } from './syntax/scanner.js';
import { Evaluator } from './values/evaluator.js';
import { type Expression, isConstant } from './values/expression.js';
import { Guesses } from './values/guesses.js';
import type { Constant } from './values/operators.js';
import { AssemblySymbol, SymbolTable } from './values/symbols.js';

export interface PassOptions {
  readonly pic?: boolean;
  /** The level of `-O`. */
  readonly optimize?: number;
  readonly guesses?: readonly Constant[];
  /** The address of the text, and the values of names, when the debugger assembles into memory. */
  readonly address?: number;
  readonly knownSymbols?: (name: string) => number | undefined;
}

/** The state of one pass over the source, which instructions and directives add to. */
export class Assembly {
  readonly scanner = new Scanner();
  readonly input = new InputStack(this.scanner);
  readonly conditionals = new Conditionals();
  readonly knownLines = new KnownLines();
  readonly macros = new Macros();
  readonly compilerLines = new CompilerLines();
  readonly stabs: PendingStab[] = [];
  /** Work that needs the final values of symbols. */
  readonly deferred: { readonly place: Place; readonly run: () => void }[] = [];
  readonly reporter: Reporter;
  readonly symbols: SymbolTable;
  readonly sections = new Sections();
  readonly evaluator: Evaluator;
  readonly expressions: ExpressionParser;
  readonly operands: OperandParser;
  readonly guesses: Guesses;
  readonly hazards: Hazards;
  /** The current statement's mnemonic or directive, and where that starts. */
  operation = '';
  operationStart = 0;
  /** Where the line's first word starts if it has been sought in `knownLines`, or else -1. */
  lineStart = 0;
  /** The optimisation level for the next `.proc`. */
  level: number;
  private reservedBytes = 0;

  constructor(
    readonly files: SourceFiles,
    readonly options: PassOptions,
  ) {
    this.level = options.optimize ?? 0;
    this.reporter = new Reporter(files.texts);
    this.symbols = new SymbolTable(options.knownSymbols);
    this.sections.current.address = options.address;
    this.evaluator = new Evaluator(this.reporter);
    this.expressions = new ExpressionParser(this.scanner, this.symbols, () => this.here());
    this.operands = new OperandParser(this.scanner, this.expressions, this.reporter);
    this.guesses = new Guesses(options.guesses ?? []);
    this.hazards = new Hazards(this.reporter);
  }

  get fragment(): Fragment {
    return this.sections.current;
  }

  /** A nameless label at the current offset. */
  here(): AssemblySymbol {
    const symbol = new AssemblySymbol('', false, this.scanner.line, this.scanner.position);
    this.fragment.place(symbol);
    return symbol;
  }

  statementPlace(): Place {
    return this.scanner.place(this.operationStart);
  }

  warn(finding: Finding, position = this.operationStart): void {
    this.reporter.warn(finding, this.scanner.place(position));
  }

  /** The value of an expression, if it is a constant already. */
  constantNow(expression: Expression, position: number): Constant | undefined {
    if (isConstant(expression)) return expression;
    try {
      const value = this.evaluator.evaluate(expression);
      return isConstant(value) ? value : undefined;
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      throw new Mistake(error.name, error.message, error.hint, position);
    }
  }

  /** The value of an expression that decides a size, and so cannot wait for a fixup. */
  constantOf(expression: Expression, position: number): Constant {
    return (
      this.constantNow(expression, position) ??
      this.guesses.guess(expression, this.scanner.place(position), this.operation)
    );
  }

  readNumber(): number {
    const position = this.scanner.next();
    return Number(this.constantOf(this.expressions.parse(), position));
  }

  /** Reads a count or a size. */
  readSize(): number {
    const position = this.scanner.next();
    const size = this.readNumber();
    if (size >= 0) return size;
    const message = `\`${this.operation}\` cannot take a negative amount, ${size}`;
    throw new Mistake('negative-size', message, 'Give 0 or more.', position);
  }

  /** Has a field of the bytes at `offset` filled in at the end. */
  addFixup(offset: number, field: Field, expression: Expression, position: number): void {
    const { line } = this.scanner;
    this.fragment.fixups.push({ offset, field, expression, user: this.operation, line, position });
  }

  /** Checks the limit before one directive adds many bytes. */
  allow(count: number, fragment = this.fragment): void {
    enforceLimit('section size', fragment.size + count, this.scanner.line);
    if (fragment.section.zeroed) return;
    // Many sections together may take no more memory than one.
    this.reservedBytes += count;
    enforceLimit('section size', this.reservedBytes, this.scanner.line);
  }

  /** Records that the current statement made the bytes from `offset` on. */
  recordLine(offset: number, isCode: boolean, compiledFrom?: SourceLocation): void {
    const { fragment, scanner } = this;
    const size = fragment.size - offset;
    if (size === 0 || !fragment.section.allocated) return;
    if (compiledFrom || !scanner.line.expanded) {
      fragment.lines.addAt(compiledFrom ?? scanner.line, offset, size, isCode);
      return;
    }
    const { file, line } = scanner.line;
    const statement = scanner.text.slice(this.operationStart, scanner.position).trimEnd();
    fragment.lines.add({ file, line, offset, size, isCode, expansion: displayText(statement) });
  }

  /** Refuses contents for a section of zeros. */
  requireContents(): void {
    const { name, zeroed } = this.fragment.section;
    if (!zeroed) return;
    throw new Mistake(
      'data-in-bss',
      `\`${name}\` holds only zeros, so \`${this.operation}\` cannot go here`,
      'Put `.section ".text"` before code, or `.section ".data"` before data with a value.',
      this.operationStart,
    );
  }
}
