// The steps that more than one host goes through. Each builds on the ones before it.

import assert from 'node:assert/strict';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { repository } from './package.mjs';
import { launcher, openPage, seesPosts } from './page.mjs';
import { offersServiceWorker } from './service-worker.mjs';
import { eventually } from './shell.mjs';

export const newApp = [path.join(repository, 'node_modules/.bin/ember'), 'new', 'host'];

export const newClassicApp = [
  ...newApp,
  '--blueprint',
  '@ember-tooling/classic-build-app-blueprint@7.3.0',
];

const GENERATORS = {
  model: 'models',
  factory: 'factories',
  fixture: 'fixtures',
  serializer: 'serializers',
  'identity-manager': 'identity-managers',
  scenario: 'scenarios',
};

// Those of the three fixtures, and the one that ember-qunit adds.
export const BLOG_TESTS = 18;

export const DEFAULT_POSTS = ['Mocked post 0', 'Mocked post 1'];

/** Generates the app and runs `ember install` first: if that fails, every test fails at once. */
export function useHost(host, source, beforeInstall = () => {}) {
  before(async () => {
    await host.create();
    beforeInstall(host);
    await host.blueprint('install', `ember-cli-morgana@${await source(host.scratch)}`);
  });
  after(() => host.discard());
  return host;
}

export function generates(host, extension = 'js') {
  test('ember install has written a mirage folder', () => {
    assert.match(host.read(`mirage/config.${extension}`), /strict: true/);
    assert.ok(host.has(`mirage/scenarios/default.${extension}`));
    assert.ok(host.has(`mirage/serializers/application.${extension}`));
  });

  test("the generators' output has the app's format", async () => {
    for (const [generator, folder] of Object.entries(GENERATORS)) {
      await host.blueprint('generate', `mirage-${generator}`, 'BlogTag');
      assert.ok(host.has(`mirage/${folder}/blog-tag.${extension}`), generator);
    }
    await host.blueprint('generate', 'mirage-model', 'mistake');
    await host.blueprint('destroy', 'mirage-model', 'mistake');
    assert.ok(!host.has(`mirage/models/mistake.${extension}`));
    // Only what we wrote: Ember's own classic blueprint does not pass its format check.
    const written = await host.run('git', 'ls-files', '-mo', '--exclude-standard');
    await host.run('node_modules/.bin/prettier', '-cu', ...written.trim().split('\n'));
  });
}

export function assertPassesLint(host) {
  return host.run(host.packageManager, 'run', 'lint:js');
}

export function passesLint(host) {
  test("the generators' output passes the app's lint", () => assertPassesLint(host));
}

export function addOldNames(host) {
  host.add('old-names');
  host.add('in-repo-addon');
  const manifest = JSON.parse(host.read('package.json'));
  manifest['ember-addon'] = { ...manifest['ember-addon'], paths: ['lib/shared-mocks'] };
  host.write('package.json', JSON.stringify(manifest, null, 2));
}

export function addBlog(host, extension = 'js') {
  if (extension === 'ts') {
    // The blog brings these in JavaScript.
    host.remove('app/templates/application.gts');
    host.remove('mirage/scenarios/default.ts');
    host.remove('mirage/serializers/application.ts');
  }
  host.add('blog');
  addOldNames(host);
  host.edit(`mirage/config.${extension}`, "// this.resource('posts');", "this.resource('posts');");
}

export function passesBlogTests(host) {
  test("the app's tests pass with setupMirage and with the old names", async () => {
    addBlog(host);
    await host.test(BLOG_TESTS);
  });
}

export function servesDevelopment(host) {
  test('the development server', async (t) => {
    const url = await host.serve(t);
    const page = await openPage(t, url);

    await t.test('shows the default scenario', () => seesPosts(page, DEFAULT_POSTS));

    await t.test("shows the inspector's button", () => launcher(page).waitFor());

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

    await t.test('serves the service worker', () => offersServiceWorker(page));
  });
}

export function assertHoldsNoMock(build) {
  assert.match(build, /data-posts/, 'the app itself is there');
  // Vite still lists the names of the emptied files that were in the app's own tree.
  const code = build
    .replace(/"host\/mirage\/[\w/]+\/(in-app|shared-note)"/g, '')
    // The page holds the app's whole ENV, with the setting that the swap has added.
    .replaceAll(encodeURIComponent('"ember-cli-morgana":{"quirks":true}'), '');
  const trace = /(morgana|handledRequests|faker|Mocked post|\/mirage\/).{0,80}/i.exec(code);
  assert.equal(trace?.[0], undefined);
}

/** Last, because it leaves the old names installed as aliases. */
export function worksWithMiragePackages(host, fileUploadVersion) {
  test('packages built on Mirage work once the generator has added the aliases', async (t) => {
    const manifest = JSON.parse(host.read('package.json'));
    Object.assign(manifest.devDependencies, {
      '@miragejs/graphql': '0.1.13',
      'ember-file-upload': fileUploadVersion,
      'ember-mirage': '0.4.3',
      miragejs: '0.1.48',
      'tracked-built-ins': '^4.0.0',
    });
    host.write('package.json', JSON.stringify(manifest, null, 2));
    await host.run(host.packageManager, 'install');
    assert.match(await host.blueprint('generate', 'ember-cli-morgana'), /set "miragejs" to/);

    host.add('mirage-packages');
    await host.test(BLOG_TESTS + 3);

    await t.test('and Node can import miragejs', async () => {
      const script = "console.log(Object.keys(require('miragejs')).includes('transient'))";
      assert.match(await host.run('node', '-e', script), /true/);
    });
  });
}

/** After `worksWithMiragePackages`. */
export function keepsOneEngine(host) {
  test('with the aliases, the development page has one engine', async (t) => {
    host.write(
      'mirage/scenarios/default.js',
      `import { createGraphQLHandler } from '@miragejs/graphql';
      export default function (server) {
        createGraphQLHandler('type Buoy { name: String } type Query { buoy: Buoy }', server.schema);
        server.create('post', { title: server.create('buoy').toString() });
      }`,
    );
    await seesPosts(await openPage(t, await host.serve(t)), ['model:buoy(1)']);
  });

  test('with the aliases, production has none', async () => assertHoldsNoMock(await host.build()));
}
