// import-x/no-cycle skips type imports, but a reader has to follow those too.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** @param {string} from @param {string} specifier */
function resolve(from, specifier) {
  const file = path.resolve(path.dirname(from), `${specifier}.ts`);
  return specifier.startsWith('.') && existsSync(file) ? file : undefined;
}

/** @param {string} file */
function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
  return importedFiles.flatMap(({ fileName }) => resolve(file, fileName) ?? []);
}

/** The chain of imports that leads from `file` to `goal`, if there is one. */
function chainTo(goal, file, visited) {
  if (file === goal) return [file];
  if (visited.has(file)) return undefined;
  visited.add(file);
  for (const next of importsOf(file)) {
    const rest = chainTo(goal, next, visited);
    if (rest) return [file, ...rest];
  }
}

/** @type {import('eslint').Rule.RuleModule} */
export const oneWayImports = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'This import leads back: {{chain}}.' } },
  create(context) {
    const visited = new Set();
    const check = (node) => {
      const target = node.source && resolve(context.filename, node.source.value);
      const files = target && chainTo(context.filename, target, visited);
      if (!files) return;
      const chain = files.map((file) => path.basename(file)).join(' > ');
      context.report({ node, messageId: 'cycle', data: { chain } });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
