/** Reads the source as many times as it takes for every size to be right: once, as a rule. */
import { type Diagnostic, InputError } from '../object/diagnostic.js';
import type { ObjectFile } from '../object/model.js';
import { Assembly, type PassOptions } from './assembly.js';
import { optimise } from './optimiser/optimise.js';
import { buildObject } from './output/build-object.js';
import type { InputFile } from './preprocess/source.js';
import type { SourceFiles } from './source-files.js';
import { readStatements } from './statements.js';
import { isConstant } from './values/expression.js';
import type { Constant } from './values/operators.js';

export interface Assembled {
  /** Undefined if there was an error. */
  readonly object: ObjectFile | undefined;
  readonly diagnostics: Diagnostic[];
}

const MOST_PASSES = 12;

/** Code ends on its own alignment, as with GNU as. */
function padCode(assembly: Assembly): void {
  for (const fragment of assembly.sections.fragments) {
    if (!fragment.section.executable) continue;
    assembly.allow(-fragment.size & (fragment.declaredAlignment - 1), fragment);
    fragment.align({ boundary: fragment.declaredAlignment });
  }
}

/** A section's name stands for its start, unless the file has another use for the name. */
function labelSections({ sections, symbols }: Assembly): void {
  for (const [name, section] of sections.all) {
    const symbol = symbols.named.get(name);
    if (symbol && !symbol.isDefined && !symbol.binding && name.startsWith('.')) {
      [symbol.fragment] = section.fragments;
    }
  }
}

/** Gives each assigned name its value. One that stands for a place becomes a label there. */
function settleAssignments({ symbols, evaluator, reporter, deferred }: Assembly): void {
  for (const symbol of symbols.assigned) {
    // After an error, 0 keeps each use from being reported as well.
    const value = reporter.attempt(symbol, () => evaluator.final(symbol)) ?? 0;
    symbol.value = value;
    if (isConstant(value) || value.minus || value.modifier || !value.symbol?.fragment) continue;
    const label = value.symbol;
    symbol.fragment = label.fragment;
    symbol.offset = label.offset + value.addend;
    if (value.addend === 0) deferred.push({ place: symbol, run: () => symbol.takeAfter(label) });
  }
}

/** Gives the object, or the values for another pass to start from. */
function runPass(
  assembly: Assembly,
  inputs: readonly InputFile[],
): ObjectFile | readonly Constant[] {
  const { evaluator, reporter, guesses, input, files } = assembly;
  const { name } = inputs[0];
  for (const file of inputs.toReversed()) input.push('file', files.linesOf(file));
  readStatements(assembly);
  assembly.hazards.checkEnds();
  if (!reporter.failed) optimise(assembly);
  padCode(assembly);
  assembly.sections.join(name);
  labelSections(assembly);
  evaluator.isFinal = true;
  settleAssignments(assembly);
  const answers = guesses.check(evaluator, reporter);
  if (guesses.wrong) return answers;
  for (const { place, run } of assembly.deferred) reporter.attempt(place, run);
  const object = buildObject(assembly, name);
  assembly.hazards.checkLabels();
  return object;
}

function outcomeOf({ files, reporter }: Assembly, object: ObjectFile | undefined): Assembled {
  for (const diagnostic of files.diagnostics) reporter.add(diagnostic);
  return { object: reporter.failed ? undefined : object, diagnostics: reporter.inOrder() };
}

export function runPasses(
  files: SourceFiles,
  inputs: readonly InputFile[],
  options: PassOptions,
): Assembled {
  let assembly = new Assembly(files, options);
  try {
    // In this order, so that diagnostics come in it.
    for (const input of inputs) files.linesOf(input);
    for (let count = 1; ; count++) {
      const result = runPass(assembly, inputs);
      if ('sections' in result) return outcomeOf(assembly, result);
      if (count === MOST_PASSES) break;
      assembly = new Assembly(files, { ...options, guesses: result });
    }
    assembly.guesses.reportUnsettled(assembly.reporter);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    assembly.reporter.addFatal(error.diagnostic);
  }
  return outcomeOf(assembly, undefined);
}
