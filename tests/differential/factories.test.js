// Builds records from generated factories on both engines. Every function draws from one counter,
// as it would from a seeded faker, so a call more or less, or out of turn, changes the records.
import * as morgana from 'ember-cli-morgana';
import fc from 'fast-check';
import * as mirage from 'reference-miragejs';
import { expect, test } from 'vitest';
import { generated } from './serializers-schema';

const numRuns = Number(process.env.MORGANA_RUNS ?? 1000);
const seed = Number(process.env.MORGANA_SEED ?? 1);

const KEYS = ['id', 'depth', 'width', 'name', 'colour', 'grade'];
const KINDS = ['constant', 'function', 'function', 'function', 'list', 'object', 'branch'];

const samples = generated(({ random, pick, some }) => {
  const layer = (most) =>
    some(most, () => ({
      key: pick(KEYS.slice(random(4) ? 1 : 0)),
      kind: pick(KINDS),
      reads: random(2) ? [] : some(3, () => pick([...KEYS, 'absent'])),
    }));
  const factory = () => ({ own: layer(7), first: layer(2), second: layer(2) });
  return {
    canal: factory(),
    lock: factory(),
    linkedIn: pick(['own', 'first', 'second', 'nowhere']),
    hookIn: pick(['own', 'first', 'nowhere']),
    calls: some(3, () => ({
      method: pick(['create', 'createList', 'build', 'buildList']),
      name: pick(['canal', 'lock', 'lock']),
      traits: some(2, () => pick(['first', 'second'])),
      overrides: random(2) ? layer(2) : undefined,
    })),
  };
});

function play(engine, sample, options) {
  const log = [];
  const drawing = (key, read) =>
    function (sequence) {
      log.push(JSON.stringify([key, sequence, read(this)]));
      return log.length;
    };
  const sourceFor = ({ key, kind, reads }) => {
    const draw = drawing(key, (self) => reads.map((name) => self[name]));
    const branch = drawing(key, (self) => self[self[reads[0]] ? reads[1] : reads[2]]);
    if (key === 'id') return draw;
    return { constant: key, function: draw, list: [draw, 1], object: { draw }, branch }[kind];
  };
  const membersOf = (layer) => Object.fromEntries(layer.map((each) => [each.key, sourceFor(each)]));
  const factoryFor = (name) => {
    const members = (part) => ({
      ...(name === 'lock' && sample.linkedIn === part && { canal: engine.association('first') }),
      ...membersOf(sample[name][part]),
      ...(name === 'canal' &&
        sample.hookIn === part && { afterCreate: (_, server) => server.create('buoy') }),
    });
    const [first, second] = ['first', 'second'].map((part) => engine.trait(members(part)));
    return engine.Factory.extend({ ...members('own'), first, second });
  };

  const server = engine.createServer({
    ...options,
    environment: 'test',
    models: { canal: engine.Model, lock: engine.Model.extend({ canal: engine.belongsTo() }) },
    factories: {
      canal: factoryFor('canal'),
      lock: factoryFor('lock'),
      buoy: engine.Factory.extend({ number: drawing('number', () => null) }),
    },
  });
  try {
    const results = sample.calls.map(({ method, name, traits, overrides }) => {
      const count = method.endsWith('List') ? [2] : [];
      return server[method](
        name,
        ...count,
        ...traits,
        ...(overrides ? [membersOf(overrides)] : []),
      );
    });
    return { log, records: JSON.stringify([results, server.db.dump()]) };
  } catch {
    return 'throws';
  } finally {
    server.shutdown();
  }
}

function check(options) {
  let built = 0;
  const property = fc.property(samples, (sample) => {
    const theirs = play(mirage, sample);
    expect(play(morgana, sample, options)).toEqual(theirs);
    if (theirs.log?.length) built++;
  });
  fc.assert(property, { seed, numRuns, includeErrorInReport: true });
  return built;
}

test('under quirks, factory functions run as often and in the order that they do in miragejs', () => {
  expect(check({ quirks: true })).toBeGreaterThan(numRuns / 4);
});

test('without quirks they do not', () => {
  expect(() => check({})).toThrow('Property failed');
});
