// This tries dist/, so `npm run build` comes first.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from '@babel/core';
import { expect, test } from 'vitest';
import plugin from '../../lib/alias-babel-plugin.js';
import { RUNNING_MODULES } from '../../lib/mirage-modules.js';
import { repository } from '../node/support/command.js';

const root = path.resolve('/shop');

function redirected(specifier) {
  const { code } = transformSync(`import '${specifier}';`, {
    filename: path.join(root, 'tests/lamp-test.js'),
    configFile: false,
    plugins: [[plugin, { root, directory: path.join(root, 'mirage') }]],
  });
  return /['"](.*)['"]/.exec(code)[1];
}

test.each([...RUNNING_MODULES.keys()])('%s leads to a module of this addon', (specifier) => {
  const [, name = 'index'] = /^ember-cli-morgana(?:\/(.+))?$/.exec(redirected(specifier));
  const files = [
    `dist/ember/es/${name}.js`,
    `dist/ember/old-names/addon/ember-cli-morgana/${name}.js`,
    `addon-${name}.ts`,
    `addon-${name}/index.ts`,
  ];
  expect(files.filter((file) => existsSync(path.join(repository, file)))).toHaveLength(1);
});

test.each(['miragejs/lib/db', 'miragejs/server', 'constructor'])('%s stays', (specifier) => {
  expect(redirected(specifier)).toBe(specifier);
});
