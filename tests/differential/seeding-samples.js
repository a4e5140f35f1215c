// Generates what a real app's tests mostly do: create records that link to earlier ones. As in a
// real app, associations share names by chance and do not always come in tidy pairs.
import { generated } from './serializers-schema';

const NAMES = ['ship', 'hold', 'crate'];
const STEMS = [...NAMES, 'place', 'item'];

export const samples = generated(({ random, pick, some }) => {
  const links = NAMES.flatMap((owner) => {
    const own = some(3, () => {
      const stem = pick(STEMS);
      const many = random(2) === 1;
      const polymorphic = !random(3);
      const needsTarget = !NAMES.includes(stem) && (!polymorphic || random(2));
      const name = many ? `${stem}s` : stem;
      const key = stem + (many ? 'Ids' : 'Id');
      return { owner, name, key, many, polymorphic, target: needsTarget ? pick(NAMES) : stem };
    });
    return [...new Map(own.map((link) => [link.name, link])).values()];
  });
  for (const link of links) {
    const others = links.filter(({ owner }) => link.polymorphic || owner === link.target);
    link.inverse = pick([undefined, undefined, null, pick(others)?.name]);
  }

  const made = [];
  const steps = some(8, () => {
    const name = pick(NAMES);
    const given = links.flatMap((link) => {
      const fitting = [...made.keys()].filter((at) => link.polymorphic || made[at] === link.target);
      if (link.owner !== name || !fitting.length || random(2)) return [];
      const targets = [...new Set([pick(fitting), pick(fitting)])];
      return [{ link, targets, byId: !random(3) }];
    });
    made.push(name);
    return { name, given };
  });
  return { links, steps };
});

function start(engine, links, options) {
  const associate = ({ name, many, target, polymorphic, inverse }) => {
    const define = many ? engine.hasMany : engine.belongsTo;
    return [name, define(target, { polymorphic, ...(inverse !== undefined && { inverse }) })];
  };
  const modelFor = (name) =>
    engine.Model.extend(
      Object.fromEntries(links.filter(({ owner }) => owner === name).map(associate)),
    );
  const models = Object.fromEntries(NAMES.map((name) => [name, modelFor(name)]));
  return engine.createServer({ ...options, environment: 'test', models });
}

/** Each link with the inverse that an engine finds for it, on each model that it can point at. */
export function inversesOf(engine, { links }) {
  const server = start(engine, links);
  const pairs = links.flatMap((link) =>
    (link.polymorphic ? NAMES : [link.target]).flatMap((target) => {
      try {
        const association = server.schema.new(link.owner).associationFor(link.name);
        const found = server.schema.new(target).inverseFor(association);
        const inverse = links.find(({ owner, name }) => owner === target && name === found?.name);
        return inverse ? [{ link, inverse }] : [];
      } catch {
        return [];
      }
    }),
  );
  server.shutdown();
  return pairs;
}

/** The db after each step, up to the first one that throws. */
export function dumpsOf(engine, { links, steps }, options) {
  const server = start(engine, links, options);
  const made = [];
  const attrFor = ({ link, targets, byId }) => {
    const keyOf = ({ id, modelName }) => (link.polymorphic ? { type: modelName, id } : id);
    const values = targets.map((at) => (byId ? keyOf(made[at]) : made[at]));
    return [byId ? link.key : link.name, link.many ? values : values[0]];
  };
  const dumps = [];
  try {
    for (const { name, given } of steps) {
      made.push(server.create(name, Object.fromEntries(given.map(attrFor))));
      dumps.push(structuredClone(server.db.dump()));
    }
  } catch {
    // Mirage finds many of these schemas ambiguous. The steps so far still count.
  }
  server.shutdown();
  return dumps;
}
