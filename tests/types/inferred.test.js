import { expect, test } from 'vitest';
import { largeSchema } from './support/large-schema.js';
import { BUNDLER, createProject, STRICTER } from './support/project.js';

test('createServer infers what is accepted and what is refused', () => {
  const project = createProject().install().add('inferred');
  expect(project.errors({ ...BUNDLER, ...STRICTER, exactOptionalPropertyTypes: true })).toEqual([]);
});

test('a schema of 100 linked models stays within the limits of the compiler', () => {
  const project = createProject()
    .install()
    .write({ 'large.ts': largeSchema(100) });
  expect(project.errors(BUNDLER)).toEqual([]);
});
