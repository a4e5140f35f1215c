import { describe, expect, test } from 'vitest';
import { configWith, load, makeApp } from './project.js';

const { planBuild } = load('./lib/build-plan');
const { manifestSource } = load('./lib/manifest');
const { refuseRivals } = load('./lib/rivals');
const { defaultEnvironment, usesProxy } = load('./lib/settings');

function plan({ env = 'development', settings = {}, files, options = {}, isVite = false }) {
  const app = makeApp({ 'config/environment.js': configWith(settings), ...files });
  return { app, ...planBuild(app.project, { env, name: 'shop', options }, isVite) };
}

describe.each(['ember-cli-morgana', 'ember-cli-mirage'])('ENV[%j]', (key) => {
  test.each([
    ['development', {}, true],
    ['development', { enabled: false }, true],
    ['development', { excludeFilesFromBuild: true }, false],
    ['test', {}, true],
    ['production', {}, false],
    ['production', { enabled: false }, false],
    ['production', { enabled: true }, true],
  ])('a %s build with %j holds the mock: %s', (env, settings, withMock) => {
    for (const isVite of [false, true]) {
      expect(plan({ env, settings: { [key]: settings }, isVite }).withMock).toBe(withMock);
    }
  });

  test('directory may lie outside the project', () => {
    const settings = { [key]: { directory: '../mocks' } };
    const { app, directory } = plan({ settings, files: { '../mocks/config.js': '' } });
    expect(directory).toBe(app.at('../mocks'));
  });

  test.each([
    [{ directory: 'nowhere' }, /nowhere, which does not exist/],
    [{ directory: 7 }, /"directory" must be a path, but it is 7/],
    [{ enabled: true, excludeFilesFromBuild: true }, /Remove one of them/],
  ])('%j stops the build', (given, message) => {
    const settings = { [key]: { enabled: true, ...given } };
    expect(() => plan({ env: 'production', settings })).toThrow(message);
  });
});

describe('settings', () => {
  test('our key wins over the old one, and ENV over ember-cli-build.js', () => {
    const settings = {
      'ember-cli-mirage': { enabled: false, ownKey: 1 },
      'ember-cli-morgana': { enabled: true },
    };
    const options = { 'ember-cli-mirage': { enabled: false, directory: 'mocks' } };
    const files = { 'mocks/config.js': '' };
    const { app, ...result } = plan({ env: 'production', settings, options, files });
    expect(result).toMatchObject({ withMock: true, directory: app.at('mocks') });
  });

  test('a Vite mode such as staging holds no mock unless enabled', () => {
    const settings = { 'ember-cli-morgana': { enabled: true } };
    expect(plan({ env: 'staging', isVite: true }).withMock).toBe(false);
    expect(plan({ env: 'staging', isVite: true, settings }).withMock).toBe(true);
  });

  test.each([
    ['mirage', {}],
    ['app/mirage', { 'app/mirage/config.js': '' }],
    ['mirage', { 'app/mirage/config.js': '', 'mirage/config.js': '' }],
    [
      'tests/dummy/mirage',
      {
        'package.json': { name: 'shop', keywords: ['ember-addon'] },
        'index.js': "module.exports = { name: 'shop' };",
      },
    ],
  ])('the folder is found at %s', (folder, files) => {
    const { app, directory } = plan({ files });
    expect(directory).toBe(app.at(folder));
  });

  test('production ENV gets the old key only if the config uses it', () => {
    const old = { 'config/environment.js': configWith({ 'ember-cli-mirage': {} }) };
    expect(defaultEnvironment(makeApp().project, 'production')).toEqual({});
    expect(defaultEnvironment(makeApp(old).project, 'production')).toEqual({
      'ember-cli-mirage': { usingProxy: false },
    });
  });
});

describe('a proxy', () => {
  test.each([
    [['serve', '--proxy', 'http://api.test'], {}, true],
    [['serve', '--proxy=http://api.test'], {}, true],
    [['serve', '-pr', 'http://api.test'], {}, true],
    [['serve'], { 'server/proxies/api.js': '' }, true],
    [['serve'], { '.ember-cli': '// Ours.\n{ "proxy": "http://api.test" }' }, true],
    [['serve'], { '.ember-cli': '{ /* "proxy": "http://api.test" */ }' }, false],
    [['serve', '--proxy-in-timeout', '5'], {}, false],
  ])('%j with %j: %s', (argv, files, expected) => {
    expect(usesProxy(makeApp(files).project, argv)).toBe(expected);
  });
});

