import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { BUNDLER, createProject, NODE_16, root } from './support/project.js';

const reference = (target) => ({ 'reference.d.ts': `/// <reference ${target} />` });

describe('code typed against miragejs compiles', () => {
  test('with miragejs 0.1.48, so it is fair', () => {
    const types = path.join(root, 'node_modules/reference-miragejs/types/index.d.ts');
    const project = createProject()
      .add('miragejs')
      .write(reference(`path=${JSON.stringify(types)}`));
    expect(project.errors(BUNDLER)).toEqual([]);
  });

  test('with the npm alias', () => {
    const project = createProject().install('miragejs').add('miragejs');
    expect(project.errors(NODE_16)).toEqual([]);
  });

  test('with the old names that an Ember app is given', () => {
    const project = createProject()
      .install()
      .add('miragejs')
      .write(reference('types="ember-cli-morgana/compat"'));
    expect(project.errors(BUNDLER)).toEqual([]);
  });
});
