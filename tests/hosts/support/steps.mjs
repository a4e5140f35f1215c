// The steps that more than one host goes through. Each builds on the ones before it.

import assert from 'node:assert/strict';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { repository } from './package.mjs';
import { openPage, seesPosts, serveFolder } from './page.mjs';
import { eventually } from './shell.mjs';

export const newApp = [path.join(repository, 'node_modules/.bin/ember'), 'new', 'host'];

const GENERATORS = {
  model: 'models',
  factory: 'factories',
  fixture: 'fixtures',
  serializer: 'serializers',
  'identity-manager': 'identity-managers',
  scenario: 'scenarios',
};

// Those of the two fixtures, and the one that ember-qunit adds.
export const BLOG_TESTS = 14;

const DEFAULT_POSTS = ['Mocked post 0', 'Mocked post 1'];

export function useHost(host) {
  before(() => host.create());
  after(() => host.discard());
  return host;
}

export function installsAndGenerates(host, source, extension = 'js') {
  test('ember install writes a mirage folder', async () => {
    await host.blueprint('install', `ember-cli-morgana@${await source(host.scratch)}`);
    assert.match(host.read(`mirage/config.${extension}`), /strict: true/);
    assert.ok(host.has(`mirage/scenarios/default.${extension}`));
    assert.ok(host.has(`mirage/serializers/application.${extension}`));
  });

  test("the generators' output passes the app's lint", async () => {
    for (const [generator, folder] of Object.entries(GENERATORS)) {
      await host.blueprint('generate', `mirage-${generator}`, 'BlogTag');
      assert.ok(host.has(`mirage/${folder}/blog-tag.${extension}`), generator);
    }
    await host.blueprint('generate', 'mirage-model', 'mistake');
    await host.blueprint('destroy', 'mirage-model', 'mistake');
    assert.ok(!host.has(`mirage/models/mistake.${extension}`));
    await host.run(host.packageManager, 'run', 'lint');
  });
}

export function addBlog(host, extension = 'js') {
  host.add('blog');
  host.add('old-names');
  host.edit(`mirage/config.${extension}`, "// this.resource('posts');", "this.resource('posts');");
}

export function servesDevelopment(host) {
  test('the development server', async (t) => {
    const url = await host.serve(t);
    const page = await openPage(t, url);

    await t.test('shows the default scenario', () => seesPosts(page, DEFAULT_POSTS));

    await t.test('reloads for an edited file, a new one and a removed one', async () => {
      const factory = host.read('mirage/factories/post.ts');
      host.edit('mirage/factories/post.ts', 'Mocked post', 'Edited post');
      await seesPosts(page, ['Edited post 0', 'Edited post 1']);
      host.write('mirage/fixtures/posts.js', "export default [{ id: 9, title: 'Fixture' }];\n");
      await seesPosts(page, ['Fixture', 'Edited post 0', 'Edited post 1']);
      host.remove('mirage/fixtures/posts.js');
      await seesPosts(page, ['Edited post 0', 'Edited post 1']);
      host.write('mirage/factories/post.ts', factory);
      await seesPosts(page, DEFAULT_POSTS);
    });

    await t.test('opens ?mirageScenario with ?mirageSeed', async () => {
      const titleFor = (seed) =>
        eventually(async () => {
          await page.goto(`${url}?mirageScenario=random-post&mirageSeed=${seed}`);
          return page.locator('.post').textContent();
        });
      const first = await titleFor('a');
      assert.match(first, /^Random \w{8}$/);
      assert.notEqual(await titleFor('b'), first);
      assert.equal(await titleFor('a'), first);
    });
  });
}

export function assertHoldsNoMock(build) {
  assert.match(build, /data-posts/, 'the app itself is there');
  assert.equal(
    /.{0,80}(morgana|pretender|faker|Mocked post|\/mirage\/).{0,80}/i.exec(build)?.[0],
    undefined,
  );
}

export function buildsForProduction(host) {
  test('a production build holds no mock code', async () => {
    // Files that reach the app's tree some other way are left out too.
    host.write(
      'app/mirage/scenarios/in-app.js',
      "import 'miragejs';\nexport default 'Mocked post';\n",
    );
    const build = await host.build();
    host.remove('app/mirage');
    assertHoldsNoMock(build);
  });

  test('a production build with enabled: true runs on the mock', async (t) => {
    await host.with({ 'ember-cli-morgana': { enabled: true } }).build();
    await seesPosts(await openPage(t, await serveFolder(t, `${host.root}/dist`)), DEFAULT_POSTS);
  });

  test('a real miragejs stops the build', async () => {
    const manifest = host.read('package.json');
    host.edit('package.json', '"devDependencies": {', '"devDependencies": { "miragejs": "*",');
    await assert
      .rejects(host.build(), /Remove "miragejs" from package.json/)
      .finally(() => host.write('package.json', manifest));
  });
}
