import path from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import { oneWayImports } from '../../scripts/eslint/one-way-imports.mjs';
import { tempFolder } from '../node/support/setup.js';

async function messagesForA(files) {
  const cwd = tempFolder(files);
  const overrideConfig = {
    files: ['*.ts'],
    languageOptions: { parser: ts.parser },
    plugins: { local: { rules: { 'one-way-imports': oneWayImports } } },
    rules: { 'local/one-way-imports': 'error' },
  };
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
  const [{ messages }] = await eslint.lintFiles(path.join(cwd, 'a.ts'));
  return messages.map(({ message }) => message);
}

test('a cycle through types and re-exports is reported with its chain', async () => {
  const files = {
    'a.ts': `import './b';`,
    'b.ts': `export * from './c';`,
    'c.ts': `import type { A } from './a';`,
  };
  expect(await messagesForA(files)).toEqual(['This import leads back: b.ts > c.ts > a.ts.']);
});

test('two ways to one file are no cycle', async () => {
  const files = { 'a.ts': `import './b'; import './c';`, 'b.ts': `import './c';`, 'c.ts': '' };
  expect(await messagesForA(files)).toEqual([]);
});
