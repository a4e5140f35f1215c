// Reads the names that modules export, and runs none of them.

import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { repository } from '../hosts/support/package.mjs';

function compile(files, options) {
  const settings = { allowJs: true, types: [], module: 'esnext', moduleResolution: 'bundler' };
  const converted = ts.convertCompilerOptionsFromJson({ ...settings, ...options }, repository);
  const program = ts.createProgram(files, converted.options);
  const checker = program.getTypeChecker();
  const namesOf = (module) =>
    module ? checker.getExportsOfModule(module).map(({ name }) => name) : [];
  return { program, checker, namesOf };
}

/** What a file exports. One that is no ES module may give nothing. */
export function namesInFile(file) {
  const { program, checker, namesOf } = compile([file], { noLib: true, noResolve: true });
  return namesOf(checker.getSymbolAtLocation(program.getSourceFile(file)));
}

/** The `declare module` blocks of a declaration file, each as [path, names]. */
export function declaredModules(file) {
  const paths = {
    'ember-cli-morgana': ['./dist/index.d.ts'],
    'ember-cli-morgana/*': ['./dist/*.d.ts'],
  };
  const { checker, namesOf } = compile([file], { baseUrl: '.', paths });
  return checker
    .getAmbientModules()
    .filter(({ declarations }) => path.resolve(declarations[0].getSourceFile().fileName) === file)
    .map((module) => [JSON.parse(module.name), namesOf(module)]);
}

/** The file that a classic build has under a module's name. */
function builtFile(name) {
  const oldNames = ['addon', 'classic', 'test-support'].map(
    (part) => `dist/ember/old-names/${part}/${name}`,
  );
  const own = /^ember-cli-morgana(\/.*|$)/.exec(name)?.[1];
  const engine = own === undefined ? [] : [`dist/ember/es${own}`, `addon-${own.slice(1)}`];
  return [...oldNames, ...engine]
    .flatMap((start) => ['.js', '/index.js', '.ts', '/index.ts'].map((end) => start + end))
    .map((file) => path.join(repository, file))
    .find((file) => fs.existsSync(file));
}

/** What a module of ours exports in an Ember build. Undefined if there is no such module. */
export async function namesInEmberBuild(name) {
  const file = builtFile(name);
  if (!file) return undefined;
  const emberNames = {
    name: 'ember-names',
    setup: ({ onResolve }) =>
      onResolve({ filter: /^[@\w]/ }, ({ path: imported }) => {
        const found = builtFile(imported);
        return found ? { path: found } : { external: true };
      }),
  };
  const options = { bundle: true, format: 'esm', metafile: true, write: false, logLevel: 'silent' };
  const { metafile } = await build({ ...options, entryPoints: [file], plugins: [emberNames] });
  return Object.values(metafile.outputs)[0].exports;
}
