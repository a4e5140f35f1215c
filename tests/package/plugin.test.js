// A plug-in that knows only the packed morganajs.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { pluginCases } from '../contract/plugin-cases.js';
import { installWithEngine, run } from './packed.js';

const folder = mkdtempSync(path.join(tmpdir(), 'morgana-'));
let engine, mockJsonRpc;

beforeAll(async () => {
  await installWithEngine('examples/json-rpc-plugin', 'morganajs', folder);
  await run('npm run build', folder);
  const require = createRequire(path.join(folder, 'package.json'));
  engine = require('morganajs');
  ({ mockJsonRpc } = require(folder));
}, 600_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

const add = (server) => mockJsonRpc(server, { 'sum.of': ({ a = 0, b = 0 }) => a + b });

pluginCases({
  engine: () => engine,
  add,
  request: { method: 'POST', path: '/rpc', body: { method: 'sum.of' } },
});

function start(options) {
  const server = engine.createServer({ environment: 'test', ...options });
  onTestFinished(() => server.shutdown());
  add(server);
  async function send(body) {
    const response = await server.handle(
      new Request('http://localhost/rpc', { method: 'POST', body }),
    );
    const { result, error } = await response.json();
    return [response.status, result ?? error.message];
  }
  return { server, send, call: (method, params) => send(JSON.stringify({ method, params })) };
}

test('the test helpers name its operations', async () => {
  const { server, call } = start();
  server.once('call', 'sum.of', { other: true });
  expect(await call('sum.of', { a: 1 })).toEqual([200, { other: true }]);
  server.fail('call', 'sum.of', { status: 503 });
  expect(await call('sum.of', { a: 2 })).toEqual([503, 'The call failed.']);
  server.resetRoutes();
  expect(await call('sum.of', { a: 3, b: 4 })).toEqual([200, 7]);
  await call('other');
  const sent = server
    .requestsTo('call', 'sum.of')
    .map(({ operations }) => operations[0].variables.a);
  expect(sent).toEqual([1, 2, 3]);
});

test("it words its own refusals and the engine's", async () => {
  const { send, call } = start();
  expect(await call('other')).toEqual([404, 'There is no method "other".']);
  expect(await send('{')).toEqual([400, expect.stringContaining('is not valid JSON')]);
});

test('its model is seeded outside tests', () => {
  const names = (environment) => start({ environment }).server.db.rpcCalls.map(({ name }) => name);
  expect([names('development'), names('test')]).toEqual([['start'], []]);
});

test('its kind of operation has a type, and another has none', async () => {
  const file = path.join(folder, 'src/index.ts');
  const uses = `\nimport { createServer } from 'morganajs';
    createServer().hold('call', 'sum.of');
    createServer().hold('cal', 'sum.of');`;
  writeFileSync(file, readFileSync(file, 'utf8') + uses);
  const { stdout } = await run('npm run build', folder).catch((error) => error);
  expect(stdout.match(/error TS.*/g)).toEqual([expect.stringContaining('"cal"')]);
});
