// Generates db, ORM and factory operations. A step is a few numbers; `plan` turns it into a call
// that suits the models at hand, so the same call can be made on both engines.
import fc from 'fast-check';
import { capital, dash, keyOf, NAMES } from './data-schemas.js';

const TITLES = ['a', 'b', 1, '1', null, true];
const TRAITS = [[], [], ['featured'], ['owned'], ['filled'], ['featured', 'owned', 'filled']];

/** Stands for the model instance at one place in the pool. */
export class Held {
  constructor(index) {
    this.index = index;
  }
}

/** What a step can choose from. `pool` holds the model name of each instance made so far. */
function choicesFor(numbers, links, pool, ids) {
  let used = 0;
  const pick = (list) => list[numbers[used++ % numbers.length] % list.length];
  const some = (list) =>
    [...new Set([pick(list), pick(list)])].slice(0, list.length && pick([2, 1, 0]));
  const linkOf = (name) => pick(links.filter(({ owner }) => owner === name));
  const fits = (link, name) => link.polymorphic || link.target === name;
  const held = pool.map((name, index) => ({ name, ref: new Held(index) }));

  const models = (link) => {
    const all = held.filter(({ name }) => fits(link, name)).map(({ ref }) => ref);
    return link.many ? some(all) : (pick([...all, null]) ?? null);
  };
  const keys = (link) => {
    const all = NAMES.filter((name) => fits(link, name)).flatMap((name) =>
      ids[name].map((id) => (link.polymorphic ? { type: dash(name), id } : id)),
    );
    return link.many ? pick([some(all), some(all), null]) : pick([...all, null]);
  };
  const entry = (link) => (pick([0, 0, 1]) ? [keyOf(link), keys(link)] : [link.name, models(link)]);
  const plain = () =>
    pick([{}, { title: pick(TITLES) }, { title: pick(TITLES), rank: pick([1, 2]) }]);
  const attrs = (name) => {
    const chosen = some(links.filter(({ owner }) => owner === name));
    return { ...plain(), ...Object.fromEntries(chosen.map(entry)) };
  };
  const id = (name) => pick([...ids[name], ...ids[name].map(Number).filter(Boolean), '99']);
  return { pick, linkOf, entry, plain, attrs, id, name: pick(NAMES), subject: pick(held) };
}

const call = (on, method, ...args) => ({ on, method, args });
const repository = ({ name }) => ['schema', `${name}s`];
const table = ({ name }) => ['db', `${name}s`];
const onModel = (make) => (c) => c.subject && make(c, [c.subject.ref], c.subject.name);
const onLink = (make) =>
  onModel((c, on, name) => {
    const link = c.linkOf(name);
    return link && make(c, on, link);
  });
const related = (verb) =>
  onLink((c, on, link) => {
    const type = link.polymorphic ? [dash(c.pick([link.target, c.name]))] : [];
    return call(on, verb + capital(link.stem), ...type, c.plain());
  });

