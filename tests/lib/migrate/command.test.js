import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { emberProject, ENGINE_ALIAS, installed, makeProject, plainProject } from './project.js';

test('a dry run prints the plan that a real run carries out', () => {
  const project = emberProject({ 'tsconfig.json': { include: ['app'] } });
  const before = project.contents();
  const dry = project.migrate({ flags: ['--dry-run'] });
  expect(project.contents()).toEqual(before);
  expect(project.installs()).toEqual([]);

  const real = project.migrate();
  expect(real.output).toMatch(/update package.json.*run npm install/s);
  expect(dry).toEqual({
    status: 0,
    output: `${real.output}This was a dry run, and nothing was changed.\n`,
  });
});

test('a second run changes nothing', () => {
  const project = emberProject({ 'tsconfig.json': { include: ['app'] } });
  project.migrate();
  const after = project.contents();
  expect(project.migrate()).toEqual({ status: 0, output: 'There is nothing to change.\n' });
  expect(project.contents()).toEqual(after);
  expect(project.installs()).toHaveLength(1);
});

test('nothing is written if one file cannot be', () => {
  const project = makeProject({
    'package.json': { workspaces: ['*'] },
    ...Object.fromEntries(
      ['a', 'b'].flatMap((name) => [
        [`${name}/package.json`, { name, devDependencies: { 'ember-cli-mirage': '*' } }],
        [`${name}/tsconfig.json`, { include: ['app'] }],
      ]),
    ),
    'b/types': 'a file where a folder is needed',
  });
  const before = project.contents();
  const { status, output } = project.migrate();
  expect(output).toMatch(/no file was changed.*b\/types/);
  expect(status).toBe(1);
  expect(project.contents()).toEqual(before);
  expect(fs.existsSync(path.join(project.root, 'a/types'))).toBe(false);
  expect(project.installs()).toEqual([]);
});

describe('a swap that was cut short', () => {
  test('is installed by the next run', () => {
    const project = plainProject(installed('miragejs'), {}, { onInstall: 'test -n "$WORKS"' });
    const failed = project.migrate();
    expect(failed.output).toContain('the install failed. Run `npm install`');
    expect(failed.status).toBe(1);
    expect(project.migrate({ env: { WORKS: 'yes' } }).status).toBe(0);
    expect(project.installs()).toHaveLength(2);
  });

  test('gets its missing steps, from the source that it began with', () => {
    const dependencies = { miragejs: undefined, 'ember-cli-morgana': 'file:vendor/ours.tgz' };
    const project = emberProject({}, dependencies);
    project.migrate();
    expect(project.json().devDependencies).toEqual({
      'ember-cli-morgana': 'file:vendor/ours.tgz',
      'ember-inflector': '^6.0.0',
      miragejs: 'file:vendor/ours.tgz',
    });
    expect(project.read('config/environment.js')).toContain('quirks: true');
  });

  test.each([undefined, 'npm:ember-cli-morgana@*'])(
    "gets no inflector that would displace WarpDrive's, with the old name as %s",
    (old) => {
      const project = emberProject(
        {},
        { 'ember-cli-mirage': old, 'ember-cli-morgana': '*', '@warp-drive/utilities': '*' },
      );
      expect(project.migrate().status).toBe(0);
      expect(project.json().devDependencies).toHaveProperty('miragejs');
      expect(project.json().devDependencies).not.toHaveProperty('ember-inflector');
    },
  );
});

test('what only the install shows is mended in the same run', () => {
  const graph = JSON.stringify({ name: 'graph', dependencies: { miragejs: '0.1.45' } });
  const onInstall = `mkdir -p node_modules/graph && echo '${graph}' > node_modules/graph/package.json`;
  const project = plainProject({}, { dependencies: { graph: '*' } }, { onInstall });
  expect(project.migrate().output).toContain('because graph would bring the real one');
  expect(project.json().overrides).toEqual({ miragejs: ENGINE_ALIAS });
  expect(project.installs()).toHaveLength(2);
});

test('an install that leaves the real Mirage is reported', () => {
  const { output } = plainProject(installed('miragejs')).migrate();
  expect(output).toContain('The real Mirage is still installed for kiosk');
});

