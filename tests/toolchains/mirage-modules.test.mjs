// Each module and export of Mirage's published packages either works or gets a remedy, never both.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, test } from 'node:test';
import { listFiles } from '../../lib/files.js';
import { remedyForImport } from '../../lib/mirage-imports.js';
import { MIRAGE_MODULES } from '../../lib/mirage-modules.js';
import { repository } from '../hosts/support/package.mjs';
import { declaredModules, namesInEmberBuild, namesInFile } from './exported-names.mjs';
import { useProject } from './project.mjs';

const ADDONS = ['ember-cli-mirage@2.4.0', 'ember-cli-mirage@3.0.4'];
const ENGINE = 'miragejs@0.1.48';

const project = useProject();
const inPackage = (spec, file) => path.join(project.root, spec, file);

before(async () => {
  for (const spec of [...ADDONS, ENGINE]) {
    const tarball = (await project.run('npm', 'pack', '--silent', spec)).trim();
    fs.mkdirSync(inPackage(spec, '.'));
    await project.run('tar', '-xzf', tarball, '-C', spec, '--strip-components=1');
  }
});

/** The scripts of a package's folder, each as [the path that imports it, names]. */
function modulesIn(spec, folder, prefix) {
  return listFiles(inPackage(spec, folder))
    .filter((file) => file.endsWith('.js'))
    .map((file) => [
      `${prefix}/${file}`.replace(/(\/index)?\.js$/, ''),
      namesInFile(inPackage(spec, `${folder}/${file}`)),
    ]);
}

const engineNames = () => namesInFile(inPackage(ENGINE, 'dist/mirage-esm.js'));

function addonModules(spec) {
  return [
    ...modulesIn(spec, 'addon', 'ember-cli-mirage'),
    ...modulesIn(spec, 'addon-test-support', 'ember-cli-mirage/test-support'),
    // Version 2 adds the names of miragejs to its root when it runs.
    ...(spec.includes('@2.') ? [['ember-cli-mirage', engineNames()]] : []),
  ];
}

function engineModules() {
  const built = modulesIn(ENGINE, 'dist', 'miragejs/dist').flatMap(([name]) => [
    name,
    `${name}.js`,
  ]);
  return [
    ...['miragejs', ...built].map((name) => [name, engineNames()]),
    ...modulesIn(ENGINE, 'lib', 'miragejs/lib'),
    ['miragejs/index.js', []],
  ];
}

function typeModules() {
  return [
    ...declaredModules(inPackage(ENGINE, 'types/index.d.ts')),
    ['ember-cli-mirage/test-support', namesInFile(inPackage(ADDONS[1], 'test-support.d.ts'))],
  ];
}

/** Where the remedies disagree with what `ourNames` finds in our module of each path. */
async function disagreements(modules, ourNames) {
  assert.ok(modules.length > 5 && modules.some(([, names]) => names.length > 3), 'a list was read');
  const found = [];
  for (const [specifier, names] of modules) {
    const ours = await ourNames(specifier);
    for (const name of [undefined, ...names]) {
      const works = Boolean(ours) && (!name || ours.includes(name));
      const remedy = remedyForImport(specifier, name);
      if (works === Boolean(remedy)) found.push({ specifier, name, works, remedy });
    }
  }
  return found;
}

const ourDeclarations = () => new Map(declaredModules(path.join(repository, 'compat/types.d.ts')));

for (const spec of ADDONS) {
  test(`the modules of ${spec}`, async () => {
    assert.deepEqual(await disagreements(addonModules(spec), namesInEmberBuild), []);
  });

  test(`what ${spec} merges into the app`, () => {
    const modules = modulesIn(spec, 'app', 'app');
    const lacking = modules.flatMap(([name, names]) => {
      const ours = namesInFile(path.join(repository, `${name}.js`));
      return names.filter((each) => !ours.includes(each));
    });
    assert.deepEqual([modules.length, lacking], [2, []]);
  });
}

test(`the modules of ${ENGINE}`, async () => {
  assert.deepEqual(await disagreements(engineModules(), namesInEmberBuild), []);
});

test("Mirage's types", async () => {
  const declared = ourDeclarations();
  assert.deepEqual(await disagreements(typeModules(), (name) => declared.get(name)), []);
});

test('each module that runs is declared too', async () => {
  const declared = ourDeclarations();
  const modules = [...ADDONS.flatMap(addonModules), ...engineModules()];
  const ourNames = (name) => declared.get(name.replace(/(?<=^miragejs\/dist\/mirage-).*/, '*'));
  assert.deepEqual(await disagreements(modules, ourNames), []);
});

test('no remedy is for a name that Mirage lacks too', () => {
  const modules = [...ADDONS.flatMap(addonModules), ...engineModules(), ...typeModules()];
  const isReal = (specifier, name) =>
    modules.some(([each, names]) => each === specifier && names.includes(name));
  const invented = [...MIRAGE_MODULES].flatMap(([specifier, { lacks = {} }]) =>
    Object.keys(lacks).filter((name) => !isReal(specifier, name)),
  );
  assert.deepEqual(invented, []);
});