const OPERATIONS = {
  new: (c) => call(repository(c), 'new', c.attrs(c.name)),
  create: (c) => call(repository(c), 'create', c.attrs(c.name)),
  createWithId: (c) => call(['schema'], 'create', dash(c.name), { id: c.pick([7, '8', 'x']) }),
  factory: (c) => call([], 'create', dash(c.name), ...c.pick(TRAITS), c.attrs(c.name)),
  factoryList: (c) => call([], 'createList', c.name, 2, ...c.pick(TRAITS), c.attrs(c.name)),
  factoryPlain: (c) => call([], 'create', 'note', ...c.pick([[], ['featured']]), c.plain()),
  build: (c) => call([], 'build', c.name, ...c.pick(TRAITS), c.plain()),
  find: (c) => call(repository(c), 'find', c.pick([c.id(c.name), c.id(c.name), [c.id(c.name)]])),
  query: (c) => call(repository(c), c.pick(['findBy', 'where', 'findOrCreateBy']), c.plain()),
  list: (c) => call(repository(c), c.pick(['first', 'all', 'none'])),
  whereKey: (c) => {
    const link = c.linkOf(c.name);
    return (
      link && call(repository(c), 'where', { [keyOf(link)]: c.pick([null, c.id(link.target)]) })
    );
  },
  set: onLink((c, on, link) => call(on, '=', ...c.entry(link))),
  setTitle: onModel((c, on) => call(on, '=', 'title', c.pick(TITLES))),
  update: onModel((c, on, name) => call(on, 'update', c.attrs(name))),
  updateOne: onLink((c, on, link) => call(on, 'update', ...c.entry(link))),
  newRelated: related('new'),
  createRelated: related('create'),
  read: onLink((c, on, link) => call(on, '.', c.pick([link.name, keyOf(link)]))),
  save: onModel((c, on) => call(on, 'save')),
  reload: onModel((c, on) => call(on, 'reload')),
  destroy: onModel((c, on) => call(on, 'destroy')),
  collection: onLink((c, on, link) => {
    const [method, ...args] = c.pick([['update', c.plain()], ['save'], ['destroy'], ['slice', 1]]);
    return link.many && call([...on, link.name], method, ...args);
  }),
  dbInsert: (c) => call(table(c), 'insert', c.pick([c.plain(), [c.plain(), c.plain()], { id: 5 }])),
  dbFind: (c) => call(table(c), 'find', c.pick([c.id(c.name), [c.id(c.name), c.id(c.name)]])),
  dbQuery: (c) => call(table(c), c.pick(['where', 'findBy', 'firstOrCreate']), c.plain()),
  dbUpdate: (c) => {
    const target = c.pick([[], [c.id(c.name)], [[c.id(c.name)]], [c.plain()]]);
    return call(table(c), 'update', ...target, c.plain());
  },
  dbRemove: (c) => call(table(c), 'remove', ...c.pick([[c.id(c.name)], [c.plain()], []])),
  dbRemoveRows: (c) => call(table(c), 'remove', [{ id: c.id(c.name) }]),
  updateWithGaps: onLink((c, on, link) => {
    const [key, value] = c.entry(link);
    const gap = c.pick([undefined, null, false, '']);
    return key === link.name && call(on, 'update', key, link.many ? [gap, ...value] : gap);
  }),
  dbLoad: (c) => call(['db'], 'loadData', { [`${c.name}s`]: [c.plain()] }),
};

const OFTEN = ['new', 'create', 'create', 'factory', 'set', 'update', 'updateOne', 'save', 'save'];

export const steps = fc.array(
  fc.record({
    operation: fc.constantFrom(...OFTEN, ...Object.keys(OPERATIONS)),
    numbers: fc.array(fc.nat(59), { minLength: 10, maxLength: 10 }),
  }),
  { minLength: 1, maxLength: 16, size: 'max' },
);

/** `{ on, method, args }`, or nothing when there is no model to act on yet. */
export function plan({ operation, numbers }, links, pool, dump) {
  const ids = Object.fromEntries(NAMES.map((name) => [name, dump[`${name}s`].map(({ id }) => id)]));
  return OPERATIONS[operation](choicesFor(numbers, links, pool, ids));
}

/** A call as one would type it. */
export function spell({ on, method, args }) {
  const text = (value) =>
    value === undefined
      ? 'undefined'
      : JSON.stringify(value, (_, part) => (part instanceof Held ? `<m${part.index}>` : part))
          .replace(/"<(m\d+)>"/g, '$1')
          .replace(/"(\w+)":/g, '$1:');
  const path = on.map((part) => (part instanceof Held ? text(part) : part)).join('.') || 'server';
  if (method === '=') return `${path}.${args[0]} = ${text(args[1])}`;
  return method === '.' ? `${path}.${args[0]}` : `${path}.${method}(${args.map(text).join(', ')})`;
}
