import { describe, expect, test } from 'vitest';
import {
  ADDON_ALIAS,
  emberProject,
  ENGINE_ALIAS,
  ENVIRONMENT,
  installed,
  makeProject,
  MIRAGE,
  plainProject,
} from './project.js';

const ADDON = { keywords: ['ember-addon'] };
const DUMMY_CONFIG = 'tests/dummy/config/environment.js';

/** The addon `harbour` owns the mock, `pier` hands it on to the app `kiosk`, and `tower` lacks it. */
const workspace = ({ top, harbour = { dependencies: MIRAGE }, kiosk, files } = {}) =>
  makeProject({
    ...(top ?? { 'package.json': { workspaces: ['addons/*', 'apps/*'] } }),
    'addons/harbour/package.json': { name: 'harbour', ...ADDON, ...harbour },
    'addons/harbour/mirage/config.js': 'export default function () {}\n',
    [`addons/harbour/${DUMMY_CONFIG}`]: ENVIRONMENT,
    'addons/pier/package.json': { name: 'pier', ...ADDON, dependencies: { harbour: '*' } },
    [`addons/pier/${DUMMY_CONFIG}`]: ENVIRONMENT,
    'apps/kiosk/package.json': { name: 'kiosk', devDependencies: { pier: '*', ...kiosk } },
    'apps/kiosk/config/environment.js': ENVIRONMENT,
    'apps/tower/package.json': { name: 'tower' },
    'apps/tower/config/environment.js': ENVIRONMENT,
    ...files,
  });

const withQuirks = (project) =>
  Object.entries(project.contents()).flatMap(([file, text]) =>
    text.includes('quirks: true') ? file : [],
  );

const ALL_APPS = [
  `addons/harbour/${DUMMY_CONFIG}`,
  `addons/pier/${DUMMY_CONFIG}`,
  'apps/kiosk/config/environment.js',
];

describe('a workspace', () => {
  test.each(['.', 'addons/harbour', 'apps/kiosk/config', 'apps/tower'])(
    'is swapped whole from %s',
    (at) => {
      const project = workspace();
      expect(project.migrate({ at }).status).toBe(0);
      expect(project.json('addons/harbour/package.json')).toEqual({
        name: 'harbour',
        ...ADDON,
        dependencies: {
          'ember-cli-morgana': '^0.1.100',
          'ember-inflector': '^6.0.0',
          miragejs: ADDON_ALIAS,
        },
      });
      expect(withQuirks(project)).toEqual(ALL_APPS);
      expect(project.json('apps/kiosk/package.json').devDependencies).toEqual({ pier: '*' });
      expect(project.installs()).toEqual(['npm install in .']);
    },
  );

  test.each([
    { 'package.json': { workspaces: { packages: ['./addons/*/', 'apps/**'] } } },
    { 'package.json': { workspaces: ['{addons,apps}/*'] } },
    { 'pnpm-workspace.yaml': "packages:\n  # Ours\n  - 'addons/*'\n  - apps/kiosk\n" },
  ])('may be listed as %j', (top) => {
    const project = workspace({ top });
    project.migrate({ at: 'apps/kiosk' });
    expect(withQuirks(project)).toEqual(ALL_APPS);
  });

  test('leaves a package that it excludes alone', () => {
    const project = workspace({
      top: { 'package.json': { workspaces: ['addons/*', 'apps/*', '!apps/kiosk'] } },
      kiosk: MIRAGE,
    });
    project.migrate();
    expect(project.json('apps/kiosk/package.json').devDependencies).toMatchObject(MIRAGE);
  });

  test('gives no quirks to an app whose addon needs Mirage only for its own tests', () => {
    const project = workspace({ harbour: { devDependencies: MIRAGE } });
    project.migrate();
    expect(withQuirks(project)).toEqual([`addons/harbour/${DUMMY_CONFIG}`]);
  });

  test('gives no quirks where the shared folder is strict', () => {
    const files = { 'addons/harbour/mirage/config.js': 'createServer({ strict: true });' };
    const project = workspace({ files });
    project.migrate();
    expect(withQuirks(project)).toEqual([]);
  });

  test('moves what `ember install` added into the section of Mirage', () => {
    const devDependencies = { 'ember-cli-morgana': '~0.1.100' };
    const project = workspace({ harbour: { dependencies: MIRAGE, devDependencies } });
    project.migrate();
    const harbour = project.json('addons/harbour/package.json');
    expect(harbour.dependencies['ember-cli-morgana']).toBe('~0.1.100');
    expect(harbour.devDependencies).toEqual({});
  });

  test('spells the path of a tarball for each package', () => {
    const project = workspace({ kiosk: { 'ember-cli-morgana': 'file:vendor/ours.tgz' } });
    project.migrate();
    const path = 'file:../../apps/kiosk/vendor/ours.tgz';
    expect(project.json('addons/harbour/package.json').dependencies).toMatchObject({
      'ember-cli-morgana': path,
      miragejs: path,
    });
  });

  test('keeps a peer a peer', () => {
    const project = workspace({
      harbour: {
        peerDependencies: { 'ember-cli-mirage': '^3.0.0', miragejs: '0.1.48' },
        peerDependenciesMeta: { 'ember-cli-mirage': { optional: true } },
        devDependencies: { ...MIRAGE, 'ember-inflector': '*' },
      },
    });
    project.migrate();
    expect(project.json('addons/harbour/package.json')).toEqual({
      name: 'harbour',
      ...ADDON,
      peerDependencies: { 'ember-cli-morgana': '^0.1.100', miragejs: '0.1.48 || ^0.1.100' },
      peerDependenciesMeta: { 'ember-cli-morgana': { optional: true } },
      devDependencies: {
        'ember-cli-morgana': '^0.1.100',
        'ember-inflector': '*',
        miragejs: ADDON_ALIAS,
      },
    });
    expect(project.migrate().output).toBe('There is nothing to change.\n');
  });

  test('keeps the old name for a v2 addon, which may import only what it lists', () => {
    const project = workspace({ harbour: { dependencies: MIRAGE, 'ember-addon': { version: 2 } } });
    project.migrate();
    const { dependencies } = project.json('addons/harbour/package.json');
    expect(dependencies['ember-cli-mirage']).toBe(ADDON_ALIAS);
  });

  test('gives a package without Ember the same engine as its siblings', () => {
    const files = {
      'apps/specs/package.json': { name: 'specs', optionalDependencies: { miragejs: 'catalog:' } },
      'apps/specs/mock.js': "import { createServer } from 'miragejs';\ncreateServer();\n",
    };
    const project = workspace({ files });
    project.migrate();
    const { optionalDependencies } = project.json('apps/specs/package.json');
    expect(optionalDependencies).toEqual({ miragejs: ADDON_ALIAS });
    expect(withQuirks(project)).toContain('apps/specs/mock.js');
  });
});

