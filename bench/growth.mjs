// How the cost of everyday patterns grows with the data, in Node. Ten times the data should cost
// about ten times the time. Arguments choose patterns by name.
import assert from 'node:assert/strict';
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

const UNDO = new Error('undo');

function rollBack({ db }, write) {
  try {
    db.atomically(() => {
      write();
      throw UNDO;
    });
  } catch (error) {
    if (error !== UNDO) throw error;
  }
}

/** A prime stride visits every place once, in an order that favours neither end. */
const scattered = (list) => list.map((_, i) => list[(i * 7919) % list.length]);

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
  'read db.tags for each new child': (server, posts) => {
    const author = server.schema.authors.first();
    server.createList('tag', 40);
    posts.forEach(() => server.create('post', { author, label: server.db.tags.find(1).id }));
  },
  'roll back an update': (server, posts) =>
    posts.forEach(({ id }) => rollBack(server, () => server.db.posts.update(id, { views: 1 }))),
  'roll back a create': (server, posts) =>
    posts.forEach(() => rollBack(server, () => server.create('post'))),
  'roll back a removal': (server, posts) =>
    posts.forEach(({ id }) => rollBack(server, () => server.db.posts.remove(id))),
  'destroy children in random order': (_, posts) => scattered(posts).map((post) => post.destroy()),
  'move children in random order': (server, posts) => {
    const author = server.create('author');
    scattered(posts).forEach((post) => post.update({ author }));
  },
  "read the parent's ids for each new child": (server, posts) => {
    const author = server.create('author');
    posts.map(() => server.create('post', { author }) && author.postIds.length);
  },
};

function time(pattern, size) {
  const server = createServer(options);
  const posts = server.createList('post', size, { author: server.create('author') });
  // CPU time, because a busy machine interrupts a long round more often than a short one.
  const start = process.cpuUsage();
  pattern(server, posts);
  const { user, system } = process.cpuUsage(start);
  server.shutdown();
  return (user + system) / 1000;
}

const wanted = process.argv.slice(2);
const table = {};
for (const name of wanted.length ? wanted : Object.keys(patterns)) {
  assert(Object.hasOwn(patterns, name), `There is no pattern "${name}".`);
  const pattern = patterns[name];
  const rounds = Array.from({ length: ROUNDS }, () => SIZES.map((size) => time(pattern, size)));
  const [small, large] = SIZES.map((_, at) => median(rounds.map((times) => times[at])));
  table[name] = {
    [`${SIZES[1]} steps, CPU ms`]: Number(large.toPrecision(3)),
    'time for 10x the data': Number((large / small).toPrecision(2)),
  };
}
console.table(table);
