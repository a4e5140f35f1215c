import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readRewrites } from '../../node/command/front/rewrites';
import { SavedFile } from '../../node/json-server/files/saved-file';
import { morgana, serving } from './support/command.js';
import { rawRequest, tempFolder, writeFiles } from './support/setup.js';

const DB = { 'db.json': '{ "posts": [{ "id": 1, "title": "Tides" }] }' };
const textOf = (folder, name = 'db.json') => readFileSync(path.join(folder, name), 'utf8');

test('--routes, --id and --read-only', async () => {
  const files = {
    'db.json': '{ "posts": [{ "_id": "a" }] }',
    'routes.json': '{ "/api/*": "/$1" }',
  };
  const { call, get, run } = await serving(files, 'db.json -r routes.json --id _id --read-only');
  expect((await call('DELETE', '/api/posts/a')).status).toBe(403);
  expect(await get('/api/posts/a')).toEqual({ _id: 'a' });
  await run.printed(/GET \/api\/posts\/a 200/);
});

test.each([
  ['/api/*', '/$1', '/API/posts/1?a=2', '/posts/1?a=2'],
  ['/api/*', '/$1', '/api//elsewhere.test/x', '/elsewhere.test/x'],
  ['/:kind/:id/show', '/:kind/:id', '/posts/1/show/', '/posts/1'],
  ['/named/:name', '/posts?title=:name', '/named/A%20b?_limit=1', '/posts?title=A%20b&_limit=1'],
  ['/articles\\?id=:id', '/posts/:id', '/articles?id=2', '/posts/2'],
  ['/articles/:kind?id=:id', '/:kind/:id', '/articles/posts?id=2', '/posts/2'],
  ['/n/:id(\\d+)', '/posts/:id', '/n/a', '/n/a'],
  ['/v(1|2)/:rest+', '/:rest', '/v2/posts/1', '/posts/1'],
  ['/one/:id?', '/posts/:id', '/one', '/posts/'],
  ['/a.json', '/posts', '/axjson', '/axjson'],
  ['/*a*a*a*a*b', '/posts', `/${'a'.repeat(500)}`, `/${'a'.repeat(500)}`],
])('the rule %s: %s (%#)', (pattern, target, url, expected) => {
  const folder = tempFolder({ 'routes.json': JSON.stringify({ [pattern]: target }) });
  expect(readRewrites(path.join(folder, 'routes.json'))(url)).toBe(expected);
});

test('--static serves its folder before the routes, and nothing outside it', async () => {
  const folder = tempFolder({
    ...DB,
    'site/index.html': 'home',
    'site/posts/é 1.png': 'picture',
    'site/docs/index.html': 'docs',
    'site/.env': 'secret',
    'site-private/key.txt': 'secret',
  });
  symlinkSync(path.join(folder, 'site-private'), path.join(folder, 'site/link'), 'junction');
  const { url, get } = await serving(folder, 'db.json --static site');
  const ask = (route) => rawRequest(url, { path: route });

  expect((await ask('/')).text).toBe('home');
  expect(await ask('/posts/%C3%A9%201.png?v=1')).toMatchObject({
    text: 'picture',
    headers: { 'content-type': 'image/png' },
  });
  expect((await ask('/docs?a')).headers.location).toBe('/docs/?a');
  expect(await get('/posts')).toHaveLength(1);
  const ways = ['../', '%2e%2e/', '..%2f', '..%5c', 'docs/../../', '/../'].map(
    (up) => `/${up}site-private/key.txt`,
  );
  for (const route of [
    ...ways,
    '/link/key.txt',
    '/.env',
    '/%2eenv',
    '/a%00',
    '/%',
    `/${'a'.repeat(999)}`,
  ]) {
    expect((await ask(route)).status, route).toBe(404);
  }
});

test.each([
  ['', 404, [{ id: 1, title: 'Tides' }]],
  ['--json-server 0', 200, [{ id: 1, title: 'Tides' }]],
  [
    '--json-server 1',
    200,
    expect.objectContaining({ items: 1, data: [{ id: '1', title: 'Tides' }] }),
  ],
])('with "%s", ./public gets %i', async (flag, status, page) => {
  const { url, get, call, folder } = await serving(
    { ...DB, 'public/a.txt': 'a' },
    `db.json ${flag}`,
  );
  expect((await fetch(`${url}/a.txt`)).status).toBe(status);
  expect(await get('/posts?_page=1')).toEqual(page);
  await call('DELETE', '/posts/1');
  expect(textOf(folder)).toBe(DB['db.json']);
});