test('an in-repo addon is swapped with its app', () => {
  const project = emberProject(
    { 'lib/mocks/package.json': { name: 'mocks', ...ADDON, dependencies: MIRAGE } },
    {},
    { 'ember-addon': { paths: ['lib/mocks'] } },
  );
  project.migrate({ at: 'lib/mocks' });
  expect(project.json('lib/mocks/package.json').dependencies).not.toHaveProperty(
    'ember-cli-mirage',
  );
  expect(project.json().devDependencies).toHaveProperty('ember-cli-morgana');
  expect(project.installs()).toEqual(['npm install in .']);
});

test('a library that came with miragejs is listed if the app imports it', () => {
  const project = plainProject({
    ...installed('pretender', { version: '3.4.3' }),
    'src/other.test.js': "const Pretender = require('pretender');",
    'src/notes.js': "// import _ from 'lodash';",
  });
  project.migrate();
  expect(project.json().devDependencies).toEqual({ miragejs: ENGINE_ALIAS, pretender: '^3.4.3' });
});

describe('a package that brings Mirage', () => {
  const PINNED = { dependencies: { miragejs: '0.1.45' } };
  const swapped = (files, fields, deep = PINNED) => {
    const project = plainProject(
      {
        ...installed('graph', { dependencies: { deep: '*' } }),
        ...installed('deep', deep),
        ...files,
      },
      { dependencies: { graph: '*' }, ...fields },
    );
    const { output } = project.migrate();
    const after = project.contents();
    project.migrate();
    expect(project.contents()).toEqual(after);
    return { ...project, output };
  };
  const override = { miragejs: ENGINE_ALIAS };

  test.each([
    ['package-lock.json', {}, { overrides: override }],
    ['yarn.lock', {}, { resolutions: override }],
    ['bun.lock', { overrides: { a: '1' } }, { overrides: { a: '1', ...override } }],
    ['pnpm-lock.yaml', { pnpm: { overrides: {} } }, { pnpm: { overrides: override } }],
    [
      'package-lock.json',
      { overrides: { miragejs: { lodash: '4' } } },
      { overrides: { miragejs: { '.': ENGINE_ALIAS, lodash: '4' } } },
    ],
  ])('is overridden under %s with %j', (lock, fields, expected) => {
    const project = swapped({ [lock]: '' }, fields);
    expect(project.json()).toMatchObject(expected);
    expect(project.output).toContain('because deep would bring the real one');
  });

  test("is overridden in pnpm's own file, if that has the overrides", () => {
    const text = (...lines) => ['overrides:', ...lines, '', 'packages: []', ''].join('\r\n');
    const project = swapped({
      'pnpm-workspace.yaml': text("  'a>miragejs': 0.1.45", '  b: 2.0.0'),
    });
    expect(project.read('pnpm-workspace.yaml')).toBe(
      text(`  "miragejs": "${ENGINE_ALIAS}"`, `  "a>miragejs": "${ENGINE_ALIAS}"`, '  b: 2.0.0'),
    );
  });

  test('is overridden if npm would refuse the alias as its peer', () => {
    const peer = (miragejs) => swapped({}, {}, { peerDependencies: { miragejs } }).json().overrides;
    expect(peer('0.1.45')).toEqual(override);
    expect(peer('>= 0.1.45')).toBeUndefined();
  });

  test('has a nested pin rewritten, and none of another package', () => {
    const overrides = { graph: { miragejs: '0.1.45' }, '@team/miragejs': '1.0.0' };
    expect(swapped({}, { overrides }, {}).json().overrides).toEqual({
      ...overrides,
      graph: override,
    });
  });

  test("is ruled out under Plug'n'Play, where it cannot be seen", () => {
    const project = plainProject({ '.pnp.cjs': '', 'yarn.lock': '__metadata:\n' });
    project.migrate();
    expect(project.json().resolutions).toEqual(override);
  });
});
