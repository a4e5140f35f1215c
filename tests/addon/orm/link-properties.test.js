import { createServer } from 'ember-cli-morgana';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PROPERTY_SEED } from '../server/support';
import { keysFor, kinds, valueFor } from './kinds';

/** Every stored link of one association, as [owner, target]. */
function storedLinks(dump, link, ownerTypes, targetType) {
  return ownerTypes.flatMap((type) =>
    dump[`${type}s`].flatMap((row) =>
      [row[link.key] ?? []]
        .flat()
        .map((key) => [
          `${type}:${row.id}`,
          link.isPolymorphic ? `${key.type}:${key.id}` : `${targetType}:${key}`,
        ]),
    ),
  );
}

function checkLinks({ link, inverse, targets }, dump) {
  const records = new Set(
    Object.entries(dump).flatMap(([table, rows]) =>
      rows.map(({ id }) => `${table.slice(0, -1)}:${id}`),
    ),
  );
  const forth = storedLinks(dump, link, [link.model], targets[0]);
  const texts = forth.map(String).sort();
  expect(forth.filter(([, target]) => !records.has(target))).toEqual([]);
  expect(texts).toEqual([...new Set(texts)]);
  if (!inverse) return;
  const back = storedLinks(dump, inverse, targets, link.model);
  expect(back.map((pair) => String(pair.reverse())).sort()).toEqual(texts);
}

/** Picks records by position, through instances that are kept and so go stale, or fresh ones. */
class World {
  kept = [];

  constructor(kind, server) {
    Object.assign(this, kind, { server, schema: server.schema });
  }

  create(type, attrs) {
    const model = this.server.create(type, attrs);
    this.kept.push(model);
    return model;
  }

  pick(types, position) {
    const live = this.kept.filter((model) => types.includes(model.modelName) && model.isSaved());
    if (!live.length) return this.create(types[0]);
    const model = live[(position >> 1) % live.length];
    return position % 2 ? model : this.schema.find(model.modelName, model.id);
  }

  run([name, fromInverse, first, others]) {
    const isBack = fromInverse && this.inverse;
    const link = isBack ? this.inverse : this.link;
    const sides = [[this.link.model], this.targets];
    const [ownerTypes, targetTypes] = isBack ? sides.reverse() : sides;
    const owner = this.pick(ownerTypes, first);
    const picked = others.map((position) => this.pick(targetTypes, position));
    const targets = [...new Map(picked.map((model) => [String(model), model])).values()];
    const typeArgs = link.isPolymorphic ? [targetTypes[first % targetTypes.length]] : [];
    operations[name]({ world: this, link, owner, targets, typeArgs });
  }
}

const operations = {
  createWith: ({ world, link, owner, targets }) =>
    world.create(owner.modelName, { [link.name]: valueFor(link, targets) }),
  createWithIds: ({ world, link, owner, targets }) =>
    world.create(owner.modelName, { [link.key]: keysFor(link, targets) }),
  set: ({ link, owner, targets }) => owner.update(link.name, valueFor(link, targets)),
  setIds: ({ link, owner, targets }) => owner.update(link.key, keysFor(link, targets)),
  createX: ({ world, link, owner, typeArgs }) =>
    world.kept.push(owner[`create${link.suffix}`](...typeArgs)),
  newX({ world, link, owner, typeArgs }) {
    world.kept.push(owner[`new${link.suffix}`](...typeArgs));
    owner.save();
  },
  read: ({ link, owner }) => owner[link.name],
  touch: ({ owner }) => owner.update('touched', true),
  reload: ({ owner }) => owner.reload(),
  destroy: ({ owner }) => owner.destroy(),
  rollBack({ world, link, owner, targets }) {
    const { db } = world.server;
    const before = structuredClone(db.dump());
    const fresh = (model) => world.schema.find(model.modelName, model.id);
    const work = () => {
      fresh(owner).update(link.key, keysFor(link, targets));
      world.server.create(owner.modelName, { [link.key]: keysFor(link, targets) });
      fresh(owner).destroy();
      throw new Error('undo');
    };
    expect(() => db.atomically(work)).toThrow('undo');
    expect(db.dump()).toEqual(before);
  },
};

const position = fc.nat(60);
const step = fc.tuple(
  fc.constantFrom(...Object.keys(operations)),
  fc.boolean(),
  // Mostly the first records, so that the steps meet each other.
  fc.oneof(fc.nat(5), position),
  fc.array(fc.oneof(fc.nat(5), position), { maxLength: 3 }),
);
const steps = fc.array(step, { maxLength: 20, size: 'max' });

test.each(kinds)('under strict, $name stays mirrored and never dangles', (kind) => {
  // Lists grow in place from 16 ids, and tables are indexed from 16 rows.
  const property = fc.property(fc.constantFrom(2, 15, 18), steps, (size, sequence) => {
    const server = createServer({ environment: 'test', strict: true, models: kind.models });
    const world = new World(kind, server);
    for (let i = 0; i < size; i++) world.run(['createX', !kind.link.isList, 1, []]);
    for (const each of sequence) {
      world.run(each);
      // Reading the db stops lists from growing in place, so most steps go unobserved.
      if (each[0] === 'destroy') checkLinks(kind, server.db.dump());
    }
    checkLinks(kind, server.db.dump());
    server.shutdown();
  });
  fc.assert(property, { seed: PROPERTY_SEED, numRuns: 40 });
});
