// How the cost of everyday patterns grows with the data, in Node. Ten times the data should cost
// about ten times the time.
import { association, belongsTo, createServer, Factory, hasMany, Model } from '../dist/index.mjs';
import { median } from './median.mjs';

const SIZES = [500, 5000];
const ROUNDS = 11;

const options = {
  environment: 'test',
  models: {
    author: Model.extend({ posts: hasMany() }),
    post: Model.extend({ author: belongsTo(), tags: hasMany() }),
    tag: Model.extend({ posts: hasMany() }),
    review: Model.extend({ author: belongsTo() }),
  },
  factories: {
    post: Factory.extend({ title: (i) => `Post ${i}`, language: 'en' }),
    review: Factory.extend({ author: association() }),
  },
};

/** Each gets a server that holds one author with `posts`, and does one thing for each of them. */
const patterns = {
  'create one by one': (server, posts) => posts.map(() => server.create('post', { views: 1 })),
  'create with association()': (server, posts) => server.createList('review', posts.length),
  "create by the parent's id": (server, posts) =>
    server.createList('post', posts.length, { authorId: 1 }),
  'create with shared tags': (server, posts) =>
    server.createList('post', posts.length, { tags: server.createList('tag', 3) }),
  'move a whole list': (server, posts) => server.create('author').update({ posts }),
  'update each child': ({ schema }) => schema.posts.all().update({ views: 1 }),
  'read the parent of each': ({ schema }) => schema.posts.all().models.map((post) => post.author),
  'findBy a common value': ({ db }, posts) => posts.map(() => db.posts.findBy({ language: 'en' })),
  findOrCreateBy: ({ schema }, posts) => posts.map((_, n) => schema.tags.findOrCreateBy({ n })),
  'read db.posts.length': ({ db }, posts) => posts.map(() => db.posts.length),
  'destroy all children at once': ({ schema }) => schema.posts.all().destroy(),
  'destroy children one by one': (_, posts) => posts.forEach((post) => post.destroy()),
  'destroy children from the last': (_, posts) => posts.toReversed().map((post) => post.destroy()),
  'find the parent anew for each child': (server, posts) =>
    posts.map(() => server.create('post', { author: server.schema.authors.first() })),
  'read db.posts[i]': ({ db }, posts) => posts.map((_, i) => db.posts[i]),
};

function time(pattern, size) {
  const server = createServer(options);
  const posts = server.createList('post', size, { author: server.create('author') });
  const start = performance.now();
  pattern(server, posts);
  const ms = performance.now() - start;
  server.shutdown();
  return ms;
}

const table = {};
for (const [name, pattern] of Object.entries(patterns)) {
  const rounds = Array.from({ length: ROUNDS }, () => SIZES.map((size) => time(pattern, size)));
  const [small, large] = SIZES.map((_, at) => median(rounds.map((times) => times[at])));
  table[name] = {
    [`${SIZES[1]} steps, ms`]: Number(large.toPrecision(3)),
    'time for 10x the data': Number((large / small).toPrecision(2)),
  };
}
console.table(table);
