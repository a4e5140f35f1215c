import { renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { morgana, serving } from './support/command.js';
import { jsonClient, rawRequest, tempFolder, writeFiles } from './support/setup.js';

const FILES = {
  'db.json': '{ "posts": [{ "id": 1 }] }',
  'list.json': '[]',
  'mirage/config.ts': `
    import { createServer } from 'miragejs';
    export default (config: object) => createServer({ ...config, routes() {
      this.get('/posts');
      this.get('/timing', () => ({ timing: this.timing }));
      this.get('/stray', () => void Promise.reject(new Error('stray rejection')));
    } });
    setInterval(() => {}, 1000);`,
  'mirage/models/post.js': `export { Model as default } from 'ember-cli-mirage';`,
  'mirage/scenarios/default.js': `
    import title from '../../shared/title';
    export default (server) => server.create('post', { title });`,
  'mirage/scenarios/busy.js': `export default (server) => server.createList('post', 3);`,
  'shared/title.js': `export default 'First';`,
};

async function serve(...args) {
  const folder = tempFolder(FILES);
  const run = morgana(['serve', ...args, '--port', '0'], folder);
  const [, url, port] = await run.printed(/Serving \S+ at (http:\/\/127\.0\.0\.1:(\d+))\n/);
  const call = jsonClient(url);
  return { folder, run, url, port, call, get: async (path) => (await call('GET', path)).body };
}

test('serves mirage/ by default, logs requests, survives a stray error and ends on Ctrl-C', async () => {
  const { run, get, call } = await serve();
  await run.printed(/\/posts {2}GET/);
  await call('GET', '/stray');
  await run.printed(/stray rejection/);
  expect(await get('/posts')).toEqual({ posts: [{ id: '1', title: 'First' }] });
  expect(await get('/timing')).toEqual({ timing: 0 });
  await call('POST', '/nothing?a=1');
  await run.printed(/^GET \/posts 200 \d+ ms\nGET \/timing 200 \d+ ms\nPOST \/nothing\?a=1 404/m);

  run.child.kill('SIGINT');
  expect(await run.exitCode).toBe(0);
});

test('--scenario and --delay', async () => {
  const { get } = await serve('mirage', '--scenario', 'busy', '--delay=15');
  expect((await get('/posts')).posts).toHaveLength(3);
  expect(await get('/timing')).toEqual({ timing: 15 });
});

test('--namespace, --cors, --allow-host and --quiet', async () => {
  const flags =
    '--namespace api --cors https://a.test,https://b.test --allow-host dev.test --quiet';
  const { run, url } = await serve('db.json', ...flags.split(' '));
  const statusWith = async (headers) =>
    (await rawRequest(`${url}/api/posts/1`, { headers })).status;
  expect(await statusWith({ origin: 'https://b.test', host: 'dev.test' })).toBe(200);
  expect(await statusWith({ origin: 'https://c.test' })).toBe(403);

  run.child.kill('SIGTERM');
  expect([await run.exitCode, run.output]).toEqual([0, expect.not.stringContaining(' ms')]);
});

test('--watch on a JSON file keeps the last good state through a broken edit', async () => {
  const { folder, run, get, call } = await serve('db.json', '--watch');
  await call('POST', '/posts', {});

  writeFiles(folder, { 'db.json': '{\n  "posts": [}' });
  await run.printed(/db\.json, line 2, column 13.*\nStill serving the last good state/);
  rmSync(path.join(folder, 'db.json'));
  await run.printed(/There is no db\.json.*\nStill serving/);
  expect(await get('/posts')).toEqual([{ id: 1 }, { id: 2 }]);

  writeFiles(folder, { 'saved.tmp': '{ "tags": [{ "id": "a" }] }' });
  renameSync(path.join(folder, 'saved.tmp'), path.join(folder, 'db.json'));
  await run.printed(/Reloaded db\.json/);
  expect(await get('/db')).toEqual({ tags: [{ id: 'a' }] });
});

test('--watch on a folder sees imported and new files', async () => {
  const { folder, run, get } = await serve('--watch');
  writeFiles(folder, { 'shared/title.js': `export default 'Second';` });
  await run.printed(/Reloaded mirage/);

  writeFiles(folder, { 'mirage/factories/post.js': 'export default {' });
  await run.printed(/factories\/post\.js.*Still serving/s);
  expect((await get('/posts')).posts).toEqual([{ id: '1', title: 'Second' }]);

  writeFiles(folder, {
    'mirage/factories/post.js': `import { Factory } from 'miragejs'; export default Factory.extend({ n: 1 });`,
  });
  await run.printed(/Reloaded mirage/);
  expect((await get('/posts')).posts).toEqual([{ id: '1', title: 'Second', n: 1 }]);
});

// In a process of its own, since the methods stay on every array.
test.each([
  ['~5.8.0', { Date: false }, 'function'],
  ['~5.8.0', false, 'undefined'],
  ['~6.4.0', undefined, 'undefined'],
])('with Ember %s and EXTEND_PROTOTYPES %j, mapBy is %s', async (version, setting, type) => {
  const files = {
    'package.json': JSON.stringify({ devDependencies: { 'ember-source': version } }),
    'config/environment.js': `module.exports = ${JSON.stringify({ EmberENV: { EXTEND_PROTOTYPES: setting } })};`,
    'mirage/config.js': `export default function () { this.get('/', () => [typeof [].mapBy]); }`,
  };
  expect(await (await serving(files, 'mirage')).get('/')).toEqual([type]);
});

test('a port in use gets one clear line', async () => {
  const { folder, port } = await serve('db.json');
  const second = morgana(['serve', 'db.json', '-p', port], folder);
  expect(await second.exitCode).toBe(1);
  expect(second.output).toMatch(new RegExp(`^Morgana: Port ${port} .* already in use.*\n$`));
});

test.each([
  ['--help', 0, 'Usage: morgana serve [path]'],
  ['serve --help', 0, '--scenario <name>'],
  ['--version', 0, manifest.version],
  ['srve', 2, 'There is no command "srve"'],
  ['serve --prot 1', 2, 'Did you mean "--port"?'],
  ['serve --port', 2, '--port needs a value'],
  ['serve --port web', 2, '--port takes a whole number'],
  ['serve --delay -5', 2, '--delay needs a value, and "-5" is not one'],
  ['serve a b', 2, 'serve takes one path'],
  [
    'serve db.json --scenario busy',
    2,
    '--scenario is for a mirage folder, but db.json is a JSON file',
  ],
  ['serve --namespace api', 2, '--namespace is for a JSON file'],
  ['serve mirage/config.ts', 2, 'Give its mirage folder instead'],
  ['serve db.json --json-server 2', 2, '--json-server takes 0 or 1'],
  ['serve db.json --write --read-only', 2, 'exclude each other'],
  ['serve db.json --static nowhere', 1, 'there is no folder nowhere'],
  ['serve list.json', 1, 'list.json must hold an object of arrays'],
  ['serve db.json --record a.har', 2, '--record needs --proxy'],
  ['serve db.json --credentials', 2, '--credentials is for an OpenAPI document'],
  ['init', 2, 'morgana init public'],
  ['serve bd.json', 1, 'There is no bd.json. Did you mean "db.json"?'],
  ['serve --scenario bsy -p 0', 1, 'Did you mean "busy"?'],
])('morgana %s exits with %i', async (line, code, message) => {
  const run = morgana(line.split(' '), tempFolder(FILES));
  expect([await run.exitCode, run.output]).toEqual([code, expect.stringContaining(message)]);
});
