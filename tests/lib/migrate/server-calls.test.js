import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tempFolder } from '../../node/support/setup.js';
import { load } from '../project.js';
import { plainProject } from './project.js';

const { planSwap } = load('./lib/swap/plan');

const IMPORT = "import { createServer, Server } from 'miragejs';\n";

function planFor(source, file = 'mock.js') {
  const root = tempFolder({
    'package.json': JSON.stringify({ devDependencies: { miragejs: '*' } }),
    [file]: source,
  });
  const { edits, notes } = planSwap(root);
  return { text: edits.read(path.join(root, file)), notes };
}

test.each([
  ['createServer()', 'createServer({ quirks: true })'],
  ['createServer({})', 'createServer({ quirks: true })'],
  ['createServer({ models })', 'createServer({ quirks: true, models })'],
  ['new Server({\n\tmodels,\n})', 'new Server({\n\tquirks: true,\n\tmodels,\n})'],
  ['new Server(config(a, b),)', 'new Server({ quirks: true, ...config(a, b) },)'],
  ['createServer({ a } as B)', 'createServer({ quirks: true, ...{ a } as B })'],
  ['createServer<A, B<C>>({ a })', 'createServer<A, B<C>>({ quirks: true, a })'],
  ['createServer({ a: { strict: true } })', 'createServer({ quirks: true, a: { strict: true } })'],
])('%j becomes %j', (before, after) => {
  expect(planFor(IMPORT + before, 'mock.ts')).toEqual({ text: IMPORT + after, notes: [] });
  expect(planFor(IMPORT + after, 'mock.ts').text).toBe(IMPORT + after);
});

test.each([
  "import { createServer as start } from 'miragejs'; start(ARGS);",
  "import * as mirage from 'miragejs'; new mirage.Server(ARGS);",
  "const mirage = require('miragejs'); mirage.createServer(ARGS);",
  "const { createServer: start } = await import('miragejs'); start(ARGS);",
  "import { createServer } from 'miragejs/dist/mirage-esm'; createServer(ARGS);",
])('finds the call in %s', (source) => {
  expect(planFor(source.replace('ARGS', '')).text).toBe(source.replace('ARGS', '{ quirks: true }'));
});

test.each([
  `${IMPORT}createServer({ strict: true });`,
  `${IMPORT}createServer({ quirks: false });`,
  `${IMPORT}const options = { strict: true }; createServer({ ...options });`,
  `${IMPORT}// createServer()\nhttp.createServer(); 'createServer()'; let a: Server;`,
  "import { createServer } from 'node:http'; import { Model } from 'miragejs'; createServer();",
])('leaves %j as it is', (source) => {
  expect(planFor(source, 'mock.ts').text).toBe(source);
});

test.each(['class Mine extends Server {}', 'wrap(createServer);', 'createServer(...args);'])(
  'leaves `%s` to the user',
  (source) => {
    expect(planFor(IMPORT + source)).toEqual({
      text: IMPORT + source,
      notes: [expect.stringContaining('`quirks: true` to the servers of mock.js')],
    });
  },
);

test('says so if it finds no server', () => {
  expect(planFor('').notes).toEqual([expect.stringContaining('to each server that you start')]);
});

test.each([
  ['Windows line ends', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['a Windows code page', (text) => Buffer.from(text, 'latin1')],
])('a file with %s keeps every other byte', (_, encode) => {
  const source = (option) => `${IMPORT}// caf\u00e9\ncreateServer({\n${option}  models,\n});\n`;
  const project = plainProject({ 'mock.js': encode(source('')) });
  project.migrate();
  const bytes = fs.readFileSync(path.join(project.root, 'mock.js'));
  expect(bytes).toEqual(encode(source('  quirks: true,\n')));
});

test('whatever the options are, the call gets them and quirks', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'(){}[],/*`\'"$\\\n a') });
  const options = fc.dictionary(text, fc.oneof(text, fc.array(text)));
  const forms = fc.constantFrom('OPTIONS', '(OPTIONS)', 'null ?? OPTIONS', '/* ) */ OPTIONS,');
  await fc.assert(
    fc.asyncProperty(options, forms, fc.constantFrom(0, 2), async (given, form, indent) => {
      const argument = form.replace('OPTIONS', () => JSON.stringify(given, null, indent));
      const edited = planFor(`${IMPORT}export default createServer(${argument});`).text;
      const module = edited.replace(IMPORT, 'const createServer = (options) => options;');
      const url = `data:text/javascript;base64,${Buffer.from(module).toString('base64')}`;
      expect((await import(url)).default).toEqual({ quirks: true, ...given });
    }),
    { seed: 1, numRuns: 60 },
  );
});
