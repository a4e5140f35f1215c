import { describe, expect, test } from 'vitest';
import { load, makeApp } from './project.js';

const { refuseRivals, warnOfHiddenRivals } = load('./lib/rivals');

const ALIAS = 'npm:ember-cli-morgana@^0.1.100';
const ENVIRONMENT = `module.exports = function (environment) {
  const ENV = {
    modulePrefix: 'shop',
  };
  if (environment === 'test') ENV['ember-cli-mirage'] = { enabled: false };

  return ENV;
};
`;

const installed = (name, more, folder = name) => ({
  [`node_modules/${folder}/package.json`]: { name, version: '5.0.2', ...more },
});

const addon = (name, more, folder = name) => ({
  ...installed(name, { keywords: ['ember-addon'], ...more }, folder),
  [`node_modules/${folder}/index.js`]: `module.exports = { name: '${name}' };`,
});

async function swap({ dependencies, fields, files, options, own = '^0.1.100' } = {}) {
  const old = { 'ember-cli-mirage': '^3.0.4', miragejs: '^0.1.48' };
  const devDependencies = { ...old, 'ember-cli-morgana': own, ...dependencies };
  const app = makeApp({
    'package.json': { name: 'shop', devDependencies, ...fields },
    'config/environment.js': ENVIRONMENT,
    'mirage/config.js': 'export default function () {}',
    ...files,
  });
  const run = () => app.generate('ember-cli-morgana', undefined, { skipInstall: true, ...options });
  await run();
  return { ...app, run, manifest: JSON.parse(app.read('package.json').trim()) };
}

describe('package.json', () => {
  test('loses Mirage, and keeps its name and its inflector', async () => {
    const files = {
      ...addon('ember-cli-mirage', { dependencies: { 'ember-inflector': '*' } }),
      ...addon('ember-inflector'),
    };
    const { manifest, ui } = await swap({ files });
    expect(manifest.devDependencies).toEqual({
      'ember-cli-morgana': '^0.1.100',
      'ember-inflector': '^5.0.2',
      miragejs: ALIAS,
    });
    for (const said of ['remove "ember-cli-mirage"', `"miragejs" to "${ALIAS}"`, 'npm install']) {
      expect(ui.output).toContain(said);
    }
  });

  test('does the same when Mirage was removed first', async () => {
    const dependencies = { 'ember-cli-mirage': undefined, miragejs: undefined };
    const { manifest } = await swap({ dependencies });
    expect(manifest.devDependencies).toMatchObject({
      'ember-inflector': '^6.0.0',
      miragejs: ALIAS,
    });
  });

  test('gains no inflector if the app never had ember-cli-mirage', async () => {
    const files = { 'mirage/config.js': 'export default () => createServer({ strict: true });' };
    const { manifest } = await swap({ files, dependencies: { 'ember-cli-mirage': undefined } });
    expect(manifest.devDependencies).toEqual({ 'ember-cli-morgana': '^0.1.100', miragejs: ALIAS });
  });

  test('gains no inflector that another addon provides', async () => {
    const files = {
      ...addon('shop-models', { dependencies: { 'ember-inflector': '*' } }),
      ...addon('ember-inflector'),
    };
    const { manifest } = await swap({ files, dependencies: { 'shop-models': '*' } });
    expect(manifest.devDependencies).not.toHaveProperty('ember-inflector');
  });

  test('gains ember-get-config if the app imports it', async () => {
    const files = { 'mirage/routes.js': "import config from 'ember-get-config';" };
    expect((await swap({ files })).manifest.devDependencies).toHaveProperty('ember-get-config');
  });

  test('keeps ember-cli-mirage as an alias for a package that asks for it', async () => {
    const files = installed('uploads', { peerDependencies: { 'ember-cli-mirage': '*' } });
    const { manifest } = await swap({ files, dependencies: { uploads: '*' } });
    expect(manifest.devDependencies['ember-cli-mirage']).toBe(ALIAS);
  });

  test.each(['file:../morgana.tgz', 'git+https://example.test/morgana.git', 'team/morgana#v1'])(
    'gives the alias the source %s',
    async (own) => expect((await swap({ own })).manifest.devDependencies.miragejs).toBe(own),
  );

  test('has its pins of miragejs rewritten, and no others', async () => {
    const pins = { miragejs: '0.1.48', 'a>miragejs': '0.1.48', 'not-miragejs': '1.0.0' };
    const fields = { overrides: pins, resolutions: pins, pnpm: { overrides: pins } };
    const expected = { miragejs: ALIAS, 'a>miragejs': ALIAS, 'not-miragejs': '1.0.0' };
    expect((await swap({ fields })).manifest).toMatchObject({
      overrides: expected,
      resolutions: expected,
      pnpm: { overrides: expected },
    });
  });

  test.each([
    ['pnpm-lock.yaml', 'pnpm install', { miragejs: ALIAS }],
    ['yarn.lock', 'yarn install', { miragejs: ALIAS }],
    ['package-lock.json', 'npm install', undefined],
  ])('with %s, redirects a dependency on miragejs if need be', async (lock, command, expected) => {
    const files = { [lock]: '', ...installed('graph', { dependencies: { miragejs: '^0.1.0' } }) };
    const { manifest, ui } = await swap({ files, dependencies: { graph: '*' } });
    expect(manifest.resolutions).toEqual(expected);
    expect(ui.output).toContain(`\`${command}`);
  });

  test('keeps its layout', async () => {
    const text = (...lines) =>
      `{\r\n\t"name": "shop",\r\n\t"devDependencies": {\r\n\t\t${lines.join(',\r\n\t\t')}\r\n\t}\r\n}\r\n`;
    const kept = ['"ember-cli-morgana": "^0.1.100"', '"ember-inflector": "*"'];
    const app = await swap({ files: { 'package.json': text(...kept, '"qunit": "*"') } });
    expect(app.read('package.json')).toBe(text(...kept, `"miragejs": "${ALIAS}"`, '"qunit": "*"'));
  });
});

