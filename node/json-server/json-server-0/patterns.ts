import { createContext, Script } from 'node:vm';
import { RE2JS } from 're2js';
import { fail } from '../../../addon/support/errors';

/** Makes a test of a regular expression, in any letter case. It throws for a bad one. */
export type Compile = (pattern: string) => (text: string) => boolean;

const backtracking: Compile = (pattern) => {
  const expression = new RegExp(pattern, 'i');
  return (text) => expression.test(text);
};

const linear: Compile = (pattern) => {
  const expression = RE2JS.compile(RE2JS.translateRegExp(pattern), RE2JS.CASE_INSENSITIVE);
  return (text) => expression.matcher(text).find();
};

const BACKTRACKING_MS = 200;
const LINEAR_MS = 800;

const callWork = new Script('work()');
const context = createContext({});

/** Only a script's timeout can stop a regular expression that is running. */
function within<T>(timeout: number, work: () => T): T {
  context['work'] = work;
  return callWork.runInContext(context, { timeout }) as T;
}

/**
 * Runs `search` with JavaScript's own regular expressions. If they take too long, as `(a+)+$` does,
 * it runs again with an engine that cannot, but that has no lookarounds or backreferences.
 */
export function searchWithPatterns<T>(search: (compile: Compile) => T): T {
  try {
    return within(BACKTRACKING_MS, () => search(backtracking));
  } catch (error) {
    if (error instanceof SyntaxError) {
      fail('bad-query', `A _like parameter takes a regular expression. ${error.message}.`);
    }
  }
  try {
    return within(LINEAR_MS, () => search(linear));
  } catch {
    fail('bad-query', 'A _like pattern takes too long to match. Use a simpler one.');
  }
}
