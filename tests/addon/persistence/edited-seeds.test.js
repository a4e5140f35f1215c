import { Factory, Model } from 'ember-cli-morgana';
import { JSDOM } from 'jsdom';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { captured, testServer } from '../../node/support/setup.js';

beforeEach(() => {
  const { localStorage, sessionStorage } = new JSDOM('', { url: 'http://localhost' }).window;
  vi.stubGlobal('localStorage', localStorage).stubGlobal('sessionStorage', sessionStorage);
  onTestFinished(() => vi.unstubAllGlobals());
});

/** Starts a server with each of the options in turn, and tells at which starts it warned. */
function warnsAt(...loads) {
  const warnings = captured('warn');
  return loads.map((options) => {
    const before = warnings();
    const base = { environment: 'development', persist: true, models: { user: Model } };
    testServer({ ...base, ...options }).shutdown();
    return warnings() !== before;
  });
}

const named = (name) => ({ seeds: (server) => server.create('user', { name }) });
const withFactory = (attrs) => ({
  factories: { user: Factory.extend(attrs) },
  seeds: (server) => server.create('user'),
});
const random = withFactory({ score: () => Math.random() });

test('other records from the same code are an edit, until it is taken back', () => {
  expect(warnsAt(...['a', 'a', 'b', 'b', 'a'].map(named))).toEqual([
    false,
    false,
    true,
    true,
    false,
  ]);
});

test('other code that gives the same records is none', () => {
  const rewritten = { seeds: (server) => server.schema.users.create({ name: 'a' }) };
  expect(warnsAt(named('a'), rewritten)).toEqual([false, false]);
});

test('random seeds count as edited only when their code or the fixtures are', () => {
  const edited = withFactory({ score: () => Math.random() * 10 });
  const withFixtures = { ...random, fixtures: { users: [{ id: 9 }] } };
  const starts = warnsAt(random, random, random, withFixtures, edited, edited);
  expect(starts).toEqual([false, false, false, true, true, true]);
});

test('chance that the code does not show is taken for an edit only once', () => {
  const loads = Array.from({ length: 4 }, (_, load) => named(`differs at load ${load}`));
  expect(warnsAt(...loads)).toEqual([false, true, false, false]);
});

test('stored data that does not name its seeds opens without a warning', () => {
  const tables = { users: { rows: [{ id: '1', name: 'stored' }] } };
  const text = JSON.stringify({ format: 'morgana', version: 1, tables, sequences: {} });
  localStorage.setItem('morgana:app:default', text);
  expect(warnsAt(named('a'))).toEqual([false]);
});