test('a db.js may be async, and --watch sees what it imports', async () => {
  const files = {
    'db.js': `module.exports = async () => ({ posts: [{ id: require('./id'), at: new Date(0) }] });`,
    'id.js': 'module.exports = 1;',
  };
  const { get, folder, run } = await serving(files, 'db.js --watch');
  writeFiles(folder, { 'id.js': 'module.exports = 22;' });
  await run.printed(/Reloaded db\.js/);
  expect(await get('/posts')).toEqual([{ id: 22, at: '1970-01-01T00:00:00.000Z' }]);
});

describe('--write', () => {
  test('saves before it answers, in the style of the file and through a link', async () => {
    const text = '\ufeff{\r\n\t"$schema": "s",\r\n\t"posts": []\r\n}';
    const folder = tempFolder({ 'real.json': text });
    chmodSync(path.join(folder, 'real.json'), 0o660);
    symlinkSync('real.json', path.join(folder, 'db.json'));
    const { call } = await serving(folder, 'db.json --write');
    await call('DELETE', '/posts/9');
    expect(textOf(folder)).toBe(text);

    await call('POST', '/posts', {});
    expect(textOf(folder, 'real.json')).toBe(
      '\ufeff{\r\n\t"$schema": "s",\r\n\t"posts": [\r\n\t\t{\r\n\t\t\t"id": 1\r\n\t\t}\r\n\t]\r\n}\r\n',
    );
    expect(statSync(path.join(folder, 'real.json')).mode & 0o777).toBe(0o660);
    expect(readdirSync(folder)).toEqual(['db.json', 'real.json']);
  });

  test('adds to an edit, and saves nothing while the file is broken', async () => {
    const { call, get, folder } = await serving(DB, 'db.json --write');
    writeFiles(folder, { 'db.json': '{ "posts": [{ "id": 5 }] }' });
    await call('POST', '/posts', {});
    expect(JSON.parse(textOf(folder))).toEqual({ posts: [{ id: 5 }, { id: 6 }] });

    writeFiles(folder, { 'db.json': '{ "posts": [' });
    expect((await call('POST', '/posts', {})).status).toBe(409);
    expect([textOf(folder), await get('/posts')]).toEqual(['{ "posts": [', [{ id: 5 }, { id: 6 }]]);
  });

  test('leaves an edit that comes during a request', () => {
    const folder = tempFolder({ 'db.json': '{"a":1}' });
    const contents = { bytes: Buffer.from('{"a":1}'), text: '{"a":1}', data: { a: 1 } };
    const saved = new SavedFile(path.join(folder, 'db.json'), contents);
    writeFiles(folder, { 'db.json': '{"a":2}' });
    expect(() => saved.save({ a: 3 })).toThrow('was edited meanwhile');
    expect([textOf(folder), saved.isInStep, readdirSync(folder)]).toEqual([
      '{"a":2}',
      false,
      ['db.json'],
    ]);
  });

  test('takes back a change that would make the file too deep to load', async () => {
    const { call, get, folder } = await serving(DB, 'db.json --write');
    const deep = `{"a":${'['.repeat(198)}${']'.repeat(198)}}`;
    expect((await call('POST', '/posts', deep)).status).toBe(400);
    expect([textOf(folder), (await get('/posts')).length]).toEqual([DB['db.json'], 1]);
  });

  test('leaves a whole file, with every confirmed change, at any moment and after a kill', async () => {
    const { call, folder, run } = await serving(DB, 'db.json --write --watch');
    const savedCount = () => JSON.parse(textOf(folder)).posts.length;
    const body = { text: 'x'.repeat(20_000) };
    let confirmed = 1;
    const writers = Array.from({ length: 60 }, async () => {
      const response = await call('POST', '/posts', body).catch(() => undefined);
      if (response?.status === 201) confirmed++;
      expect(savedCount()).toBeGreaterThanOrEqual(confirmed);
      if (confirmed === 20) run.child.kill('SIGKILL');
    });
    await Promise.all([...writers, run.exitCode]);
    expect(savedCount()).toBeGreaterThanOrEqual(Math.max(20, confirmed));
  });

  test('keeps the original of a JSON5 file', async () => {
    const text = `// Notes\n{ posts: [{ id: 0x10, }] }`;
    const { call, folder } = await serving({ 'db.json5': text }, 'db.json5 --write');
    await call('POST', '/posts', { title: 'New' });
    expect(textOf(folder, 'db.json5')).toMatch(/id: 16,.*id: 17,\s+title: 'New'/s);
    expect(textOf(folder, 'db.json5.bak')).toBe(text);
  });

  test('refuses a file that it could not write back exactly', async () => {
    const folder = tempFolder({ 'db.json': '{ "a": 12345678901234567891 }' });
    const run = morgana(['serve', 'db.json', '--write'], folder);
    expect([await run.exitCode, run.output]).toEqual([
      1,
      expect.stringMatching(/would lose data.*line 1/),
    ]);
  });
});