describe('rivals', () => {
  test.each(['miragejs', 'ember-cli-mirage'])('%s in package.json stops the build', (name) => {
    const { project } = makeApp({
      'package.json': { name: 'shop', devDependencies: { [name]: '*' } },
    });
    expect(() => refuseRivals(project)).toThrow(
      RegExp(`"${name}" in package.json.*\nRun .*morgana migrate`),
    );
  });

  const withAddon = (files) =>
    makeApp({
      'package.json': { name: 'shop', 'ember-addon': { paths: ['lib/mocks'] } },
      'lib/mocks/index.js': "module.exports = { name: 'mocks' };",
      'lib/mocks/package.json': {
        name: 'mocks',
        keywords: ['ember-addon'],
        peerDependencies: { miragejs: '*' },
      },
      ...files,
    }).project;

  test('so does an addon that brings one', () => {
    const project = withAddon({ 'node_modules/miragejs/package.json': { name: 'miragejs' } });
    expect(() => refuseRivals(project)).toThrow(
      /"mocks" brings the real "miragejs".\nRun .*morgana migrate/,
    );
  });

  test('a peer that is not installed does not', () => {
    expect(() => refuseRivals(withAddon())).not.toThrow();
  });
});

describe('optional entries', () => {
  const entriesWith = (files) => plan({ env: 'test', files }).entries;

  test.each([
    ['mirage/config.ts', "import { mockGraphQL } from 'ember-cli-morgana/graphql';", ['graphql']],
    ['tests/a-test.gts', 'import { toHar } from "ember-cli-morgana/recordings";', ['recordings']],
    ['mirage/a.js', "import faker from 'ember-cli-mirage/faker';", ['faker']],
    ['app/mirage/a.js', "import Mirage, {\n  faker as f,\n} from 'ember-cli-mirage';", ['faker']],
    ['mirage/a.js', "import Mirage from 'ember-cli-mirage'; Mirage.faker.name;", ['faker']],
    ['mirage/a.js', "import M from 'ember-cli-mirage'; const { faker } = M;", ['faker']],
    ['lib/mocks/addon/index.js', "export * from 'ember-cli-mirage';", ['faker']],
    ['mirage/a.js', "import { Factory } from 'ember-cli-mirage'; import { faker } from 'x';", []],
    ['mirage/config.js', 'createServer({ ...config, inspector: true });', ['inspector']],
    ['tests/a-test.js', "setupMirage(hooks, { 'inspector': isShown });", ['inspector']],
    ['app/app.js', '// Seen in ember-inspector.', []],
    ['dist/assets/vendor.js', "define('ember-cli-morgana/openapi')", []],
    ['docs/mocks.md', "import { mockOpenApi } from 'ember-cli-morgana/openapi';", []],
  ])('%s with %j needs %j', (file, source, entries) => {
    expect(entriesWith({ [file]: source })).toEqual(entries);
  });

  test('only a test build can do without the inspector', () => {
    const settings = { 'ember-cli-morgana': { enabled: true } };
    expect(plan({ env: 'development' }).entries).toEqual(['inspector']);
    expect(plan({ env: 'production', settings }).entries).toEqual(['inspector']);
    const options = { 'ember-cli-morgana': { inspector: true } };
    expect(plan({ env: 'test', options }).entries).toEqual(['inspector']);
  });

  test('an installed addon that depends on this one may need one', () => {
    const files = {
      'package.json': { name: 'shop', devDependencies: { mocks: '*' } },
      'node_modules/mocks/package.json': {
        name: 'mocks',
        keywords: ['ember-addon'],
        peerDependencies: { 'ember-cli-mirage': '*' },
      },
      'node_modules/mocks/index.js': "module.exports = { name: 'mocks' };",
      'node_modules/mocks/app/mirage/a.js': "import { faker } from 'ember-cli-mirage';",
    };
    expect(entriesWith(files)).toEqual(['faker']);
  });
});

describe('the manifest', () => {
  test.each([
    ['ember-inflector', "from 'ember-inflector'"],
    ['@warp-drive/utilities', "from '@warp-drive/utilities/string'"],
    ['lodash', 'inflector = undefined'],
  ])('with %s holds %s', (name, text) => {
    const files = { 'package.json': { name: 'shop', devDependencies: { [name]: '*' } } };
    const { app, ...result } = plan({ files });
    expect(manifestSource(app.project, result)).toContain(text);
  });

  test("a folder's name stays text in Vite's patterns", () => {
    const directory = `it's "mocks" (v2)`;
    const settings = { 'ember-cli-morgana': { directory } };
    const files = { [`${directory}/config.js`]: '' };
    const { app, ...result } = plan({ settings, files, isVite: true });
    const patterns = JSON.parse(/glob\((\[.*\]),/.exec(manifestSource(app.project, result))[1]);
    expect(patterns[0]).toBe(`/it's "mocks" \\(v2\\)/config.{js,mjs,ts,mts}`);
  });
});
