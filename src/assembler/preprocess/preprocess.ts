import { type Diagnostic, InputError } from '../../object/diagnostic.js';
import type { RegisterAlias } from '../../object/model.js';
import { Context } from './context.js';
import { runCpp } from './cpp/cpp.js';
import { runM4 } from './m4/m4.js';
import type { SavedTexts } from './saved-texts.js';
import type { InputFile, PreprocessOptions, SourceLines } from './source.js';

const M4_NAME = /\.m4?$/i;
const M4_CALL = /(?:define|include|sinclude|divert|changequote|changecom|ifdef|pushdef)\(/g;
const M4_LINE = new RegExp(`^\\s*${M4_CALL.source}`);
const CPP_NAME = /\.(?:S|sx)$/;
// `#` also starts a comment, so "# include the sign" and "# define a loop" must not count.
const CPP_LINE = /^\s*#(?:define\s+\w|\s+define\s+[A-Z_][A-Z\d_]*\b|\s*include\s*["<]|\s*endif\b)/;

export interface Preprocessed {
  readonly lines: SourceLines;
  readonly sources: SavedTexts;
  readonly registerAliases: RegisterAlias[];
  readonly diagnostics: Diagnostic[];
}

function expand(input: InputFile, options: PreprocessOptions, context: Context): SourceLines {
  const written = context.read(input);
  const needsM4 = options.m4 || M4_NAME.test(input.name) || written.hasLine(M4_CALL, M4_LINE);
  const afterM4 = needsM4 ? runM4([...written], options, context) : undefined;
  const needsCpp =
    options.cpp ||
    CPP_NAME.test(input.name) ||
    (!needsM4 && Boolean(options.defines?.length)) ||
    (afterM4?.some(({ text }) => CPP_LINE.test(text)) ?? written.hasLine(/#/g, CPP_LINE));
  const lines = afterM4 ?? written;
  return needsCpp ? runCpp([...lines], options, context) : lines;
}

/** Reads a source file, through m4 and then cpp if it needs them. */
export function preprocess(input: InputFile, options: PreprocessOptions): Preprocessed {
  const context = new Context(options.include);
  let lines: SourceLines = [];
  try {
    lines = expand(input, options, context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.add(error.diagnostic);
  }
  const { sources, registerAliases, diagnostics } = context;
  return { lines, sources, registerAliases, diagnostics };
}
