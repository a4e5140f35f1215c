import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeRegistry } from '../../lib/type-files';
import { BUNDLER, createProject, root, STRICTER } from './support/project.js';

/** Each example starts with a comment that names its file. */
const examples = Array.from(
  fs.readFileSync(path.join(root, 'docs/typescript.md'), 'utf8').matchAll(/^```ts\n([^]*?)^```/gm),
  ([, code]) => [/^\/\/ (\S+\.ts)\n/.exec(code)[1], code],
);

const isOfEmberApp = ([file]) => /^(app|mirage|tests|types)\//.test(file);

test('the examples without Ember compile', () => {
  const files = examples.filter((example) => !isOfEmberApp(example));
  const project = createProject().install().write(Object.fromEntries(files));
  expect(files).not.toEqual([]);
  expect(project.errors({ ...BUNDLER, ...STRICTER })).toEqual([]);
});

test('the examples of an Ember app compile', () => {
  const files = examples.filter(isOfEmberApp);
  const project = createProject().install().write(Object.fromEntries(files));
  writeRegistry(project, path.join(project.root, 'mirage'));
  expect(files).not.toEqual([]);
  expect(project.errors({ ...BUNDLER, ...STRICTER })).toEqual([]);
});
