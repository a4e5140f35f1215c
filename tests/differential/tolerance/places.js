// Each public argument and option, as a place that an odd value can be put in.
// A place has `values`, the `usual` ones that they are made from, and `config`, `call` or both.
import { BLANKS, LISTS, OBJECTS, RECORDS } from './odd-values.js';

export function baseConfig({ Model, Factory, RestSerializer, belongsTo, hasMany, trait }) {
  return {
    environment: 'test',
    models: {
      shelf: Model.extend({ jars: hasMany(), lamp: belongsTo() }),
      jar: Model.extend({ shelf: belongsTo() }),
      lamp: Model,
      tag: Model.extend({
        subject: belongsTo({ polymorphic: true }),
        things: hasMany({ polymorphic: true }),
      }),
    },
    factories: {
      jar: Factory.extend({ size: 1, big: trait({ size: 9 }), red: trait({ colour: 'red' }) }),
    },
    serializers: { application: RestSerializer },
  };
}

export function seed(server) {
  server.schema.create('shelf', { lamp: server.schema.create('lamp') });
  for (const size of [1, 2, 3]) server.schema.create('jar', { size, shelfId: '1' });
  server.schema.create('tag');
}

function send(method, url, body) {
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    xhr.open(method, url);
    xhr.onload = () => {
      if (xhr.status === 500) reject(new Error(xhr.responseText));
      // HTTP has no body for a 204, though Mirage's XHR shows one.
      const text = xhr.status === 204 ? '' : xhr.responseText;
      resolve([xhr.status, xhr.getResponseHeader('Content-Type'), text]);
    };
    // When a serializer throws, miragejs never answers, and leaves a rejection unhandled.
    globalThis.onunhandledrejection = () => reject(new Error('Never answered.'));
    xhr.send(body && JSON.stringify(body));
  });
}

const group = (values, usual, calls) =>
  Object.entries(calls).map(([name, place]) => ({
    name,
    values,
    usual: typeof usual === 'function' ? usual : () => usual,
    ...(typeof place === 'function' ? { call: place } : place),
  }));

const shelf = (server) => server.schema.shelves.first();
const jar = (server) => server.schema.jars.first();
const tag = (server) => server.schema.tags.first();
const twoJars = (server) => server.schema.jars.find(['1', '2']).models;
const assign = (model, name, value) => Object.assign(model, { [name]: value }).save();
const getShelf = (server) => server.get('/shelves/:id') && send('GET', '/shelves/1');
const answer = (server, ...args) => {
  server.get('/jars', ...args);
  return send('GET', '/jars');
};

const ids = group({ ...LISTS, ...RECORDS }, ['1', '2'], {
  'db find': (server, value) => server.db.jars.find(value),
  'db update target': (server, value) => server.db.jars.update(value, { size: 7 }),
  'db remove': (server, value) => server.db.jars.remove(value) && undefined,
  'schema find': (server, value) => server.schema.jars.find(value),
  'create with ids': (server, value) => server.create('shelf', { jarIds: value }),
  'update with ids': (server, value) => shelf(server).update({ jarIds: value }),
  'create with an id': (server, value) => server.create('jar', { shelfId: value }),
  'update with an id': (server, value) => jar(server).update({ shelfId: value }),
});

const links = group({ ...LISTS, ...RECORDS }, twoJars, {
  'create with a list': (server, value) => server.create('shelf', { jars: value }),
  'update with a list': (server, value) => shelf(server).update({ jars: value }),
  'assign a list': (server, value) => assign(shelf(server), 'jars', value),
  'create with a polymorphic list': (server, value) => server.create('tag', { things: value }),
  'update with a polymorphic list': (server, value) => tag(server).update({ things: value }),
  'new Collection': (_, value, { Collection }) => new Collection('jar', value).length,
});

