// Runs every "js runnable" block of the manual, and checks its links.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Server } from 'ember-cli-morgana';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = path.join(root, 'tmp', `docs-${process.pid}`);
const pages = ['README.md', ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(path.join(root, page), 'utf8') }));

const examples = pages.flatMap(({ page, text }) =>
  Array.from(text.matchAll(/^```js runnable\n(.*?)^```/gms), (match) => ({
    name: `${page}:${text.slice(0, match.index).split('\n').length}`,
    code: match[1],
  })),
);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test.each(examples)('the example at $name runs', async ({ name, code }) => {
  const configured = vi.spyOn(Server.prototype, 'config');
  const servers = configured.mock.contexts;
  // Plain Node intercepts nothing, so this stands in for a page.
  vi.stubGlobal('fetch', (url, init) =>
    servers.at(-1).handle(new Request(new URL(url, 'http://localhost'), init)),
  );
  onTestFinished(() => {
    for (const server of servers) server.shutdown();
    configured.mockRestore();
    vi.unstubAllGlobals();
  });
  expect(code).toMatch(/assert[.(]/);
  const file = path.join(folder, `${name.replace(/\W/g, '-')}.js`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, code);
  await import(file);
});

test.each(pages)('the links of $page lead somewhere', ({ page, text }) => {
  const anchorsOf = (file) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replace(/ /g, '-'),
    );
  const prose = text.replace(/^```.*?^```/gms, '');
  const broken = Array.from(prose.matchAll(/\]\((?!\w+:)([^)]+)\)/g), ([, link]) => link).filter(
    (link) => {
      const [target, anchor] = link.split('#');
      const file = path.join(root, target ? path.join(path.dirname(page), target) : page);
      return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken).toEqual([]);
});
