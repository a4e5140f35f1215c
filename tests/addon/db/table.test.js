import { describe, expect, test } from 'vitest';
import { expectError, ids, start } from '../server/support';

const JARS = [
  { id: '1', jam: 'fig', grams: 200 },
  { id: '2', jam: 'plum', grams: 200 },
  { id: '3', jam: 'fig', grams: 450 },
];

// Large tables are indexed and are copied lazily, and must behave no differently.
describe.each([0, 50])('a table with %i further rows', (extra) => {
  const filler = Array.from({ length: extra }, (_, i) => ({ id: `x${i}`, jam: 'none', grams: 0 }));
  const size = JARS.length + extra;
  const open = (options) => start({ fixtures: { jars: [...JARS, ...filler] }, ...options }).db;

  describe('as an array', () => {
    test('is a true Array', () => {
      const db = open();
      expect(Array.isArray(db.jars)).toBe(true);
      expect(db.jars).toBeInstanceOf(Array);
      expect(db.jars).toHaveLength(size);
      expect(db.jars[1]).toEqual(JARS[1]);
      expect(db.jars).toEqual([...JARS, ...filler]);
      expect([...db.jars]).toEqual([...JARS, ...filler]);
      expect([].concat(db.jars)).toHaveLength(size);
      expect(JSON.stringify(db.jars)).toBe(JSON.stringify([...JARS, ...filler]));
      expect(ids(db.jars.filter((jar) => jar.jam === 'fig'))).toEqual(['1', '3']);
    });

    test('keeps the length it had when it was read, until it is itself changed', () => {
      const db = open();
      const { jars } = db;
      db.jars.insert({});
      expect([jars.length, db.jars.length]).toEqual([size, size + 1]);
      jars.pop();
      expect([jars.length, db.jars.length]).toEqual([size - 1, size + 1]);
    });

    test('is searched without the rows that the search itself inserts', () => {
      const db = open();
      expect(db.jars.where(() => db.jars.insert({}))).toHaveLength(size);
      expect(db.jars).toHaveLength(size * 2);
    });

    test('is searched with the rows that the search itself removes', () => {
      const db = open();
      expect(db.jars.where(() => !db.jars.remove(3))).toHaveLength(size);
      expect(db.jars).toHaveLength(size - 1);
    });

    test("has the app's extensions of Array.prototype", () => {
      const get = function () {
        return this[this.length - 1];
      };
      Object.defineProperty(Array.prototype, 'lastObject', { get, configurable: true });
      try {
        const db = open();
        expect(db.jars.lastObject).toEqual(filler.at(-1) ?? JARS[2]);
        expect(db.jars.where({ jam: 'fig' }).lastObject).toEqual(JARS[2]);
      } finally {
        delete Array.prototype.lastObject;
      }
    });

    test('is a copy that can be sorted and changed', () => {
      const db = open();
      expect(db.jars.sort((a, b) => b.grams - a.grams)[0].id).toBe('3');
      db.jars.pop();
      db.jars[0].jam = 'changed';
      expect(db.jars).toEqual([...JARS, ...filler]);
    });

    test('shows the rows of the moment it was read', () => {
      const db = open();
      const before = db.jars;
      before.update(1, { jam: 'lime' });
      before.remove(2);
      before.insert({});
      const between = db.jars;
      db.emptyData();
      expect(before).toEqual([...JARS, ...filler]);
      expect(between.slice(0, 2)).toEqual([{ ...JARS[0], jam: 'lime' }, JARS[2]]);
      expect(before.find(1)).toBe(null);
    });

    test('has methods that work when taken off it', () => {
      const { insert, find } = open().jars;
      expect(find(insert({ jam: 'lime' }).id).jam).toBe('lime');
    });
  });

  describe('insert', () => {
    test('takes one row, several or none, and returns copies', () => {
      const db = open();
      const given = { jam: 'lime' };
      const made = db.jars.insert(given);
      expect(made).toEqual({ id: '4', jam: 'lime' });
      expect(given).toEqual({ jam: 'lime' });
      made.jam = given.jam = 'changed';
      expect(db.jars.find(4).jam).toBe('lime');
      expect(db.jars.insert([{}, { id: 10 }, {}])).toEqual([
        { id: '5' },
        { id: '10' },
        { id: '11' },
      ]);
      expect(db.jars.insert()).toEqual({ id: '12' });
    });

    test('refuses an id that is in use', () => {
      const db = open();
      expectError(() => db.jars.insert({ id: 2 }), 'id-taken', '"2"');
      expect(db.jars).toHaveLength(size);
    });
  });

  describe('reading', () => {
    test('find takes a string, a number or a list', () => {
      const db = open();
      expect(db.jars.find('2')).toEqual(JARS[1]);
      expect(db.jars.find(2)).toEqual(JARS[1]);
      expect(db.jars.find(77)).toBe(null);
      expect(ids(db.jars.find([3, 77, '1']))).toEqual(['3', '1']);
      expectError(() => db.jars.find(undefined), 'bad-id', 'jars');
    });

    test('findBy gives the first match or null', () => {
      const db = open();
      expect(db.jars.findBy({ grams: 200 })).toEqual(JARS[0]);
      expect(db.jars.findBy((jar) => jar.grams > 200)).toEqual(JARS[2]);
      expect(db.jars.findBy({ jam: 'lime' })).toBe(null);
    });

    test('where needs every key to match, and compares as text', () => {
      const db = open();
      expect(ids(db.jars.where({ jam: 'fig', grams: '200' }))).toEqual(['1']);
      expect(ids(db.jars.where({ id: 3 }))).toEqual(['3']);
      expect(ids(db.jars.where((jar) => jar.grams === 200))).toEqual(['1', '2']);
      expect(db.jars.where({})).toHaveLength(size);
      expect(db.jars.where({ lid: null })).toEqual([]);
      expectError(() => db.jars.where('fig'), 'bad-query', 'fig');
    });

    test('results and the rows given to predicates are copies', () => {
      const db = open();
      db.jars.find(1).jam = 'a';
      db.jars.findBy({ id: 1 }).jam = 'b';
      db.jars.where((jar) => (jar.jam = 'c'))[0].jam = 'd';
      expect(db.jars[0]).toEqual(JARS[0]);
    });

    test('the copies are shallow, so a nested change is stored and found', () => {
      const db = open();
      db.jars.update(1, { label: { colour: 'red' }, tags: ['old'] });
      expect(ids(db.jars.where({ tags: 'old' }))).toEqual(['1']);
      db.jars[0].label.colour = 'blue';
      db.jars.find(1).tags[0] = 'new';
      expect(db.jars.find(1).label).toEqual({ colour: 'blue' });
      expect(ids(db.jars.where({ tags: 'new' }))).toEqual(['1']);
    });

    test.each([
      ['objects', { x: 1 }, { x: 2 }],
      ['nested objects', { x: [{ y: 1 }] }, { x: [{ y: 2 }] }],
      ['objects of different sizes', { x: 1 }, { x: 1, y: 1 }],
      ['lists of objects', [{ x: 1 }], [{ x: 2 }]],
      ['dates within one second', new Date(1), new Date(2)],
    ])('only strict tells %s apart', (_, first, second) => {
      const matches = (strict) => {
        const db = open({ strict });
        db.jars.update(1, { at: first });
        db.jars.update(2, { at: second });
        return ids(db.jars.where({ at: structuredClone(second) }));
      };
      expect(matches(false)).toEqual(['1', '2']);
      expect(matches(true)).toEqual(['2']);
    });

    test('firstOrCreate inserts only when nothing matches', () => {
      const db = open();
      expect(db.jars.firstOrCreate({ jam: 'fig' }, { grams: 1 })).toEqual(JARS[0]);
      const made = db.jars.firstOrCreate({ jam: 'lime' }, { grams: 1 });
      expect(made).toEqual({ id: '4', jam: 'lime', grams: 1 });
      expect(db.jars).toHaveLength(size + 1);
    });
  });

  describe('update', () => {
    test('by id merges, and returns a copy of the row', () => {
      const db = open();
      const row = db.jars.update(2, { grams: 1, id: 2 });
      expect(row).toEqual({ id: '2', jam: 'plum', grams: 1 });
      row.grams = 2;
      expect(db.jars.find(2).grams).toBe(1);
    });

    test.each([
      ['ids', [1, '3']],
      ['a query', { jam: 'fig' }],
      ['a predicate', (jar) => jar.jam === 'fig'],
    ])('by %s returns the rows', (_, target) => {
      const db = open();
      expect(ids(db.jars.update(target, { jam: 'lime' }))).toEqual(['1', '3']);
      expect(ids(db.jars.where({ jam: 'lime' }))).toEqual(['1', '3']);
      expect(db.jars.where({ jam: 'fig' })).toEqual([]);
    });

    test('of every row returns those that changed', () => {
      const db = open();
      expect(ids(db.jars.update({ jam: 'fig' }))).toEqual(['2', ...ids(filler)]);
      expect(db.jars.where({ jam: 'fig' })).toHaveLength(size);
    });

    test('changes nothing when an id is unknown or would change', () => {
      const db = open();
      expectError(() => db.jars.update(77, { jam: 'lime' }), 'unknown-id', '77');
      expectError(() => db.jars.update([1, 77], { jam: 'lime' }), 'unknown-id', '77');
      expectError(() => db.jars.update(1, { id: 9, jam: 'lime' }), 'id-change');
      expect(db.jars).toEqual([...JARS, ...filler]);
    });
  });

  describe('remove', () => {
    test.each([
      ['an id', '2', ['1', '3']],
      ['a number', 2, ['1', '3']],
      ['ids', [1, 3], ['2']],
      ['a query', { grams: 200 }, ['3']],
      ['a predicate', (jar) => jar.jam === 'fig', ['2']],
      ['an unknown id', 77, ['1', '2', '3']],
      ['ids, one of them unknown', [77, 1], ['2', '3']],
      ['a repeated id', [1, 1], ['2', '3']],
      ['no ids', [], ['1', '2', '3']],
      ['a query with no match', { jam: 'lime' }, ['1', '2', '3']],
    ])('by %s', (_, target, left) => {
      const db = open();
      db.jars.remove(target);
      expect(ids(db.jars)).toEqual([...left, ...ids(filler)]);
      expect(db.jars.insert({}).id).toBe('4');
    });

    test('of every row starts the ids again', () => {
      const db = open();
      db.jars.remove();
      expect(db.jars).toEqual([]);
      expect(db.jars.insert({}).id).toBe('1');
    });
  });

  test('__proto__ and constructor are ordinary columns', () => {
    const db = open();
    const odd = JSON.parse('{ "__proto__": "a", "constructor": "b" }');
    db.jars.update(2, odd);
    db.jars.insert(odd);
    expect(ids(db.jars.where(odd))).toEqual(['2', '4']);
    expect(Object.getPrototypeOf(db.jars.find(2))).toBe(Object.prototype);
    expect(db.jars.where({ constructor: undefined })).toHaveLength(size - 1);
  });
});