const blanks = group(BLANKS, [], {
  'create with a link': (server, value) => server.create('jar', { shelf: value }),
  'update with a link': (server, value) => jar(server).update({ shelf: value }),
  'create with a polymorphic link': (server, value) => server.create('tag', { subject: value }),
  'create with a polymorphic key': (server, value) => server.create('tag', { subjectId: value }),
  'update with a polymorphic key': (server, value) => tag(server).update({ subjectId: value }),
  'update with polymorphic keys': (server, value) => tag(server).update({ thingIds: value }),
  'create with an own id': (server, value) => server.create('lamp', { id: value }),
  'insert with an own id': (server, value) => server.db.lamps.insert({ id: value }),
  'update of one attribute': (server, value) => jar(server).update('size', value),
  'query value': (server, value) => server.schema.jars.where({ colour: value }),
  'trait name': (server, value) => server.create('jar', value, 'big', { colour: 'tan' }),
  count: (server, value) => server.createList('jar', value),
  'build count': (server, value) => server.buildList('jar', value),
  'collection includes': (server, value) => shelf(server).jars.includes(value),
  'collection remove': (server, value) => shelf(server).jars.remove(value),
  'collection sort': (server, value) => shelf(server).jars.sort(value),
  'collection slice': (server, value) => shelf(server).jars.slice(value),
  'fixture name': (server, value) => server.loadFixtures(value),
  'route handler': answer,
  'route status': (server, value) => answer(server, () => ({ a: 1 }), value),
  'route options': (server, value) => answer(server, () => ({ a: 1 }), 202, value),
  'route timing': (server, value) => answer(server, 'jars', { timing: value }),
  'route path': (server, value) => server.get(value, () => ({ a: 1 })) && send('GET', '/'),
  'handler result': (server, value) => answer(server, () => value),
  'response data': (server, value, { Response }) =>
    answer(server, () => new Response(200, {}, value)),
  'typed response data': (server, value, { Response }) =>
    answer(server, () => new Response(200, { 'Content-Type': 'text/plain' }, value)),
  'response headers': (server, value, { Response }) =>
    answer(server, () => new Response(200, value, { a: 1 })),
  'this.serialize': (server, value) =>
    answer(server, function () {
      return { inner: this.serialize(value) };
    }),
  'serializer name': (server, value) =>
    answer(server, function () {
      return this.serialize(jar(server), value);
    }),
  'normalized model name': (server, value) => {
    server.post('/jars', function () {
      return this.normalizedRequestAttrs(value);
    });
    return send('POST', '/jars', { jar: { size: 4 } });
  },
  'posted link': (server, value) =>
    server.post('/jars') && send('POST', '/jars', { jar: { shelf: value } }),
  'posted list': (server, value) =>
    server.put('/shelves/:id') && send('PUT', '/shelves/1', { shelf: { jars: value } }),
  'passthrough path': (server, value) => server.passthrough(value),
  'passthrough verbs': (server, value) => server.passthrough('/far', value),
  'server namespace': (server, value) => answer(Object.assign(server, { namespace: value })),
  'server urlPrefix': (server, value) => answer(Object.assign(server, { urlPrefix: value })),
  'server timing': (server, value) => answer(Object.assign(server, { timing: value })),
});

const objects = group(OBJECTS, [{ size: 2 }], {
  'db insert': (server, value) => server.db.jars.insert(value),
  'db insert list': (server, value) => server.db.jars.insert([value, { size: 5 }]),
  'db where': (server, value) => server.db.jars.where(value),
  'db findBy': (server, value) => server.db.jars.findBy(value),
  'db firstOrCreate query': (server, value) => server.db.lamps.firstOrCreate(value),
  'db firstOrCreate attrs': (server, value) => server.db.lamps.firstOrCreate({ a: 1 }, value),
  'db update attrs': (server, value) => server.db.jars.update('1', value),
  'db update all': (server, value) => server.db.jars.update(value),
  'db loadData': (server, value) => server.db.loadData(value?.size ? { jars: [value] } : value),
  'db loadData table': (server, value) => server.db.loadData({ jars: value }),
  'db createCollection': (server, value) => void server.db.createCollection('cups', value),
  'schema new': (server, value) => server.schema.jars.new(value),
  'schema create': (server, value) => server.schema.jars.create(value),
  'schema where': (server, value) => server.schema.jars.where(value),
  'schema findBy': (server, value) => server.schema.jars.findBy(value),
  'schema findOrCreateBy': (server, value) => server.schema.jars.findOrCreateBy(value),
  'model update': (server, value) => jar(server).update(value),
  'collection update': (server, value) => shelf(server).jars.update(value),
  createX: (server, value) => shelf(server).createJar(value),
  overrides: (server, value) => server.create('jar', value),
  'list overrides': (server, value) => server.createList('jar', 2, 'big', value),
  'overrides without a factory': (server, value) => server.create('lamp', value),
  'resource options': (server, value) => server.resource('jars', value) ?? send('GET', '/jars'),
  'server.config': (server, value) => server.config(value),
});

const names = group(LISTS, ['index', 'show'], {
  'resource only': (server, only) => server.resource('jars', { only }) ?? send('GET', '/jars'),
  'resource except': (server, except) =>
    server.resource('jars', { except }) ?? send('POST', '/jars', { jar: {} }),
});

const withEntry = (option, name, make) => ({
  config: (base, value, engine) => ({ [option]: { ...base[option], [name]: make(value, engine) } }),
});
const withSerializer = (family, make) => ({
  config: (_, value, engine) => ({
    serializers: { application: engine[family], shelf: engine[family].extend(make(value)) },
  }),
  call: getShelf,
});

