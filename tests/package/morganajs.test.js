import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import addon from '../../package.json';
import { enginesFor } from '../../scripts/build/manifest.mjs';
import { tempFolder } from '../node/support/setup.js';
import { installEngine, run } from './packed.js';

const EMBER_ENTRIES = [
  './test-support',
  './test-support/setup-mirage',
  './start-mirage',
  './compat',
];

const PROJECT = {
  'package.json': '{ "private": true }',
  'mirage/factories/tide.ts': `
    import { Factory } from 'miragejs';
    import { faker } from 'morganajs/faker';
    enum Phase { Ebb = 'ebb' }
    export default Factory.extend({ phase: Phase.Ebb, height: (): number => faker.number.int({ min: 3, max: 3 }) });`,
  'mirage/config.ts': `
    import { createServer } from 'morganajs';
    export default (config: object) =>
      createServer({ ...config, routes() { this.get('/tides', ({ db }) => db.tides); } });`,
  'main.mjs': `
    import { intercept, loadFolder } from 'morganajs/node';
    const server = await loadFolder('mirage', { environment: 'test' });
    server.create('tide');
    server.get('http://harbour.test/first', ({ db }) => db.tides[0]);
    intercept(server);
    console.log(await (await fetch('http://harbour.test/first')).text());
    server.shutdown();`,
};

function bytesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .map((name) => statSync(path.join(folder, name)))
    .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
}

test('morganajs is light, and has all but the Ember entries', { timeout: 600_000 }, async () => {
  const folder = tempFolder(PROJECT);
  await installEngine(folder, 'morganajs');
  const readJson = (file) => JSON.parse(readFileSync(path.join(folder, file), 'utf8'));

  const installed = Object.keys(readJson('package-lock.json').packages).filter(Boolean);
  expect(installed.length).toBeLessThanOrEqual(35);
  expect(installed.filter((name) => /ember|broccoli|babel/.test(name))).toEqual([]);
  expect(bytesIn(path.join(folder, 'node_modules'))).toBeLessThanOrEqual(35e6);

  const { version, exports, engines } = readJson('node_modules/morganajs/package.json');
  expect(version).toBe(addon.version);
  expect(engines).toEqual(enginesFor('root'));
  expect(Object.keys(addon.exports).filter((entry) => !(entry in exports))).toEqual(EMBER_ENTRIES);

  expect(JSON.parse(await run('node main.mjs', folder))).toEqual({
    id: '1',
    phase: 'ebb',
    height: 3,
  });
  expect(await run('npm exec --no -- morgana --help', folder)).toMatch('Usage: morgana serve');
});
