// Generates models and factories as plain descriptions, and builds them for either engine.
import fc from 'fast-check';
import { dash } from './serializers-schema.js';

export { dash, foreignKey as keyOf } from './serializers-schema.js';

export const NAMES = ['author', 'blogPost', 'tag'];
export const camel = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
export const capital = (name) => name[0].toUpperCase() + name.slice(1);

const pair = fc.record({
  owner: fc.constantFrom(...NAMES),
  target: fc.constantFrom(...NAMES),
  many: fc.boolean(),
  back: fc.constantFrom('none', 'one', 'many', 'itself'),
  named: fc.boolean(),
  polymorphic: fc.constantFrom(false, false, true),
  inverse: fc.constantFrom('implicit', 'both', 'both', 'first', 'second', 'null'),
});

function linksOf(pairs) {
  const links = [];
  const isFree = (owner, stem) => !links.some((link) => link.owner === owner && link.stem === stem);
  const add = (owner, target, many, named, alias, polymorphic) => {
    const stem = named || polymorphic || !isFree(owner, target) ? alias : target;
    const link = { owner, target, many, stem, name: many ? `${stem}s` : stem, polymorphic };
    links.push(link);
    return link;
  };
  pairs.forEach(({ owner, target, many, back, named, polymorphic, inverse }, i) => {
    const letter = 'ABCD'[i];
    const first = add(owner, target, many, named, `left${letter}Item`, polymorphic);
    const isOneWay = back === 'none' || (back === 'itself' && owner !== target);
    const second = isOneWay
      ? undefined
      : back === 'itself'
        ? first
        : add(target, owner, back === 'many', named, `right${letter}Item`, false);
    if (second) [first.partner, second.partner] = [second.name, first.name];
    if (inverse === 'null') for (const link of [first, second ?? first]) link.inverse = null;
    if (second && ['both', 'first'].includes(inverse)) first.inverse = second.name;
    if (second && ['both', 'second'].includes(inverse)) second.inverse = first.name;
  });
  return links;
}

export const schemas = fc.array(pair, { minLength: 1, maxLength: 3 }).map(linksOf);

function associationFor(engine, { target, many, stem, polymorphic, inverse }) {
  const options = {
    ...(polymorphic && { polymorphic }),
    ...(inverse !== undefined && { inverse }),
  };
  const args = polymorphic || stem === target ? [options] : [dash(target), options];
  return (many ? engine.hasMany : engine.belongsTo)(...args);
}

function factoryFor(engine, name, links) {
  const own = links.filter(({ owner }) => owner === name);
  const parent = own.find((link) => !link.many && !link.polymorphic && link.target !== name);
  const list = own.find(({ many }) => many);
  return engine.Factory.extend({
    slug() {
      return `${this.title}-slug`;
    },
    title: (i) => `${name} ${i}`,
    rank: 1,
    featured: engine.trait({ rank: (i) => i + 10, labels: ['a', (i) => i] }),
    owned: engine.trait(parent ? { [parent.name]: engine.association('featured') } : {}),
    filled: engine.trait({
      afterCreate(record, server) {
        if (list) record.update(list.name, server.createList(dash(list.target), 2));
        else record.update({ rank: 5 });
      },
    }),
  });
}

export function optionsFor(engine, links) {
  const byName = (make) => Object.fromEntries(NAMES.map((name) => [name, make(name)]));
  const membersOf = (name) =>
    links.filter(({ owner }) => owner === name).map((l) => [l.name, associationFor(engine, l)]);
  return {
    environment: 'test',
    models: byName((name) => engine.Model.extend(Object.fromEntries(membersOf(name)))),
    factories: {
      ...byName((name) => factoryFor(engine, name, links)),
      note: factoryFor(engine, 'note', []),
    },
  };
}