const serializerLists = ['RestSerializer', 'JSONAPISerializer'].flatMap((family) => [
  ...group(LISTS, ['jars', 'lamp'], {
    [`${family} include`]: withSerializer(family, (include) => ({ include })),
    [`${family} include()`]: withSerializer(family, (value) => ({
      // An iterator can be read only once.
      include: () => (value?.next ? new Set(['jars', 'lamp']).values() : value),
    })),
    [`${family} embedded include()`]: withSerializer(family, (value) => ({
      embed: true,
      include: () => (value?.next ? new Set(['jars', 'lamp']).values() : value),
    })),
  }),
  ...group(LISTS, ['id', 'absent'], {
    [`${family} attrs`]: withSerializer(family, (attrs) => ({ attrs })),
  }),
  ...['root', 'embed', 'serializeIds', 'primaryKey', 'alwaysIncludeLinkageData'].flatMap((option) =>
    group(BLANKS, [], {
      [`${family} ${option}`]: withSerializer(family, (value) => ({
        include: ['lamp'],
        [option]: value,
      })),
    }),
  ),
  ...group(BLANKS, [], {
    [`${family} links()`]: withSerializer(family, (value) => ({ links: () => value })),
    [`${family} one link`]: withSerializer(family, (jars) => ({ links: () => ({ jars }) })),
  }),
]);

const createCup = (server) => server.create('cup');
const withFactory = (make) => ({
  ...withEntry('factories', 'lamp', (value, engine) => engine.Factory.extend(make(value, engine))),
  call: (server) => server.create('lamp', 'lit'),
});
const withLink = (make) => ({
  ...withEntry('models', 'cup', (value, engine) => engine.Model.extend(make(value, engine))),
  call: createCup,
});

const definitions = group(OBJECTS, [{ size: 2 }], {
  'unused model': withEntry('models', 'cup', (value) => value),
  model: { ...withEntry('models', 'cup', (value) => value), call: createCup },
  'unused factory': withEntry('factories', 'cup', (value) => value),
  factory: {
    ...withEntry('factories', 'lamp', (value) => value),
    call: (server) => server.create('lamp'),
  },
  'unused serializer': withEntry('serializers', 'cup', (value) => value),
  serializer: { ...withEntry('serializers', 'shelf', (value) => value), call: getShelf },
  'identity manager': withEntry('identityManagers', 'jar', (value) => value),
  scenario: withEntry('scenarios', 'default', (value) => value),
  fixture: {
    ...withEntry('fixtures', 'lamps', (value) => value),
    call: (server) => server.loadFixtures(),
  },
  'Model.extend': withLink((value) => value),
  'belongsTo options': withLink((value, { belongsTo }) => ({ lamp: belongsTo('lamp', value) })),
  'belongsTo name': withLink((value, { belongsTo }) => ({ lamp: belongsTo(value) })),
  'hasMany name': withLink((value, { hasMany }) => ({ lamps: hasMany(value, {}) })),
  inverse: {
    ...withLink((inverse, { belongsTo }) => ({ cup: belongsTo({ inverse }) })),
    call: (server) => server.create('cup', { cup: server.create('cup') }),
  },
  'Factory.extend': {
    ...withEntry('factories', 'lamp', (value, { Factory }) => Factory.extend(value)),
    call: (server) => server.create('lamp'),
  },
  trait: withFactory((value, { trait }) => ({ lit: trait(value) })),
  afterCreate: withFactory((afterCreate, { trait }) => ({ afterCreate, lit: trait({}) })),
  'afterCreate of a trait': withFactory((afterCreate, { trait }) => ({
    lit: trait({ afterCreate }),
  })),
  'Serializer.extend': withSerializer('RestSerializer', (value) => value),
});

const OPTIONS = `factories fixtures serializers identityManagers scenarios seeds routes baseConfig
  testConfig namespace urlPrefix timing logging trackRequests inflector interceptor pretender
  useDefaultPassthroughs`;

const options = OPTIONS.split(/\s+/).flatMap((option) =>
  group(BLANKS, [], {
    [`the option ${option}`]: { config: (_, value) => ({ [option]: value }), call: getShelf },
  }),
);

export const places = [
  ids,
  links,
  blanks,
  objects,
  names,
  serializerLists,
  definitions,
  options,
].flat();

/** What an engine makes of one value in one place: `{ result, db }`, or `{ error }`. */
export async function outcomeOf(engine, place, makeValue, mode) {
  const describe = (_, part) =>
    part?.models ? { models: part.models } : part === undefined ? null : part;
  const base = baseConfig(engine);
  const kept = { XMLHttpRequest, fetch, Request, Response, Headers };
  let server;
  try {
    const own = place.config?.(base, makeValue(place.usual()), engine);
    server = engine.createServer({ ...base, ...own, ...mode });
    seed(server);
    const result = await place.call?.(server, makeValue(place.usual(server), server), engine);
    return JSON.parse(JSON.stringify({ result, db: server.db.dump() }, describe));
  } catch (error) {
    return { error: error.message };
  } finally {
    server?.shutdown();
    // miragejs keeps its globals in place when it fails to start.
    Object.assign(globalThis, kept);
  }
}
