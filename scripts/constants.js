// V8 folds a named number into hot code only if it is a `const`, which esbuild makes a `var`, and
// never one in a table such as `Slot.pc`. So both are replaced by their values.
import { createContext, runInContext } from 'node:vm';
import { transform } from 'esbuild';

/** esbuild heads each module's code with its path. */
const MODULE_START = /^(?=\/\/ \S+$)/m;
/** A name with a capital is never assigned again, nor is anything in its table. */
const DECLARATION = /^const ([A-Z]\w*) = (\{[^{}]*\}|[^;{}\n]+);$/gm;
const CALL_OR_TEXT = /[\w$]\(|=>|["'`[]/;

function inOurModules(code, rewrite) {
  const modules = code.split(MODULE_START);
  return modules.map((text) => (text.startsWith('// src/') ? rewrite(text) : text)).join('');
}

function declaredConstant(code, reassigned) {
  return inOurModules(code, (text) =>
    text.replace(/^var (\w+) = /gm, (whole, name) =>
      reassigned.has(name) ? whole : `const ${name} = `,
    ),
  );
}

async function reassignedNames(code) {
  const { warnings } = await transform(declaredConstant(code, new Set()), {
    logLevel: 'silent',
    logLimit: 0,
  });
  const assignments = warnings.filter(({ id }) => id === 'assign-to-constant');
  return new Set(assignments.map(({ text }) => /"(.+?)"/.exec(text)[1]));
}

/** Undefined unless it is arithmetic on what is `known`. */
function evaluate(expression, known) {
  const bare = expression.replace(/\/\*.*?\*\/|\/\/.*?\n/gs, '');
  try {
    return CALL_OR_TEXT.test(bare) ? undefined : runInContext(`(${bare})`, known);
  } catch {
    return undefined;
  }
}

function isTableOfNumbers(value) {
  const members = typeof value === 'object' ? Object.values(value ?? {}) : [];
  return members.length > 0 && members.every(Number.isInteger);
}

/** esbuild replaces only names that are not declared, so the declarations are renamed. */
async function withValues(code) {
  const known = createContext();
  const define = {};
  const renamed = inOurModules(code, (text) =>
    text.replace(DECLARATION, (whole, name, expression) => {
      const value = evaluate(expression, known);
      const isNumber = Number.isInteger(value);
      if (!isNumber && !isTableOfNumbers(value)) return whole;
      known[name] = value;
      define[name] = isNumber ? `${value}` : `${name}$table`;
      for (const [key, member] of Object.entries(value)) define[`${name}.${key}`] = `${member}`;
      return isNumber ? '' : `const ${name}$table = ${expression};`;
    }),
  );
  const logOverride = { 'assign-to-define': 'error' };
  return (await transform(renamed, { define, logOverride })).code;
}

/** `code` is a bundle that has not been minified. */
export async function withConstants(code) {
  return withValues(declaredConstant(code, await reassignedNames(code)));
}
