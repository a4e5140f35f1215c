import { Factory, Model } from 'ember-cli-morgana';
import { describe, expect, test, vi } from 'vitest';
import { expectError, ids, start } from '../server/support';

const startWith = (attrs) =>
  start({ models: { jar: Model }, factories: { jar: Factory.extend(attrs) } });

describe('values', () => {
  test('constants are stored as they are', () => {
    const attrs = { jam: 'fig', grams: 0, sealed: false, lid: null, filled: new Date(0) };
    expect(startWith(attrs).create('jar').attrs).toEqual({ id: '1', ...attrs });
  });

  test('functions get the sequence number, which create and build share', () => {
    const server = startWith({ batch: (i) => i });
    const made = [
      server.create('jar'),
      server.build('jar'),
      ...server.createList('jar', 2),
      ...server.buildList('jar', 2),
    ];
    expect(made.map((jar) => jar.batch)).toEqual([0, 1, 2, 3, 4, 5]);
    expect(ids(server.db.jars)).toEqual(['1', '2', '3']);
  });

  test('factorySequences holds the last number, and can be reset', () => {
    const server = startWith({ batch: (i) => i });
    server.createList('jar', 3);
    expect(server.factorySequences).toEqual({ jar: 2 });
    server.db.emptyData();
    expect(server.create('jar').batch).toBe(3);
    server.factorySequences = {};
    expect(server.create('jar').batch).toBe(0);
  });

  test('objects and arrays are built anew for each record, functions within them too', () => {
    const server = startWith({ label: { lines: [(i) => `No. ${i}`] }, tags: [] });
    const [first, second] = server.createList('jar', 2);
    first.tags.push('sweet');
    expect(second.attrs).toEqual({ id: '2', label: { lines: ['No. 1'] }, tags: [] });
  });

  test('the factory can set the id', () => {
    expect(ids(startWith({ id: (i) => i * 10 }).createList('jar', 2))).toEqual(['0', '10']);
  });

  test('a factory that throws stores nothing, and works afterwards', () => {
    const server = startWith({
      jam() {
        throw new Error('Give a jam');
      },
    });
    expect(() => server.create('jar')).toThrow('Give a jam');
    expect(server.create('jar', { jam: 'fig' }).attrs).toEqual({ id: '1', jam: 'fig' });
  });
});

describe('siblings', () => {
  test('are read through this, in any order and from any depth', () => {
    const server = startWith({
      shout() {
        return this.label.text.toUpperCase();
      },
      label: {
        text() {
          return `${this.jam} ${this.batch}`;
        },
      },
      jam: 'fig',
      batch: (i) => i,
    });
    expect(server.create('jar').shout).toBe('FIG 0');
    expect(server.create('jar', { jam: 'plum' }).shout).toBe('PLUM 1');
  });

  test('each function runs once a record, and not at all when overridden', () => {
    const serial = vi.fn(() => serial.mock.calls.length);
    const server = startWith({
      twice() {
        return this.serial + this.serial;
      },
      serial,
    });
    const made = [...server.createList('jar', 2), server.build('jar', { serial: 10 })];
    expect(made.map((jar) => jar.twice)).toEqual([2, 4, 20]);
    expect(serial).toHaveBeenCalledTimes(2);
  });

  test('may be read only sometimes, even in both directions', () => {
    const server = startWith({
      net(i) {
        return i % 2 ? this.gross - 1 : 5;
      },
      gross(i) {
        return i % 2 ? 9 : this.net + 1;
      },
    });
    expect(server.buildList('jar', 2)).toEqual([
      { net: 5, gross: 6 },
      { net: 8, gross: 9 },
    ]);
  });

  test('a missing one is undefined, and spreading this gives the others', () => {
    const server = startWith({
      copy() {
        return { ...this, missing: this.missing };
      },
      batch: (i) => i,
    });
    expect(server.build('jar').copy).toStrictEqual({ batch: 0, missing: undefined });
  });

  test('a cycle names its attributes, and an override breaks it', () => {
    const server = startWith({
      hen() {
        return this.egg;
      },
      egg() {
        return this.hen;
      },
    });
    expectError(() => server.create('jar'), 'factory-cycle', /egg, hen|hen, egg/);
    expect(server.create('jar', { egg: 1 }).hen).toBe(1);
  });
});

describe('overrides', () => {
  test('win, add attributes, and are left as they were', () => {
    const overrides = Object.freeze({ jam: null, lid: 'tin' });
    const server = startWith({ jam: 'fig', grams: 200 });
    expect(server.create('jar', overrides).attrs).toEqual({ id: '1', grams: 200, ...overrides });
    expect(server.build('jar')).toEqual({ jam: 'fig', grams: 200 });
  });

  test('can be functions of the sequence and of siblings', () => {
    const jars = startWith({ jam: 'fig' }).createList('jar', 2, {
      label(i) {
        return `${this.jam} ${i}`;
      },
    });
    expect(jars.map((jar) => jar.label)).toEqual(['fig 0', 'fig 1']);
  });

  test('__proto__ is only data', () => {
    const jar = startWith({}).build('jar', JSON.parse('{ "__proto__": { "polluted": true } }'));
    expect(Object.keys(jar)).toEqual(['__proto__']);
    expect(jar.polluted).toBeUndefined();
  });
});

describe('the Factory class', () => {
  test('extend inherits and overrides, and leaves the parent alone', () => {
    const Jar = Factory.extend({ jam: 'fig', grams: (i) => i });
    const BigJar = Jar.extend({ grams: 900, handle: true });
    expect(new BigJar().build(1)).toEqual({ jam: 'fig', grams: 900, handle: true });
    expect(new Jar().build(1)).toEqual({ jam: 'fig', grams: 1 });
    expect(new Factory().build(1)).toEqual({});
  });

  test('factoryFor and loadFactories', () => {
    const server = start();
    const jamJar = Factory.extend({ jam: 'fig' });
    server.loadFactories({ jamJar });
    expect([server.factoryFor('jam-jar'), server.factoryFor('lid')]).toEqual([jamJar, undefined]);
    expect(server.create('jam-jar')).toEqual({ id: '1', jam: 'fig' });
  });

  test('what is no factory is refused when it is used, and a missing one is skipped', () => {
    const server = start({ factories: { jar: { jam: 'fig' } } });
    expect(server.db.dump()).toEqual({ jars: [] });
    expectError(() => server.create('jar'), 'bad-factory', '"jar"');
    expect(start({ factories: { helpers: undefined } }).db.dump()).toEqual({});
  });
});