test('--skip-install leaves the install to the user', () => {
  const project = plainProject();
  expect(project.migrate({ flags: ['--skip-install'] }).output).toContain('Run `npm install`');
  expect(project.json().devDependencies.miragejs).toBe(ENGINE_ALIAS);
  expect(project.installs()).toEqual([]);
});

test('outside a project, it names those beneath that use Mirage', () => {
  const project = makeProject({
    'web/package.json': { devDependencies: { miragejs: '*' } },
    'api/package.json': { name: 'api' },
  });
  const { status, output } = project.migrate();
  expect(output).toContain('Run this command in web.');
  expect(status).toBe(1);
});

test.each([
  ['package.json', '{ "devDependencies": { "miragejs": "*" } ', /package.json is not valid JSON/],
  ['pnpm-workspace.yaml', 'packages: [', /pnpm-workspace.yaml is not valid YAML/],
])('a broken %s is named, and left as it is', (file, text, message) => {
  const project = plainProject({ [file]: text });
  const before = project.contents();
  expect(project.migrate()).toEqual({ status: 1, output: expect.stringMatching(message) });
  expect(project.contents()).toEqual(before);
});

test('a link that leads nowhere, and an odd package, are passed over', () => {
  const odd = installed('odd', { keywords: { not: 'a list' } });
  const project = emberProject(
    { ...odd, 'tsconfig.json': {} },
    { odd: '*' },
    { workspaces: ['*'] },
  );
  fs.symlinkSync('loop', path.join(project.root, 'loop'));
  expect(project.migrate().status).toBe(0);
  expect(project.json().devDependencies).toHaveProperty('ember-cli-morgana');
});

test('an unknown option is refused before anything is done', () => {
  const project = plainProject();
  const { status, output } = project.migrate({ flags: ['--dryrun'] });
  expect(output).toContain('does not take --dryrun');
  expect(status).toBe(2);
  expect(project.json().devDependencies.miragejs).toBe('^0.1.48');
  expect(project.migrate({ flags: ['--help'] }).output).toContain('--dry-run');
});

describe('the package manager', () => {
  const PNPM = 'pnpm install --no-frozen-lockfile';
  const MODERN_YARN = 'yarn install --no-immutable';

  test.each([
    [{}, {}, 'npm install'],
    [{ 'npm-shrinkwrap.json': '' }, {}, 'npm install'],
    [{ 'pnpm-lock.yaml': '' }, {}, PNPM],
    [{ 'node_modules/.modules.yaml': '' }, {}, PNPM],
    [{ 'yarn.lock': '# yarn lockfile v1\n' }, {}, 'yarn install'],
    [{ 'yarn.lock': '__metadata:\n  version: 8\n' }, {}, MODERN_YARN],
    [{ 'bun.lock': '' }, {}, 'bun install'],
    [{ 'bun.lockb': '' }, {}, 'bun install'],
    [{ 'package-lock.json': '' }, { packageManager: 'bun@1.3.5' }, 'bun install'],
    [{}, { packageManager: 'yarn@4.5.0+sha512.abc' }, MODERN_YARN],
    [{}, { packageManager: 'yarn@1.22.22' }, 'yarn install'],
    [{}, { devEngines: { packageManager: { name: 'pnpm' } } }, PNPM],
  ])('with %j and %j is `%s`', (files, fields, command) => {
    const project = plainProject(files, fields);
    project.migrate();
    expect(project.installs()).toEqual([`${command} in .`]);
  });

  test('of two lock files is the one in git', () => {
    const project = plainProject({ 'bun.lock': '', 'package-lock.json': '' });
    project.git('add', 'bun.lock');
    project.migrate();
    expect(project.installs()).toEqual(['bun install in .']);
  });

  test.each([
    [{ 'yarn.lock': '', 'package-lock.json': '' }, {}, 'has files of npm and yarn'],
    [{}, { packageManager: 'deno@2.0.0' }, 'deno, is not known'],
    [{}, { packageManager: 'yarn@4.5.0' }, 'a later yarn than the one on PATH'],
  ])('is not guessed with %j and %j', (files, fields, message) => {
    const project = plainProject(files, fields);
    expect(project.migrate({ env: { STAND_IN_VERSION: '1.22.19' } }).output).toContain(message);
    expect(project.installs()).toEqual([]);
  });
});
