// Generates samples: a schema, linked data, serializers, and something to serialize and normalize.
import { byName, dash, foreignKey, generated, generateLinks, NAMES } from './serializers-schema';

const IDS = ['1', '2', '3'];
const marked = (mark) => (name) => `${name}_${mark}`;

/** Hooks by name, so that a failing sample can be printed. Each takes the parent's prototype. */
const HOOKS = {
  keyForModel: () => marked('model'),
  keyForCollection: () => marked('collection'),
  keyForAttribute: () => (name) => (name === 'id' ? name : name.toUpperCase()),
  keyForRelationship: () => marked('relationship'),
  keyForEmbeddedRelationship: () => marked('embedded'),
  keyForRelationshipIds: () => marked('ids'),
  keyForForeignKey: () => marked('key'),
  keyForPolymorphicForeignKeyId: () => marked('polymorphicId'),
  keyForPolymorphicForeignKeyType: () => marked('polymorphicType'),
  valueForId: () => Number,
  typeKeyForModel: () => (model) => `v1-${model.modelName}`,
  shouldIncludeLinkageData: () => (name, model) => name.startsWith('near') && model.id !== '2',
  links: () => (model) =>
    Object.fromEntries(
      [...model.associationKeys].slice(1).map((name) => [name, { related: `/${model.id}` }]),
    ),
  serialize: (parent) =>
    function (resource, request) {
      return { ...parent.serialize.call(this, resource, request), meta: { by: this.type } };
    },
  _attrsForModel: (parent) =>
    function (model, ...rest) {
      return { ...parent._attrsForModel.call(this, model, ...rest), seen: model.id };
    },
  _hashForModel: (parent) =>
    function (model, ...rest) {
      return { ...parent._hashForModel.call(this, model, ...rest), by: this.type };
    },
};

/** Three rows a model, with both sides of every link filled in. */
function generateRows({ random, pick }, links) {
  const rows = byName((name) => IDS.map((id) => ({ id, fullName: name + id, rank: random(5) })));
  const isFree = (row, link) => link.many || !row[foreignKey(link)];
  const join = (row, link, type, id) => {
    const key = link.polymorphic ? { type: dash(type), id } : id;
    row[foreignKey(link)] = link.many ? [...(row[foreignKey(link)] ?? []), key] : key;
  };
  for (const link of links.filter(({ name }) => name.startsWith('near'))) {
    const inverse = links.find(({ name }) => name === link.inverse);
    for (const row of rows[link.owner]) {
      for (const at of pick([[0, 1, 2], [2, 0], [1], [0], []])) {
        const target = link.polymorphic && !inverse ? pick(NAMES) : link.target;
        const other = rows[target][at];
        if (!isFree(row, link) || (inverse && !isFree(other, inverse))) continue;
        join(row, link, target, other.id);
        if (inverse) join(other, inverse, link.owner, row.id);
      }
    }
  }
  return rows;
}

function generate(dice) {
  const { random, pick, some, subset } = dice;
  const links = generateLinks(dice, 5);
  const family = pick([
    'Serializer',
    'RestSerializer',
    'ActiveModelSerializer',
    'JSONAPISerializer',
    'JSONAPISerializer',
  ]);
  const isJsonApi = family === 'JSONAPISerializer';
  const linksOf = (name) => links.filter(({ owner }) => owner === name);
  const rarely = (options) => (random(4) ? {} : options);

  function path(name, steps) {
    const link = random(30) ? pick(linksOf(name)) : { name: 'nope', target: name };
    if (!link) return [];
    return [link.name, ...(steps > 1 && random(2) ? path(link.target, steps - 1) : [])];
  }
  const paths = (name, most, steps) => [
    ...new Set(some(most, () => path(name, steps).join('.')).filter(Boolean)),
  ];

  const serializer = (name) => ({
    options: {
      ...(name && { include: paths(name, 2, isJsonApi ? 3 : 1) }),
      ...pick([{}, {}, {}, { embed: true }, { embed: true, root: false }]),
      ...(!random(25) && { root: false }),
      ...rarely({ serializeIds: pick(['always', 'included', 'never']) }),
      ...rarely({ attrs: subset(['id', 'fullName', 'rank', 'absent']) }),
      ...rarely({ primaryKey: 'myId' }),
      ...rarely({ normalizeIds: false }),
      ...rarely({ alwaysIncludeLinkageData: true }),
    },
    hooks: some(2, () => pick(Object.keys(HOOKS))),
    includeIsFunction: !random(3),
    embedIsFunction: !random(8),
    hasHole: !random(10),
  });

  const primary = pick(NAMES);
  const spell = pick([String, dash]);
  return {
    family,
    links,
    rows: generateRows(dice, links),
    serializers: {
      application: serializer(),
      ...Object.fromEntries(NAMES.filter(() => random(5)).map((name) => [name, serializer(name)])),
    },
    primary,
    ids: pick(['1', '2', ['1', '3'], IDS, []]),
    // Serializes what an association holds, which may be a polymorphic collection.
    through: random(6) ? undefined : pick(linksOf(primary))?.name,
    include: random(2) ? undefined : spell(paths(primary, 3, 4).join()),
    posted: Object.fromEntries(
      subset([
        ['id', '7'],
        ['myId', '8'],
        ['full_name', 'x'],
        ...linksOf(primary).flatMap((link) => {
          const ids = link.many ? subset(IDS) : pick(IDS);
          return link.polymorphic ? [] : [[pick([link.name, foreignKey(link)]), ids]];
        }),
      ]),
    ),
  };
}

export const samples = generated(generate);

/** A sample's serializers, in the classes of `engine`. */
export function serializersFor(engine, { family, serializers }) {
  const extend = (Parent, { options, hooks, includeIsFunction, embedIsFunction, hasHole }) =>
    Parent.extend({
      ...options,
      ...(hasHole && options.include && { include: Array(1).concat(options.include) }),
      ...(includeIsFunction && { include: () => options.include ?? [] }),
      ...(embedIsFunction && { embed: (name) => name.startsWith('near') }),
      ...Object.fromEntries(hooks.map((hook) => [hook, HOOKS[hook](Parent.prototype)])),
    });
  const application = extend(engine[family], serializers.application);
  return Object.fromEntries(
    Object.entries(serializers).map(([name, definition]) => [
      name,
      name === 'application' ? application : extend(application, definition),
    ]),
  );
}
