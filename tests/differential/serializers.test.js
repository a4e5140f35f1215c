import fc from 'fast-check';
import * as reference from 'reference-miragejs';
import { expect, test } from 'vitest';
import * as ours from '../engine/serializers/setup';

const numRuns = Number(process.env.MORGANA_RUNS ?? 400);
const seed = Number(process.env.MORGANA_SEED ?? 1);
const NAMES = ['user', 'blogPost', 'category'];
const dashed = (name) => name.replace('P', '-p');

function generate(next) {
  const below = (limit) => next() % limit;
  const pick = (list) => list[below(list.length)];
  const some = (list) => list.filter(() => below(2));
  const family = pick([
    'Serializer',
    'RestSerializer',
    'ActiveModelSerializer',
    'JSONAPISerializer',
  ]);
  const isJsonApi = family === 'JSONAPISerializer';
  const [links, options, data] = [{}, {}, {}];
  NAMES.forEach((name, index) => {
    // Intended difference: hasMany cycles end here and overflow Mirage's stack, and an embedded
    // polymorphic list uses each record's own serializer. Neither is included.
    links[name] = some([
      { key: 'mainOwner', kind: 'belongsTo', to: pick(NAMES), safe: true },
      { key: 'aboutThing', kind: 'belongsTo', safe: true },
      { key: 'subItems', kind: 'hasMany', to: NAMES[(index + 1) % 3], safe: index < 2 },
      { key: 'favThings', kind: 'hasMany' },
    ]);
    const include = some(links[name].filter((link) => link.safe).map((link) => link.key));
    const embed = isJsonApi ? false : pick([false, false, true, (key) => key === 'mainOwner']);
    options[name] = {
      include: below(2) ? include : () => include,
      embed,
      root: embed === true ? !!below(2) : true,
      ...pick([{}, { serializeIds: pick(['always', 'included', 'never']) }]),
      ...pick([{}, {}, { attrs: some(['id', 'fullName', 'rank']) }]),
      ...pick([{}, {}, { primaryKey: 'myId' }, { valueForId: Number }]),
      ...pick([{}, {}, { keyForAttribute: (key) => key.toUpperCase() }]),
      ...pick([
        {},
        { alwaysIncludeLinkageData: true },
        { links: (m) => ({ subItems: { related: m.id } }) },
      ]),
    };
    const idFor = ({ to }, id) => (to ? id : { type: dashed(pick(NAMES)), id });
    data[name === 'category' ? 'categories' : `${name}s`] = ['1', '2', '3'].map((id) => {
      const row = { id, fullName: name + id, rank: below(5) };
      for (const link of links[name]) {
        if (link.kind === 'belongsTo')
          row[`${link.key}Id`] = below(4) ? idFor(link, pick(['1', '2', '3'])) : null;
        else
          row[`${link.key.slice(0, -1)}Ids`] = some(['1', '2', '3']).map((each) =>
            idFor(link, each),
          );
      }
      return row;
    });
  });
  const primary = pick(NAMES);
  const queryParams = below(2)
    ? {
        include: some(links[primary])
          .map(({ key }) => key)
          .join(),
      }
    : {};
  const posted = Object.fromEntries(
    some([
      ['id', '7'],
      ['myId', '8'],
      ['full_name', 'x'],
      ['mainOwner', '1'],
      ['subItems', ['2']],
    ]),
  );
  return {
    family,
    isJsonApi,
    links,
    options,
    data,
    primary,
    ids: pick(['1', ['1', '3'], []]),
    queryParams,
    posted,
  };
}

function run(engine, { family, links, options, data, primary, ids, queryParams, posted }) {
  const each = (make) => Object.fromEntries(NAMES.map((name) => [name, make(name)]));
  const associate = ({ key, kind, to }) => [
    key,
    to
      ? engine[kind](dashed(to), { inverse: null })
      : engine[kind]({ polymorphic: true, inverse: null }),
  ];
  const { db, schema, serializerOrRegistry } = engine.createServer({
    environment: 'test',
    models: each((name) => engine.Model.extend(Object.fromEntries(links[name].map(associate)))),
    serializers: each((name) => engine[family].extend(options[name])),
  });
  db.loadData(data);
  return {
    payload: serializerOrRegistry.serialize(schema.find(primary, ids), { queryParams }),
    normalized: serializerOrRegistry.normalize({ [primary]: posted }, primary),
  };
}

// Intended difference: a JSON:API document holds each record once.
function withoutRepeats({ data, included = [] }) {
  const seen = new Set([data].flat().map(({ type, id }) => type + id));
  const rest = included.filter(({ type, id }) => seen.size < seen.add(type + id).size);
  return rest.length ? { data, included: rest } : { data };
}

test(
  'payloads equal those of miragejs, key order included',
  { timeout: 60_000 + numRuns * 50 },
  () => {
    const numbers = fc.noBias(fc.infiniteStream(fc.nat(999_999)));
    const property = fc.property(numbers, (stream) => {
      const sample = generate(() => stream.next().value);
      const expected = run(reference, sample);
      if (sample.isJsonApi) expected.payload = withoutRepeats(expected.payload);
      const context = JSON.stringify([sample.family, sample.options]);
      expect(JSON.stringify(run(ours, sample)), context).toBe(JSON.stringify(expected));
    });
    fc.assert(property, { numRuns, seed });
  },
);
