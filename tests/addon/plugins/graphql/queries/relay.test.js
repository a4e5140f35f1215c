import { Model } from 'ember-cli-morgana';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PROPERTY_SEED } from '../../../server/support.js';
import { relay } from '../schemas/relay.js';
import { boot, titlesOf } from '../support.js';

const PAGE = `query ($first: Int, $after: String, $last: Int, $before: String) {
  issues(first: $first, after: $after, last: $last, before: $before) {
    totalCount nodes { title } edges { cursor node { title } }
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  }
}`;

function start(serverOptions) {
  const booted = boot({ schema: relay }, serverOptions);
  const { server } = booted;
  const owner = server.create('user', { login: 'octo' });
  const repository = server.create('repository', { name: 'reef', owner });
  const issues = [...'ABCDE'].map((title, index) => {
    const state = index % 2 ? 'CLOSED' : 'OPEN';
    return server.create('issue', { title, number: index + 1, state, repository });
  });
  return { ...booted, owner, repository, issues };
}

test("any paging arguments give what Relay's algorithm gives", async () => {
  const { value } = start();
  const all = (await value(PAGE)).edges;
  const maybe = (max) => fc.option(fc.nat(max), { nil: undefined, freq: 2 });
  const agrees = async (first, last, after, before) => {
    fc.pre(after === undefined || before === undefined || after < before);
    const between = all.slice(after === undefined ? 0 : after + 1, before);
    const leading = between.slice(0, first);
    const edges = leading.slice(Math.max(0, leading.length - (last ?? Infinity)));
    const cursors = { after: all[after]?.cursor, before: all[before]?.cursor };
    expect(await value(PAGE, { first, last, ...cursors })).toEqual({
      totalCount: 5,
      edges,
      nodes: edges.map(({ node }) => node),
      pageInfo: {
        hasNextPage: first === undefined ? before !== undefined : between.length > first,
        hasPreviousPage: last === undefined ? after !== undefined : between.length > last,
        startCursor: edges[0]?.cursor ?? null,
        endCursor: edges.at(-1)?.cursor ?? null,
      },
    });
  };
  await fc.assert(fc.asyncProperty(maybe(6), maybe(6), maybe(4), maybe(4), agrees), {
    seed: PROPERTY_SEED,
  });
});

test.each([
  ['an earlier record', 0],
  ['its own record', 1],
])('a cursor holds when %s is deleted', async (_, position) => {
  const { value, issues } = start();
  const { endCursor } = (await value(PAGE, { first: 2 })).pageInfo;
  issues[position].destroy();
  expect(titlesOf((await value(PAGE, { first: 2, after: endCursor })).nodes)).toBe('C D');
});

test('a cursor that names nothing is ignored, and a negative count is an error', async () => {
  const { value, refusal } = start();
  expect((await value(PAGE, { after: '!?' })).nodes).toHaveLength(5);
  expect(await refusal(PAGE, { last: -1 })).toMatch('"last" must be');
});

test('records are found by the names of their owners, and within them', async () => {
  const { server, value } = start();
  server.create('issue', { title: 'Elsewhere', number: 9 });
  const query = `query ($owner: String!) { repository(owner: $owner, name: "reef") {
    owner { __typename ... on User { repositories { totalCount } } }
    two: issue(number: 2) { title }
    nine: issue(number: 9) { title }
    issues(states: [OPEN], orderBy: { field: TITLE, direction: DESC }, first: 2) { totalCount nodes { title } }
  } }`;
  expect(await value(query, { owner: 'other' })).toBeNull();
  expect(await value(query, { owner: 'octo' })).toEqual({
    owner: { __typename: 'User', repositories: { totalCount: 1 } },
    two: { title: 'B' },
    nine: null,
    issues: { totalCount: 3, nodes: [{ title: 'E' }, { title: 'C' }] },
  });
});

test('ids differ between types, also after a restore, so node finds each record', async () => {
  const { server, value, owner, repository } = start();
  server.restore(server.snapshot());
  const ids = [server.create('bot').id, 'none', repository.id, owner.id];
  const found = await value('query ($ids: [ID!]!) { nodes(ids: $ids) { __typename } }', { ids });
  expect(found.map((node) => node?.__typename)).toEqual(['Bot', undefined, 'Repository', 'User']);
  expect(await value(`{ node(id: ${repository.id}) { id } }`)).toEqual({ id: repository.id });
});

test('an id that two records were given is settled by a fragment, or else refused', async () => {
  const { server, value, refusal, owner } = start({ models: { bot: Model } });
  server.create('bot', { id: owner.id, login: 'beep' });
  expect(await value('{ node(id: 1) { ... on Bot { login } } }')).toEqual({ login: 'beep' });
  expect(await refusal('{ node(id: 1) { id } }')).toMatch('several records (User, Bot)');
});

test('a Viewer without a record reaches every record', async () => {
  const schema = `type Query { viewer: Viewer } type Viewer { id: ID!, todos(limit: Int): [Todo] }
    type Todo { id: ID! }`;
  const { server, value } = boot({ schema });
  server.createList('todo', 3);
  expect((await value('{ viewer { id todos(limit: 2) { id } } }')).todos).toHaveLength(2);
});