describe('quirks', () => {
  const envOf = (app) => {
    const file = app.at('config/environment.js');
    delete load.cache[file];
    return load(file)('test');
  };
  const settingsIn = (app) => envOf(app)['ember-cli-mirage'];

  test('is added to the settings that the app has, once', async () => {
    const app = await swap();
    expect(settingsIn(app)).toEqual({ enabled: false, quirks: true });
    expect(app.ui.output).toContain('update config/environment.js');
    const before = ['config/environment.js', 'package.json'].map(app.read);
    await app.run();
    expect(['config/environment.js', 'package.json'].map(app.read)).toEqual(before);
  });

  test.each([
    ['the app has chosen', { 'config/environment.js': ENVIRONMENT.replace('enabled', 'quirks') }],
    ['the folder is strict', { 'mirage/config.js': 'createServer({ strict: true });' }],
  ])('is not added where %s', async (_, files) => {
    expect(settingsIn(await swap({ files })).quirks).toBeFalsy();
  });

  test.each([
    ['is returned at once', "module.exports = () => ({ modulePrefix: 'shop' });"],
    [
      'has a shorthand',
      "const modulePrefix = 'shop';\nmodule.exports = () => ({ a: 1, modulePrefix });",
    ],
    [
      'is returned twice',
      ENVIRONMENT.replace("ENV['ember-cli-mirage'] = { enabled: false }", 'return ENV'),
    ],
    ['is returned by an if', ENVIRONMENT.replace('return ENV', 'if (environment)\n    return ENV')],
    ['is passed on', ENVIRONMENT.replace('return ENV', 'return Object.assign({}, ENV)')],
    ['is on one line', "module.exports = () => { const E = { modulePrefix: 'shop' }; return E; };"],
    ['mentions quirks in a comment', `// No quirks here.\n${ENVIRONMENT}`],
  ])('is added to an ENV that %s', async (_, config) => {
    const app = await swap({ files: { 'config/environment.js': config } });
    const env = envOf(app);
    expect(env.modulePrefix).toBe('shop');
    expect({ ...env['ember-cli-mirage'], ...env['ember-cli-morgana'] }.quirks).toBe(true);
  });

  test('is left to the user if the ENV is made elsewhere', async () => {
    const config = 'module.exports = () => JSON.parse(\'{ "modulePrefix": "shop" }\');';
    const app = await swap({ files: { 'config/environment.js': config } });
    expect(app.read('config/environment.js')).toBe(config);
    expect(app.ui.output).toMatch(/add this to config\/environment.js: .*quirks: true/);
  });
});

describe('the generator', () => {
  test('prints the plan in a dry run, and changes nothing', async () => {
    const app = await swap({ options: { dryRun: true } });
    expect(app.ui.output).toContain('remove "ember-cli-mirage"');
    expect(app.manifest.devDependencies['ember-cli-mirage']).toBe('^3.0.4');
    expect(app.read('config/environment.js')).toBe(ENVIRONMENT);
  });

  test('stops at an obstacle', async () => {
    const files = { 'mirage/db.js': "import Db from 'miragejs/lib/db';" };
    await expect(swap({ files })).rejects.toThrow('mirage/db.js:1 imports "miragejs/lib/db"');
  });

  test('writes no new folder over the files that an addon hands on', async () => {
    const app = makeApp({
      'package.json': { name: 'shop', devDependencies: { mocks: '*', 'ember-cli-morgana': '*' } },
      ...addon('mocks', { dependencies: { 'ember-cli-mirage': '^3.0.0' } }),
    });
    await app.generate('ember-cli-morgana', undefined, { skipInstall: true });
    expect(app.list('mirage')).toEqual([]);
    expect(JSON.parse(app.read('package.json')).overrides).toEqual({
      'ember-cli-mirage': 'npm:ember-cli-morgana@*',
    });
  });

  test("renames the addon in the build's options, but not its settings", async () => {
    const build = (name) => `new EmberApp(defaults, {
      'ember-cli-mirage': { enabled: options['ember-cli-mirage'] },
      addons: { exclude: isProduction ? ["${name}"] : [] },
    });`;
    const app = await swap({ files: { 'ember-cli-build.js': build('ember-cli-mirage') } });
    expect(app.read('ember-cli-build.js')).toBe(build('ember-cli-morgana'));
  });
});

describe('a build', () => {
  const appWith = (miragejs) =>
    makeApp({
      'package.json': { name: 'shop', devDependencies: { miragejs: '*', uploads: '*' } },
      ...installed('uploads', { peerDependencies: { miragejs: '*' } }),
      ...installed('ember-cli-morgana', {}, 'miragejs'),
      ...installed(miragejs, {}, 'uploads/node_modules/miragejs'),
    });

  test('accepts an alias without a word', () => {
    const { project, ui } = appWith('ember-cli-morgana');
    refuseRivals(project);
    warnOfHiddenRivals(project);
    expect(ui.output).toBe('');
  });

  test('warns of a real miragejs beneath a package', () => {
    const { project, ui } = appWith('miragejs');
    warnOfHiddenRivals(project);
    expect(ui.output).toMatch(/real miragejs is installed for "uploads".*morgana migrate/);
  });
});
