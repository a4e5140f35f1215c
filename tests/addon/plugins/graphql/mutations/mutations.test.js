import { describe, expect, test } from 'vitest';
import { blog, seedBlog } from '../schemas/blog.js';
import { hasura, prisma, seedBooks } from '../schemas/generated.js';
import { relay } from '../schemas/relay.js';
import { boot, titlesOf } from '../support.js';

function start(schema, seed) {
  const booted = boot({ schema });
  seed(booted.server);
  return { ...booted, change: (field) => booted.value(`mutation { ${field} }`) };
}

describe('a schema written by hand', () => {
  test('create takes variables, links both sides, and starts flags, lists and times', async () => {
    const { server, value } = start(blog, seedBlog);
    const tag = server.create('tag');
    const input = { title: 'Fjord', authorId: '2', tagIds: [tag.id], meta: { set: 1 } };
    const post = await value(
      'mutation ($input: PostInput!) { createPost(input: $input) { id status isPinned labels createdAt meta } }',
      { input },
    );
    expect(post).toMatchObject({
      id: '5',
      status: 'DRAFT',
      isPinned: false,
      labels: [],
      meta: { set: 1 },
    });
    expect(Date.now() - Date.parse(post.createdAt)).toBeLessThan(60_000);
    expect([server.db.users[1].postIds, tag.reload().postIds]).toEqual([['3', '4', '5'], ['5']]);
  });

  test.each([
    ['addTag(title: "sea") { id title }', { id: '1', title: 'sea' }],
    ['createPosts(inputs: [{ title: "A" }, { title: "B" }]) { id }', [{ id: '5' }, { id: '6' }]],
    [
      'createUser(name: "Cy", address: { city: "Oslo" }) { address { city } }',
      { address: { city: 'Oslo' } },
    ],
    [
      'updatePost(id: 1, input: { views: null, authorId: 2 }) { success errors { message } post { title views author { postCount } } }',
      { success: true, errors: [], post: { title: 'Cove', views: null, author: { postCount: 3 } } },
    ],
    ['editUser(userId: 2, name: "Di") { id name }', { id: '2', name: 'Di' }],
    ['updateUserByEmail(email: "bo@example.com", name: "Di") { id name }', { id: '2', name: 'Di' }],
    ['postUpdate(id: 1, title: "Cape") { ... on Post { title } }', { title: 'Cape' }],
    ['deletePosts(ids: [1, 2])', 2],
    ['removeUser(id: 1)', true],
  ])('%s', async (field, expected) => {
    expect(await start(blog, seedBlog).change(field)).toEqual(expected);
  });

  test('delete answers with the record as it was, and leaves no key behind', async () => {
    const { server, change } = start(blog, seedBlog);
    const post = await change('deletePost(id: 1) { title author { name } }');
    expect(post).toEqual({ title: 'Cove', author: { name: 'Ann' } });
    expect([server.db.posts.length, server.db.users[0].postIds]).toEqual([3, ['2']]);
  });

  test.each([
    ['publishPost(id: 1) { id }', 'Give it a resolver: resolvers: { Mutation: { publishPost('],
    ['removeTag(postId: 1, tagId: 1)', 'Give it a resolver'],
    ['addPost(postId: 1)', 'Give it a resolver'],
    ['addTagToPost(postId: 1, tagId: 1) { id }', 'Give it a resolver'],
    ['deletePostImage(id: 1) { id }', 'Give it a resolver'],
    ['deleteAllPosts', 'Give it a resolver'],
    ['destroyTag', 'cannot tell which Tag'],
    ['destroyTag(title: "twin")', 'Several records of Tag'],
    ['deletePost(id: 9) { id }', 'No Post has {"id":"9"}'],
    [
      'updatePost(id: 1, input: { views: 1, title: null }) { success }',
      'Post.title cannot be null',
    ],
    ['updatePost(id: 1, input: { views: 1, tagIds: [1, 9] }) { success }', 'No Tag has'],
    ['createPosts(inputs: [{ authorId: 1 }, { authorId: 9 }]) { id }', 'No User has'],
  ])('%s is refused, and writes nothing', async (field, message) => {
    const { server, refusal } = start(blog, seedBlog);
    server.createList('tag', 2, { title: 'twin' });
    expect(await refusal(`mutation { ${field} }`)).toMatch(message);
  });

  test('a field that fails leaves the others of its operation done', async () => {
    const { server, ask } = start(blog, seedBlog);
    const { data } = await ask(`mutation {
      a: addTag(title: "a") { id } b: deletePost(id: 9) { id } c: addTag(title: "c") { id } }`);
    expect(data).toEqual({ a: { id: '1' }, b: null, c: { id: '2' } });
    expect(titlesOf(server.db.tags)).toBe('a c');
  });
});

