// Generated schemas, as plain data, for the comparisons of serializers and of requests.
import fc from 'fast-check';

export const NAMES = ['user', 'blogPost', 'tag'];
export const dash = (word) => word.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
export const foreignKey = ({ name, many }) => (many ? name.replace(/s$/, 'Ids') : `${name}Id`);
export const byName = (make) => Object.fromEntries(NAMES.map((name) => [name, make(name)]));

/** An arbitrary of what `generate` makes with seeded dice. */
export const generated = (generate) =>
  fc.noBias(fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat())))).map((numbers) => {
    const random = (bound) => numbers.next().value % bound;
    return generate({
      random,
      pick: (list) => list[random(list.length)],
      some: (most, make) => Array.from({ length: random(most + 1) }, (_, at) => make(at)),
      subset: (list) => list.filter(() => random(2)),
    });
  });

/** One-way, one-to-one, one-to-many and many-to-many; named, reflexive and polymorphic. */
export function generateLinks({ random, pick, some }, most) {
  return some(most, (at) => {
    const side = (word) => {
      const many = random(2) === 1;
      return { many, name: `${word}${'ABCDE'[at]}x${many ? 'Items' : 'Item'}` };
    };
    const near = {
      ...side('near'),
      owner: pick(NAMES),
      target: pick(NAMES),
      polymorphic: !random(4),
    };
    if (random(3) === 0) return [{ ...near, inverse: null }];
    const far = { ...side('far'), owner: near.target, target: near.owner, inverse: near.name };
    return [{ ...near, inverse: far.name }, far];
  }).flat();
}

/** The models for some links, in the classes of `engine`. */
export function modelsFor(engine, links) {
  const associate = ({ name, many, target, polymorphic, inverse }) => {
    const define = many ? engine.hasMany : engine.belongsTo;
    const options = { polymorphic, inverse };
    return [name, polymorphic ? define(options) : define(dash(target), options)];
  };
  return byName((name) =>
    engine.Model.extend(
      Object.fromEntries(links.filter(({ owner }) => owner === name).map(associate)),
    ),
  );
}
