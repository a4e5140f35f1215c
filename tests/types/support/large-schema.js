/** A server of `size` models, each linked to its neighbours, with routes and uses of every one. */
export function largeSchema(size) {
  const each = (line) =>
    Array.from({ length: size }, (_, n) =>
      line(`kind${n}Item`, `kind${(n + 1) % size}Item`, `kind${n}-item`),
    ).join('\n');

  return `
import { belongsTo, createServer, Factory, hasMany, Model, trait, type Server } from 'ember-cli-morgana';

const server = createServer({
  models: {
${each((name, next) => `${name}: Model.extend({ owner: belongsTo('${next}'), parts: hasMany('${next}') }),`)}
  },
  factories: {
${each(
  (name) => `${name}: Factory.extend({
      title: (i) => 'Title ' + i, views: 0, open: true, createdAt: () => new Date(), ${name}Code: 'x',
      slug() { return this.title.toLowerCase(); },
      popular: trait({ views: 1000 }),
    }),`,
)}
  },
  routes() {
${each((name, _, path) => `this.get('/${path}s/:id', (schema, { params }) => schema.${name}s.find(params.id));`)}
  },
});

${each(
  (name, next, dashed) => `
server.create('${dashed}', 'popular', { title: 'Hi' }).parts.models[0]!.${next}Code.length;
server.db.${name}s.where({ views: 1 })[0]!.slug.length;`,
)}

// @ts-expect-error The attribute is another model's.
server.create('kind0Item', { kind1ItemCode: 'x' });

export const untyped: Server = server;
`;
}
