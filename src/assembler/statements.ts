/** The loop that reads statements: labels, assignments, instructions, directives and macro calls. */
import { type Form, formsByMnemonic } from '../isa/forms.js';
import type { Assembly } from './assembly.js';
import { CONDITIONAL_DIRECTIVES } from './directives/conditionals.js';
import type { Directive } from './directives/directive.js';
import { assign } from './directives/symbols.js';
import { DIRECTIVES } from './directives/table.js';
import {
  addKnownInstruction,
  assembleInstruction,
  assembleSet,
} from './instructions/instruction.js';
import { Mistake } from './reporter.js';
import {
  COLON,
  DOT,
  END,
  EQUALS,
  HASH,
  isDigit,
  isNamePart,
  SEMICOLON,
} from './syntax/characters.js';
import { unknownOperation } from './syntax/unknown-names.js';

let builtIn: Map<string, Directive> | undefined;

function instructionWith(forms: readonly Form[]): Directive {
  return (assembly) => assembleInstruction(assembly, forms);
}

function operations(): ReadonlyMap<string, Directive> {
  if (builtIn) return builtIn;
  builtIn = new Map(Object.entries(DIRECTIVES)).set('set', assembleSet);
  for (const [mnemonic, forms] of formsByMnemonic()) builtIn.set(mnemonic, instructionWith(forms));
  return builtIn;
}

function defineLabel(assembly: Assembly, name: string, position: number): void {
  const { symbols, scanner, fragment } = assembly;
  const isNumeric = isDigit(scanner.at(position));
  if (name === '.' || (isNumeric && !/^\d+$/.test(name))) {
    const hint = 'A label is all digits, or starts with a letter, `_`, `$` or `.`.';
    throw new Mistake('bad-label', `\`${name}\` cannot be a label`, hint, position);
  }
  const symbol = isNumeric
    ? symbols.numericLabel(name, scanner.line, position)
    : symbols.use(name, scanner.line, position);
  // GNU as lets a label be repeated where it already stands.
  if (symbol.fragment === fragment && symbol.offset === fragment.size) return;
  symbol.claim(scanner.line, position);
  fragment.place(symbol);
  assembly.hazards.label(fragment, symbol);
}

function unknown({ scanner, macros, operation, operationStart: position }: Assembly): Mistake {
  return unknownOperation(operation, [...operations().keys(), ...macros.names()], {
    position,
    text: scanner.text,
    standsAlone: scanner.atEnd(),
  });
}

function perform(assembly: Assembly, name: string): void {
  const known = operations();
  const handler = assembly.macros.find(name) ?? known.get(name);
  if (handler) {
    handler(assembly);
    return;
  }
  // The manual wants lower case, but GNU as takes either.
  const lower = name.toLowerCase();
  const fallback = known.get(lower.startsWith('.cfi_') ? '.cfi_startproc' : lower);
  if (!fallback) throw unknown(assembly);
  assembly.operation = lower;
  fallback(assembly);
}

/** Reads a label, or the statement that follows the labels. */
function readItem(assembly: Assembly): void {
  const { scanner } = assembly;
  if (!isNamePart(scanner.peek()))
    throw scanner.unexpected('a label, an instruction or a directive');
  const start = scanner.position;
  const name = scanner.word();
  assembly.operation = name;
  assembly.operationStart = start;
  const next = scanner.peek();
  if (next === COLON) {
    scanner.position++;
    defineLabel(assembly, name, start);
    return;
  }
  if (next === EQUALS && !isDigit(scanner.at(start))) {
    scanner.position++;
    assign(assembly, name, start);
  } else perform(assembly, name);
  scanner.expectEnd();
}

/** In the dead arm of an `.if`, only the conditionals themselves count. */
function skipItem(assembly: Assembly): void {
  const { scanner } = assembly;
  assembly.operationStart = scanner.position;
  assembly.operation = scanner.word().toLowerCase();
  if (scanner.accept(COLON)) return;
  if (Object.hasOwn(CONDITIONAL_DIRECTIVES, assembly.operation)) {
    CONDITIONAL_DIRECTIVES[assembly.operation](assembly);
  }
  scanner.rest();
}

function recover(assembly: Assembly, mistake: Mistake): void {
  const { scanner, fragment } = assembly;
  assembly.reporter.error(mistake, scanner.place(mistake.position ?? assembly.operationStart));
  assembly.hazards.forget(fragment);
  // The statement's bytes were never added, so nothing may be patched into them.
  const { fixups } = fragment;
  while (fixups.length > 0 && fixups[fixups.length - 1].offset >= fragment.size) fixups.pop();
  if (mistake.name === 'duplicate-symbol' && scanner.at(scanner.position - 1) === COLON) return;
  if (mistake.name === 'unclosed-string') scanner.position = scanner.length;
  scanner.rest();
}

/** Directives, and words in the first column, which are mostly labels, are not looked for. */
function tryKnownLine(assembly: Assembly): void {
  const { scanner } = assembly;
  if (scanner.peek() === DOT || scanner.position === 0) return;
  assembly.lineStart = scanner.position;
  if (!addKnownInstruction(assembly)) scanner.position = assembly.lineStart;
}

function readItems(assembly: Assembly): void {
  const { scanner, conditionals } = assembly;
  if (scanner.position === 0 && !conditionals.isSkipping) tryKnownLine(assembly);
  for (let next = scanner.peek(); next !== END; next = scanner.peek()) {
    if (next === SEMICOLON) scanner.position++;
    else if (next === HASH || scanner.atEnd()) return;
    else if (conditionals.isSkipping) skipItem(assembly);
    else readItem(assembly);
  }
}

/** Reads what is left of the line, going on after any mistakes. */
function readLine(assembly: Assembly): void {
  assembly.lineStart = -1;
  for (;;) {
    try {
      readItems(assembly);
      return;
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      recover(assembly, error);
    }
  }
}

/** Reads everything on the input stack. */
export function readStatements(assembly: Assembly): void {
  while (assembly.input.advance()) readLine(assembly);
  assembly.conditionals.finish(assembly.reporter);
}