test('a type may show its key under another name than id', async () => {
  const schema = `type Query { notes: [Note] } type Note { noteId: ID! }
    type Mutation { deleteNote(noteId: ID!): Boolean }`;
  const { server, change } = start(schema, (each) => each.create('note', { noteId: '2' }));
  server.create('note', { noteId: '1' });
  await change('deleteNote(noteId: 1)');
  expect(server.db.dump().notes).toEqual([{ id: '1', noteId: '2' }]);
});

test('a filter selects several records only for a mutation of several', async () => {
  const schema = `type Query { views: [View] } scalar JSON type View { id: ID!, kind: String, filter: JSON }
    input Where { kind: String } input Data { kind: String }
    type Mutation {
      deleteView(where: Where): Boolean, deleteViews(where: Where): Boolean
      updateView(id: ID!, filter: JSON, input: Data): View
    }`;
  const { server, change, refusal } = start(schema, (each) =>
    each.createList('view', 2, { kind: 'a' }),
  );
  await change('updateView(id: 1, filter: { kind: "a" }, input: null) { id }');
  expect(server.db.dump().views).toEqual([
    { id: '1', kind: 'a', filter: { kind: 'a' } },
    { id: '2', kind: 'a' },
  ]);
  expect(await refusal('mutation { deleteView(where: { kind: "a" }) }')).toMatch('Several');
  await change('deleteViews(where: { kind: "a" })');
  expect(server.db.views).toHaveLength(0);
});

test('a polymorphic link takes a type beside an id that several records have', async () => {
  const schema = `type Query { likes: [Like] } union Liked = Post | Video
    type Post { id: ID! } type Video { id: ID! } type Like { id: ID!, target: Liked }
    type Mutation { createLike(targetId: ID!, targetType: String): Like }`;
  const { change, refusal } = start(schema, (each) =>
    ['post', 'video'].map((name) => each.create(name)),
  );
  expect(await refusal('mutation { createLike(targetId: 1) { id } }')).toMatch('Several');
  const like = await change(
    'createLike(targetId: 1, targetType: "VIDEO") { target { __typename } }',
  );
  expect(like).toEqual({ target: { __typename: 'Video' } });
});

test("Relay's inputs and payloads", async () => {
  const { server, change, refusal } = start(relay, (each) => each.create('repository'));
  const created =
    await change(`createIssue(input: { repositoryId: 1, title: "Leak", clientMutationId: "x" }) {
    clientMutationId issue { id repository { id } } }`);
  expect(created).toEqual({ clientMutationId: 'x', issue: { id: '2', repository: { id: '1' } } });
  expect(server.db.issues[0]).not.toHaveProperty('clientMutationId');

  expect(
    await change(
      'addComment(input: { subjectId: 2, body: "Yes" }) { subject { id } commentEdge { node { body issue { id } } } }',
    ),
  ).toEqual({ subject: { id: '2' }, commentEdge: { node: { body: 'Yes', issue: { id: '2' } } } });
  expect(await change('updateIssue(input: { id: 2, state: CLOSED }) { issue { state } }')).toEqual({
    issue: { state: 'CLOSED' },
  });
  expect(await refusal('mutation { closeIssue(input: { issueId: 2 }) { issue { id } } }')).toMatch(
    'resolver',
  );
  expect(
    await change(
      'deleteIssue(input: { issueId: 2 }) { deletedIssueId repository { issues { totalCount } } }',
    ),
  ).toEqual({ deletedIssueId: '2', repository: { issues: { totalCount: 0 } } });
});

