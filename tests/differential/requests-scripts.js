// Generates scripts: a schema, serializers, seed data, routes and requests, as plain data.
import { dash, foreignKey, generated, generateLinks, modelsFor, NAMES } from './serializers-schema';

const VERBS = ['get', 'post', 'put', 'patch', 'delete'];
const snake = (word) => dash(word).replaceAll('-', '_');

/** What a function handler can return. */
export const RESULTS = {
  nothing: () => undefined,
  null: () => null,
  empty: () => '',
  text: () => 'a "text"',
  zero: () => 0,
  object: () => ({ a: [1], at: new Date(0) }),
  model: (m, table) => table.first(),
  collection: (m, table) => table.all(),
  nested: (m, table) => ({ models: table.all().models }),
  promise: async (m, table) => table.first(),
  status: (m) => new m.Response(404),
  noContent: (m) => new m.Response(204),
  response: (m, table) => new m.Response(202, { 'X-A': 'b' }, table.all()),
  typedEmpty: (m) => new m.Response(200, { 'Content-Type': 'text/csv' }, ''),
  typed: (m) => new m.Response(200, { 'Content-Type': 'text/csv' }, 'a,b'),
  serialized: (m, table, context) => ({ inner: context.serialize(table.all()) }),
  attrs: (m, table, context, name) => context.normalizedRequestAttrs(dash(name)),
  thrown: () => {
    throw new Error('fuse blown');
  },
};

function generate(dice) {
  const { random, pick, some } = dice;
  const links = generateLinks(dice, 3);

  const family = pick([
    'JSONAPISerializer',
    'RestSerializer',
    'ActiveModelSerializer',
    'Serializer',
  ]);
  const isJsonApi = !/Rest|Active/.test(family);
  const linksOf = (name) => links.filter(({ owner }) => owner === name);
  const anyLink = (name) => pick([...linksOf(name), { name: 'nope' }]);
  const id = () => pick(['1', '1', '2', '2', '3', '9']);

  function body(name) {
    if (random(12) === 0)
      return { malformed: true, text: pick(['{"a', '', '{}', '[]', 'null', '{"zz":1}']) };
    const spell = { RestSerializer: String, ActiveModelSerializer: snake }[family] ?? dash;
    const attributes = Object.fromEntries(
      some(2, () => [spell(pick(['title', 'wordCount'])), pick(['a', 0, null, { 'x-y': [1] }])]),
    );
    const relationships = {};
    let polymorphic = false;
    const given = linksOf(name).filter(() => random(2));
    for (const link of given) {
      const ids = link.many ? [...new Set(some(2, id))] : random(4) ? id() : null;
      const each = (make) => (link.many ? ids.map(make) : ids && make(ids));
      polymorphic ||= link.polymorphic;
      const type = dash(link.target);
      const key = snake(foreignKey(link));
      if (isJsonApi) {
        relationships[spell(link.name)] = {
          data: each((id) => ({ type: link.polymorphic ? type : `${type}s`, id })),
        };
      } else if (link.polymorphic) attributes[key] = each((id) => ({ type, id }));
      else attributes[family === 'RestSerializer' ? link.name : key] = ids;
    }
    const own = random(8) ? {} : { id: `own${random(1e6)}` };
    const json = isJsonApi
      ? { data: { type: `${dash(name)}s`, ...own, attributes, relationships } }
      : { [spell(name)]: { ...own, ...attributes } };
    return { polymorphic, text: JSON.stringify(json) };
  }

  const steps = some(7, (at) => {
    const name = pick(NAMES);
    const verb = pick([...VERBS, 'post', 'put', 'head']);
    const kind = verb === 'head' ? 'named' : pick(['inferred', 'named', 'resource', 'function']);
    const hasId = verb !== 'post' && (!/get|head/.test(verb) || random(2) === 1);
    const word = `${pick([dash, snake, String])(name)}s`;
    const base = `/v${at}/${kind === 'inferred' ? word : 'things'}`;
    const first = family === 'JSONAPISerializer' && !random(3) && anyLink(name);
    const include =
      first && (random(3) ? first.name : `${first.name}.${anyLink(first.target).name}`);
    const search = [
      include && `include=${dash(include)}`,
      !random(4) && `ids[]=${id()}&filter[id]=2,${id()}`,
    ];
    return {
      name,
      verb,
      kind,
      word: pick([word, dash(name)]),
      base,
      path: hasId ? `${base}/:id` : base,
      url: `${base}${hasId ? `/${id()}` : ''}?${search.filter(Boolean).join('&')}`.replace(
        /\?$/,
        '',
      ),
      status: pick([undefined, undefined, 202]),
      coalesce: random(2) === 1,
      result: pick(Object.keys(RESULTS)),
      body: /^p/.test(verb) ? body(name) : undefined,
    };
  });
  return { links, family, linkage: random(2) === 1, steps };
}

export const scripts = generated(generate);

/** A script's models and serializers, in the classes of `engine`. */
export function optionsFor(engine, { links, family, linkage }) {
  return {
    environment: 'test',
    models: modelsFor(engine, links),
    serializers: { application: engine[family].extend({ alwaysIncludeLinkageData: linkage }) },
  };
}

export function defineRoute(engine, server, step) {
  const { name, verb, kind, word, base, path, status, coalesce, result } = step;
  if (kind === 'resource') return server.resource(word, { path: base });
  const handler = {
    named: word,
    function(schema) {
      return RESULTS[result](engine, schema[`${name}s`], this, name);
    },
  }[kind];
  server[verb](path, handler, status, { coalesce });
}
