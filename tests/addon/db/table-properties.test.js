import { createServer } from 'ember-cli-morgana';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PROPERTY_SEED } from '../server/support';

const matches = (row, query) =>
  Object.keys(query).every((key) => `${row[key]}` === `${query[key]}`);

/** What a table should do, written as plainly as possible. */
class ArrayTable {
  rows = [];
  nextId = 1;

  select(target) {
    const isQuery = typeof target === 'object';
    return this.rows.filter((row) => matches(row, isQuery ? target : { id: target }));
  }
  insert(attrs) {
    this.rows = [...this.rows, { ...attrs, id: String(this.nextId++) }];
    return this.rows.at(-1);
  }
  find(id) {
    return this.select(id)[0] ?? null;
  }
  findBy(query) {
    return this.find(query);
  }
  where(query) {
    return this.select(query);
  }
  firstOrCreate(query) {
    return this.find(query) ?? this.insert(query);
  }
  update(query, attrs) {
    const chosen = this.select(query).map((row) => row.id);
    this.rows = this.rows.map((row) => (chosen.includes(row.id) ? { ...row, ...attrs } : row));
    return this.rows.filter((row) => chosen.includes(row.id));
  }
  remove(target) {
    if (target === undefined) return void Object.assign(this, new ArrayTable());
    const chosen = this.select(target);
    this.rows = this.rows.filter((row) => !chosen.includes(row));
  }
}

const id = fc.integer({ min: 1, max: 70 });
const value = fc.oneof(
  { weight: 20, arbitrary: fc.constantFrom(1, '1', 2, 'a', 'b', '', true, null, undefined) },
  { weight: 1, arbitrary: fc.constantFrom([1], ['a', 'b'], []) },
);
const attrs = fc.record({ a: value, b: value }, { requiredKeys: [], noNullPrototype: true });
const query = fc.record({ a: value, b: value }, { requiredKeys: ['a'], noNullPrototype: true });
const byId = id.map((each) => ({ id: each }));
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const weighted = (weight, arbitrary) => ({ weight, arbitrary });

const { step } = fc.letrec((tie) => ({
  step: fc.oneof(
    weighted(8, call('insert', attrs)),
    weighted(2, call('find', id)),
    weighted(3, call('findBy', query)),
    weighted(10, call('where', query)),
    weighted(2, call('firstOrCreate', query)),
    weighted(8, call('update', fc.oneof(query, byId), attrs)),
    weighted(5, call('remove', fc.oneof(query, id))),
    weighted(1, call('remove')),
    weighted(3, call('hold')),
    weighted(3, call('fail', fc.array(tie('step'), { maxLength: 5 }))),
  ),
}));

test('a table agrees with a plain array through any calls, held reads and rollbacks', () => {
  const initial = fc.array(attrs, { minLength: 10, maxLength: 60, size: 'max' });
  const steps = fc.array(step, { maxLength: 40, size: 'max' });
  const rollback = new Error('undo');

  const property = fc.property(initial, steps, (rows, sequence) => {
    const server = createServer({ environment: 'test', fixtures: { jars: [] } });
    const { db } = server;
    const model = new ArrayTable();
    const held = [];

    function run([name, ...args]) {
      if (name === 'hold') held.push([db.jars, model.rows]);
      else if (name !== 'fail') expect(db.jars[name](...args)).toEqual(model[name](...args));
      else {
        const before = { ...model };
        try {
          db.atomically(() => {
            args[0].forEach(run);
            throw rollback;
          });
        } catch (error) {
          if (error !== rollback) throw error;
        }
        Object.assign(model, before);
      }
    }

    for (const row of rows) run(['insert', row]);
    sequence.forEach(run);
    run(['insert', {}]);
    expect(db.dump().jars).toEqual(model.rows);
    for (const [array, expected] of held) {
      expect([array.length, [...array]]).toEqual([expected.length, expected]);
    }
    server.shutdown();
  });
  fc.assert(property, { seed: PROPERTY_SEED, numRuns: 200 });
});
