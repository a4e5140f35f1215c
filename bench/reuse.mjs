// How long a test waits for its server, with and without `reuse`, in Node.
import { bundle } from './browser.mjs';
import { median } from './median.mjs';

const TESTS = 21;

// No entry exports the cache that setupMirage uses, so the sources are bundled.
const source = await bundle(
  ['index', 'faker', 'server/seed-cache']
    .map((name) => `export * from '../addon/${name}';`)
    .join(''),
  { format: 'esm' },
);
const { belongsTo, createServer, Factory, faker, hasMany, Model, SeedCache } = await import(
  `data:text/javascript,${encodeURIComponent(source)}`
);

const models = {
  author: Model.extend({ posts: hasMany() }),
  post: Model.extend({ author: belongsTo(), comments: hasMany() }),
  comment: Model.extend({ post: belongsTo() }),
};

/** An author has 9 posts with 10 comments each, which makes 100 records. */
const factoriesWith = (attributes) => ({
  author: Factory.extend({
    ...attributes,
    afterCreate: (author, server) => server.createList('post', 9, { author }),
  }),
  post: Factory.extend({
    ...attributes,
    afterCreate: (post, server) => server.createList('comment', 10, { post }),
  }),
  comment: Factory.extend(attributes),
});

const FACTORIES = {
  faker: factoriesWith({
    name: () => faker.person.fullName(),
    text: () => faker.lorem.sentence(),
    createdAt: () => faker.date.past().toISOString(),
    tags: () => [faker.word.noun()],
  }),
  'sequence numbers': factoriesWith({ name: (i) => `Name ${i}`, tags: ['new'] }),
};

function timeStart(options) {
  const start = performance.now();
  const server = createServer(options);
  const ms = performance.now() - start;
  server.shutdown();
  return ms;
}

const rounded = (number) => Number(number.toPrecision(2));

const table = [];
for (const [values, factories] of Object.entries(FACTORIES)) {
  for (const records of [1000, 10_000]) {
    const scenarios = { large: (server) => server.createList('author', records / 100) };
    const seeding = {
      environment: 'test',
      quirks: true,
      models,
      factories,
      scenarios,
      scenario: 'large',
    };
    const reusing = { ...seeding, _seedCache: new SeedCache() };
    const [[, first], ...later] = Array.from({ length: TESTS }, () =>
      [seeding, reusing].map(timeStart),
    );
    const [seeded, reused] = [0, 1].map((at) => median(later.map((times) => times[at])));
    table.push({
      values,
      records,
      'seeding, ms': rounded(seeded),
      'reuse, ms': rounded(reused),
      ratio: rounded(seeded / reused),
      'first test, ms': rounded(first),
    });
  }
}
console.table(table);
