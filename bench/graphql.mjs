// Times a nested GraphQL query beside @miragejs/graphql on miragejs, in Node, and shows how its
// cost grows with the result. The rival is installed into tmp/ on the first run.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import { fileURLToPath } from 'node:url';
import { mockGraphQL } from '../dist/graphql.mjs';
import { createServer } from '../dist/index.mjs';
import { median } from './median.mjs';

const RIVALS = ['@miragejs/graphql@0.1.13', 'miragejs@0.1.48'];
const WARM_UPS = 5;
const ROUNDS = 11;
const RECORDS = 1000;

const schema = `
  type Query { authors: [Author!]! }
  type Author { id: ID!, name: String!, posts: [Post!]! }
  type Post { id: ID!, title: String!, author: Author!, comments: [Comment!]! }
  type Comment { id: ID!, body: String!, post: Post! }
`;
const query = '{ authors { id name posts { id title author { name } comments { id body } } } }';
const body = JSON.stringify({ query });

/** Each author, with 7 posts of 6 comments each, makes 50 records. */
function seed(server, records) {
  for (let a = 0; a < records / 50; a++) {
    const author = server.create('author', { name: `Author ${a}` });
    for (let p = 0; p < 7; p++) {
      const post = server.create('post', { title: `Post ${p}`, author });
      for (let c = 0; c < 6; c++) server.create('comment', { body: `Comment ${c}`, post });
    }
  }
}

function requireRival() {
  const folder = fileURLToPath(new URL('../tmp/graphql-rival/', import.meta.url));
  if (!fs.existsSync(`${folder}node_modules/@miragejs/graphql`)) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(`${folder}package.json`, '{}');
    const flags = ['--no-audit', '--no-fund', '--ignore-scripts'];
    execFileSync('npm', ['install', ...flags, ...RIVALS], { cwd: folder, stdio: 'inherit' });
  }
  return createRequire(`${folder}package.json`);
}

/** Ours is timed through a whole Request and Response. */
function startOurs(records) {
  const server = createServer({ environment: 'test' });
  mockGraphQL(server, { schema });
  seed(server, records);
  const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body };
  return async () => (await server.handle(new Request('http://localhost/graphql', init))).text();
}

/** miragejs takes no requests in Node, so only its handler is timed. */
function startTheirs(records) {
  const require = requireRival();
  const server = require('miragejs').createServer({ environment: 'test' });
  const handler = require('@miragejs/graphql').createGraphQLHandler(schema, server.schema);
  seed(server, records);
  return async () => JSON.stringify(await handler(server.schema, { requestBody: body }));
}

/** The median time of each, in milliseconds. They take turns, since a machine's speed drifts. */
async function time(contenders) {
  const times = contenders.map(() => []);
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
    for (const [at, ask] of contenders.entries()) {
      const start = performance.now();
      await ask();
      times[at].push(performance.now() - start);
    }
  }
  return times.map((each) => median(each.slice(WARM_UPS)));
}

const round = (value) => Number(value.toPrecision(3));

const [ours, theirs] = [startOurs(RECORDS), startTheirs(RECORDS)];
assert.deepEqual(JSON.parse(await ours()), JSON.parse(await theirs()), 'The answers differ.');
const [ourMs, theirMs] = await time([ours, theirs]);
const [smallMs, largeMs] = await time([startOurs(3 * RECORDS), startOurs(30 * RECORDS)]);

console.log(`Node ${process.version}, ${os.cpus().length} x ${os.cpus()[0].model}`);
console.table({
  [`nested query, ${RECORDS} records`]: {
    'morgana ms': round(ourMs),
    '@miragejs/graphql ms': round(theirMs),
    'x @miragejs/graphql': round(theirMs / ourMs),
    'time for 10x the records': round(largeMs / smallMs),
  },
});
