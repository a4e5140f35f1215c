// Runs the example against the built package, which is linked in place of an install.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = mkdtempSync(path.join(os.tmpdir(), 'morgana-openapi-'));

/** The output of Node with these arguments, whether it succeeds or not. */
const runNode = (...args) =>
  new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: folder }, (_error, output) => resolve(output));
  });

beforeAll(() => {
  cpSync(path.join(root, 'examples/openapi-toolshed'), folder, { recursive: true });
  mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  symlinkSync(root, path.join(folder, 'node_modules/morganajs'), 'junction');
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('examples/openapi-toolshed passes', async () => {
  const output = await runNode('--test-reporter=tap', 'client.test.js');
  expect(output).toMatch(/# pass 5\n# fail 0/);
});

const brokenMock = (imports) => `
  ${imports}
  import { readFileSync } from 'node:fs';
  import { createServer } from 'morganajs';
  import { checkContract } from 'morganajs/openapi';

  async function ask(body) {
    const server = createServer({ environment: 'test' });
    checkContract(server, readFileSync('openapi.yaml', 'utf8'));
    server.get('/v1/tools/:id/loans', () => body);
    await server.handle(new Request('http://localhost/v1/tools/1/loans'));
    server.shutdown();
  }
  test('broken', () => ask({}));
  test('sound', () => ask([]));
`;

const bin = (file) => path.join(root, 'node_modules', file);

test.each([
  ['Mocha', 'const test = it;', [bin('mocha/bin/mocha.js'), '-R', 'tap']],
  [
    'QUnit',
    'const { test } = QUnit; QUnit.hooks.beforeEach((assert) => assert.ok(true));',
    [bin('qunit/bin/qunit.js')],
  ],
])('a violation fails only its own test under %s', async (name, imports, runner) => {
  const file = `${name}.mjs`;
  writeFileSync(path.join(folder, file), brokenMock(imports));

  const output = await runNode(...runner, file);

  expect(output).toMatch(/^not ok 1 (- )?broken/m);
  expect(output).toMatch('response 200: The body must be of the type array');
  expect(output).toMatch(/^ok 2 (- )?sound/m);
});

test('a violation fails the run under node:test, and names its test', async () => {
  writeFileSync(path.join(folder, 'node.mjs'), brokenMock("import { test } from 'node:test';"));

  const output = await runNode('--test', '--test-reporter=tap', 'node.mjs');

  expect(output).toMatch(/Test "broken".*The body must be of the type array/);
  expect(output).toMatch('# fail 1');
});
