import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { configWith, makeApp } from './project.js';

const TYPESCRIPT_APP = { 'tsconfig.json': '{ "include": ["app"] }', 'app/app.ts': '' };

describe('installing', () => {
  const install = async (files, options) => {
    const app = makeApp(files);
    await app.generate('ember-cli-morgana', undefined, options);
    return app;
  };
  const starter = (end) =>
    ['config', 'scenarios/default', 'serializers/application'].map((name) => `${name}.${end}`);

  test("writes a strict config, a scenario and a serializer in the app's language", async () => {
    const app = await install();
    expect(app.list('mirage')).toEqual(starter('js'));
    expect(app.read('mirage/config.js')).toContain('strict: true');
    expect((await install(TYPESCRIPT_APP)).list('mirage')).toEqual(starter('ts'));
  });

  test('discovers models only in an app that has a store', async () => {
    const manifest = { name: 'shop', devDependencies: { 'ember-data': '*' } };
    const withStore = await install({ 'package.json': manifest });
    expect(withStore.read('mirage/config.js')).toContain('discoverEmberDataModels(');
    expect((await install()).read('mirage/config.js')).not.toContain('discover');
  });

  test.each([
    ['WarpDriveSerializer', '@warp-drive/legacy', {}],
    ['WarpDriveSerializer', 'ember-source', {}],
    ['JSONAPISerializer', 'ember-data', {}],
    ['JSONAPISerializer', '@ember-data/serializer', {}],
    ['JSONAPISerializer', '@warp-drive/legacy', { 'app/serializers/application.js': '' }],
  ])('writes %s for an app with %s and %j', async (serializer, dependency, files) => {
    const manifest = { name: 'shop', devDependencies: { [dependency]: '*' } };
    const app = await install({ ...files, 'package.json': manifest });
    expect(app.read('mirage/serializers/application.js')).toContain(`default ${serializer}.`);
  });

  test.each(['mirage', 'app/mirage'])('leaves an existing %s as it is', async (folder) => {
    const app = await install({ [`${folder}/config.js`]: 'mine' });
    expect(app.list('.')).toEqual(
      ['config/environment.js', `${folder}/config.js`, 'package.json'].sort(),
    );
    expect(app.read(`${folder}/config.js`)).toBe('mine');
  });

  test('follows "directory", whatever its name', async () => {
    const directory = 'my $& mocks';
    const config = configWith({ 'ember-cli-mirage': { directory } });
    expect((await install({ 'config/environment.js': config })).list(directory)).toEqual(
      starter('js'),
    );
  });

  test.each([
    ['install', false],
    ['build', true],
  ])('`ember %s` loads build tools with the addon: %s', (command, expected) => {
    const script = `process.argv = ['node', 'ember', '${command}'];
      const Addon = require('ember-cli/lib/models/addon');
      const Project = require('ember-cli/lib/models/project');
      const project = Project.closestSync('.', new (require('console-ui/mock'))(), {});
      const Ours = Addon.extend({ root: project.root, pkg: project.pkg, ...require('./index.js') });
      const addon = new Ours(project, project);
      console.log(addon.name, addon.addons.length > 0, require.resolve('./lib/engine-tree') in require.cache);`;
    const printed = execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' });
    expect(printed).toBe(`ember-cli-morgana ${expected} ${expected}\n`);
  });

  test('a dry run writes nothing', async () => {
    const app = await install(TYPESCRIPT_APP, { dryRun: true });
    expect(app.list('.')).toEqual(makeApp(TYPESCRIPT_APP).list('.'));
    expect(app.read('tsconfig.json')).toBe(TYPESCRIPT_APP['tsconfig.json']);
  });

  describe('tsconfig.json', () => {
    const before = `{
  // Ours, caf\u00e9.
  "include": [
    "app", // first
    "types/**/*",
  ],
  "compilerOptions": { "paths": { "shop/*": ["./app/*"] } }
}`;
    const after = before
      .replace('"types/**/*"', '$&,\n    "mirage"')
      .replace('["./app/*"]', '$&, "shop/mirage/*": ["./mirage/*"]');

    test.each([
      ['UTF-8', (text) => Buffer.from(text)],
      ['Windows line ends', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
      ['a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
      ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
      ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
      ['a Windows code page', (text) => Buffer.from(text, 'latin1')],
    ])('in %s gains the folder and keeps every other byte', async (_, encode) => {
      const app = await install({ ...TYPESCRIPT_APP, 'tsconfig.json': encode(before) });
      expect(fs.readFileSync(app.at('tsconfig.json'))).toEqual(encode(after));
    });

    test.each(['{}', '{ "include": ["**/*"] }', '{ "include": "app" }', '{ "include": ["app"', ''])(
      '%j is left as it is',
      async (text) => {
        const app = await install({ ...TYPESCRIPT_APP, 'tsconfig.json': text });
        expect(app.read('tsconfig.json')).toBe(text);
      },
    );
  });
});

describe('generators', () => {
  describe.each([
    ['model', 'models'],
    ['factory', 'factories'],
    ['fixture', 'fixtures'],
    ['serializer', 'serializers'],
    ['identity-manager', 'identity-managers'],
    ['scenario', 'scenarios'],
  ])('mirage-%s', (kind, folder) => {
    test.each([
      ['js', {}],
      ['ts', TYPESCRIPT_APP],
    ])('writes a .%s file, which destroy removes', async (end, files) => {
      const app = makeApp(files);
      await app.generate(`mirage-${kind}`, 'admin/BlogPost');
      expect(app.list('mirage')).toEqual([`${folder}/admin/blog-post.${end}`]);
      await app.destroy(`mirage-${kind}`, 'admin/BlogPost');
      expect(app.list('mirage')).toEqual([]);
    });
  });

  test.each([
    ['blog_post', 'blog-post'],
    ['blog post', 'blog-post'],
    ['post.js', 'post'],
    ['Caf\u00e9', 'caf\u00e9'],
  ])('%j becomes %s', async (name, file) => {
    const app = makeApp();
    await app.generate('mirage-model', name);
    expect(app.list('mirage')).toEqual([`models/${file}.js`]);
  });

  test.each([undefined, '../post', '/post', 'post/', "o'clock", '<%= 1 %>', '$&', '__proto__'])(
    '%j is refused, and nothing is written',
    async (name) => {
      const app = makeApp();
      await expect(app.generate('mirage-model', name)).rejects.toThrow('Use letters, digits');
      expect(app.list('..')).toEqual(['shop/config/environment.js', 'shop/package.json']);
    },
  );

  test('a flag chooses the language, and destroy finds the file without it', async () => {
    const app = makeApp();
    await app.generate('mirage-model', 'post', { typescript: true });
    expect(app.list('mirage')).toEqual(['models/post.ts']);
    await app.destroy('mirage-model', 'post');
    expect(app.list('mirage')).toEqual([]);
  });

  test("a serializer extends the application's, from any depth", async () => {
    const app = makeApp({ 'mirage/serializers/application.js': '' });
    await app.generate('mirage-serializer', 'admin/user');
    expect(app.read('mirage/serializers/admin/user.js')).toContain("from '../application'");
  });

  test('the registry follows generate and destroy', async () => {
    const app = makeApp(TYPESCRIPT_APP);
    await app.generate('ember-cli-morgana');
    await app.generate('mirage-factory', 'blog-post');
    expect(app.read('types/mirage-registry.d.ts')).toContain('../mirage/factories/blog-post');
    await app.destroy('mirage-factory', 'blog-post');
    expect(app.read('types/mirage-registry.d.ts')).not.toContain('blog-post');
  });
});