describe.each([
  [
    'Hasura',
    hasura,
    [
      [
        'insert_books(objects: [{ title: "A", author_id: 3 }, { title: "B" }]) { affected_rows returning { author { name } } }',
        { affected_rows: 2, returning: [{ author: { name: 'Cy' } }, { author: null }] },
      ],
      [
        'insert_writers_one(object: { name: "Di", books: { data: [{ title: "A" }] } }) { books { author_id } }',
        { books: [{ author_id: 4 }] },
      ],
      [
        'insert_books_one(object: { title: "Bay", pages: 7 }, on_conflict: { constraint: books_title_key, update_columns: [pages] }) { id pages }',
        { id: 4, pages: 7 },
      ],
      [
        'update_books(where: { author_id: { _eq: 1 } }, _inc: { pages: 1 }, _set: { title: "X" }) { returning { title pages } }',
        { returning: [31, 11].map((pages) => ({ title: 'X', pages })) },
      ],
      [
        'update_books_by_pk(pk_columns: { id: 2 }, _set: { author_id: null }) { author { id } }',
        { author: null },
      ],
      ['delete_books(where: { pages: { _gte: 30 } }) { affected_rows }', { affected_rows: 2 }],
      ['delete_books(where: { pages: { _in: null } }) { affected_rows }', { affected_rows: 0 }],
      ['delete_books_by_pk(id: 9) { id }', null],
    ],
    [
      [
        'delete_books(where: { title: { _similar: "x" } }) { affected_rows }',
        '"_similar" names no',
      ],
      ['insert_books(objects: [{ title: "A" }, { id: 1 }]) { affected_rows }', 'already used'],
    ],
  ],
  [
    'Prisma',
    prisma,
    [
      [
        'createOneBook(data: { title: "A", author: { connect: { id: 2 } } }) { authorId }',
        { authorId: 2 },
      ],
      [
        'createOneBook(data: { title: "A", author: { create: { name: "Di" } } }) { authorId }',
        { authorId: 4 },
      ],
      [
        'createManyBook(data: [{ title: "A" }, { title: "B" }], skipDuplicates: true) { count }',
        { count: 2 },
      ],
      [
        'updateOneBook(where: { id: 1 }, data: { title: { set: "X" }, pages: { increment: 5 }, author: { disconnect: true } }) { title pages authorId }',
        { title: 'X', pages: 35, authorId: null },
      ],
      [
        'updateOneWriter(where: { id: 1 }, data: { books: { connect: [{ id: 3 }], disconnect: [{ id: 1 }] } }) { books { id } }',
        { books: [{ id: 2 }, { id: 3 }] },
      ],
      [
        'upsertOneBook(where: { title: "Bay" }, create: { title: "Bay" }, update: { pages: { set: 1 } }) { id pages }',
        { id: 4, pages: 1 },
      ],
      [
        'upsertOneBook(where: { title: "New" }, create: { title: "New" }, update: { pages: { set: 1 } }) { id pages }',
        { id: 5, pages: null },
      ],
      ['deleteManyBook(where: { pages: { gt: 20 } }) { count }', { count: 2 }],
    ],
    [
      ['deleteOneBook(where: {}) { id }', 'cannot tell which Book'],
      ['deleteOneBook(where: { id: null }) { id }', 'No Book has'],
      [
        'updateOneBook(where: { id: 1 }, data: { author: { delete: true } }) { id }',
        'nested "delete"',
      ],
      [
        'updateOneWriter(where: { id: 1 }, data: { books: { create: [{ title: "A" }, { title: "B", author: { connect: { id: 9 } } }] } }) { id }',
        'No Writer has',
      ],
    ],
  ],
])("%s's style", (_, schema, done, refused) => {
  test.each(done)('%s', async (field, expected) => {
    expect(await start(schema, seedBooks).change(field)).toEqual(expected);
  });

  test.each(refused)('%s is refused, and writes nothing', async (field, message) => {
    expect(await start(schema, seedBooks).refusal(`mutation { ${field} }`)).toMatch(message);
  });
});
