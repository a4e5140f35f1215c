// Follows docs/tutorial.md in a new TypeScript app, and then takes its files out again.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { repository } from './package.mjs';
import { launcher, openPage, serveFolder } from './page.mjs';
import { assertPassesLint } from './steps.mjs';

// The tutorial's five, those of the warp-drive fixture, and the one that ember-qunit adds.
const TESTS = 5 + 15 + 1;

const page = fs.readFileSync(path.join(repository, 'docs/tutorial.md'), 'utf8');
const blocks = Array.from(page.matchAll(/^```(\w+)\n(.*?)^```/gms), ([, language, code]) => ({
  language,
  code: code.replaceAll("'bookshelf/", "'host/"),
}));

/** The first block creates the app and installs the addon, which every host has done already. */
async function follow(host) {
  for (const { language, code } of blocks.slice(1)) {
    if (language === 'sh') {
      for (const line of code.trim().split('\n')) {
        await host.blueprint(...line.replace('npx ember ', '').split(' '));
      }
    } else {
      host.write(/^\/\/ (\S+)\n/.exec(code)[1], code);
    }
  }
}

/** Gives the function that puts these folders back as they are now. */
function setAside(host, folders) {
  const copyOf = (folder) => path.join(host.scratch, 'aside', folder);
  for (const folder of folders) {
    fs.cpSync(path.join(host.root, folder), copyOf(folder), { recursive: true });
  }
  return () => {
    for (const folder of folders) {
      host.remove(folder);
      fs.cpSync(copyOf(folder), path.join(host.root, folder), { recursive: true });
    }
  };
}

export function followsTutorial(host) {
  test('the tutorial', async (t) => {
    t.after(setAside(host, ['app', 'mirage', 'tests', 'types']));
    await follow(host);

    await t.test("and the generators' output pass the app's lint", () => assertPassesLint(host));

    await t.test('passes the type check, which refuses a misspelt attribute', async () => {
      host.add('discovered-types');
      // Not the app's ember-tsc: it patches Volar's source, and stops when a release moves it.
      const listed = await host.run('node_modules/.bin/tsc', '--noEmit', '--listFiles');
      assert.match(listed, /host\/tests\/discovered-types\.ts/);
    });

    await t.test("passes its tests, and WarpDrive's validator finds no fault", () => {
      host.add('warp-drive');
      return host.test(TESTS);
    });

    await t.test('shows its scenario and adds a book in development', async (t) => {
      // The test command has left a development build in dist/.
      const page = await openPage(t, await serveFolder(t, host.dist));
      await page.getByText('Frankenstein, 280 pages by Mary Shelley').waitFor();
      await launcher(page).waitFor();
      await page.getByLabel('Title').fill('Middlemarch');
      await page.getByRole('button', { name: 'Add', exact: true }).click();
      await page.getByText('Middlemarch').waitFor();
      assert.equal(await page.locator('.book').count(), 5);
    });
  });
}
