// Puts odd values into every public argument and option. What miragejs accepts must be accepted
// here, and under quirks must give the same result. A browser, because its iterators have helpers.
import * as morgana from 'ember-cli-morgana';
import * as mirage from 'reference-miragejs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { outcomeOf, places } from './places.js';

/** Where miragejs goes on with nonsense, such as an array for a row or the key "undefined". */
const NONSENSE = {
  'db update target': ['undefined', 'false', 'list with a hole'],
  'db update attrs': ['undefined'],
  'db insert list': ['empty list'],
  'db firstOrCreate attrs': ['empty list'],
  'create with an own id': ['empty list'],
  'RestSerializer primaryKey': ['undefined', 'null', 'empty text', 'zero', 'false'],
  'JSONAPISerializer include': ['iterator'],
  'JSONAPISerializer one link': ['empty text', 'zero', 'false'],
  'unused factory': ['undefined', 'null', 'empty text', 'zero', 'false'],
};

/** Refused in every mode. */
const REFUSED = {
  'route path': ['empty list'],
  'RestSerializer primaryKey': ['empty list', 'empty object'],
  'the option pretender': ['empty list', 'empty object'],
};

/** Mirage empties the list without a word. Only quirks does; otherwise it is an error. */
const NO_LISTS = ['empty object', 'one item', 'number', 'row', 'model'];
const LOSES_DATA = {
  'update with a list': NO_LISTS,
  'assign a list': NO_LISTS,
  'update with a polymorphic list': NO_LISTS,
};

// With a listener of the test's own, Vitest does not report the rejections that miragejs leaves.
const ignore = (event) => event.preventDefault();

beforeEach(() => {
  addEventListener('unhandledrejection', ignore);
  for (const method of ['error', 'warn', 'log', 'groupCollapsed']) {
    vi.spyOn(console, method).mockImplementation(() => {});
  }
});
afterEach(() => {
  removeEventListener('unhandledrejection', ignore);
  vi.restoreAllMocks();
});

test.each(places)('$name', async (place) => {
  expect.hasAssertions();
  for (const [name, makeValue] of Object.entries(place.values)) {
    const isIn = (table) => Boolean(table[place.name]?.includes(name));
    const theirs = await outcomeOf(mirage, place, makeValue);
    const plain = await outcomeOf(morgana, place, makeValue);
    // Whatever the value, a request gets an answer.
    expect.soft(plain.error ?? '', name).not.toBe('Never answered.');
    if (theirs.error) continue;

    const underQuirks = await outcomeOf(morgana, place, makeValue, { quirks: true });
    expect.soft('error' in plain, name).toBe(isIn(REFUSED) || isIn(LOSES_DATA));
    expect.soft('error' in underQuirks, name).toBe(isIn(REFUSED));
    if (!isIn(REFUSED) && !isIn(NONSENSE)) expect.soft(underQuirks, name).toEqual(theirs);
  }
});
