import { belongsTo, hasMany, Model } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { blogModels, expectError, ids, start, startBlog } from '../server/support';

const column = (rows, key) => rows.map((row) => row[key]);
const polymorphic = true;

describe('inverses', () => {
  test('several to the same model are kept apart, also in one update', () => {
    const server = start({
      models: {
        user: Model.extend({
          drafts: hasMany('post', { inverse: 'author' }),
          reviews: hasMany('post', { inverse: 'editor' }),
        }),
        post: Model.extend({
          author: belongsTo('user', { inverse: 'drafts' }),
          editor: belongsTo('user', { inverse: 'reviews' }),
        }),
      },
    });
    const [ada, bo] = server.createList('user', 2);
    const lists = () => server.db.users.map((user) => [user.draftIds ?? [], user.reviewIds ?? []]);
    const post = server.create('post', { author: ada, editor: bo });
    expect(lists()).toEqual([
      [['1'], []],
      [[], ['1']],
    ]);
    post.update({ author: bo, editor: ada });
    expect(lists()).toEqual([
      [[], ['1']],
      [['1'], []],
    ]);
    post.update({ authorId: 1, editorId: 1 });
    expect(lists()).toEqual([
      [['1'], ['1']],
      [[], []],
    ]);
    ada.update({ drafts: [], reviews: [] });
    expect(server.db.posts).toEqual([{ id: '1', authorId: null, editorId: null }]);
  });

  test('one that is named wins over one that could be guessed', () => {
    const server = start({
      models: {
        user: Model.extend({ posts: hasMany() }),
        post: Model.extend({
          author: belongsTo('user', { inverse: 'posts' }),
          editor: belongsTo('user'),
        }),
      },
    });
    expect(server.create('user').createPost().attrs).toEqual({
      id: '1',
      authorId: '1',
      editorId: null,
    });
  });

  test('an unclear one names the candidates, and stores nothing', () => {
    const server = start({
      models: {
        user: Model.extend({ posts: hasMany() }),
        post: Model.extend({ author: belongsTo('user'), editor: belongsTo('user') }),
      },
    });
    const posts = [server.create('post')];
    expectError(
      () => server.create('user', { posts }),
      'ambiguous-inverse',
      'post.author, post.editor',
    );
    expect(server.db.users).toEqual([]);
  });

  test.each([
    ['belongsTo', { sailor: belongsTo({ inverse: null }) }, (sailor) => ({ sailor })],
    ['hasMany', { sailors: hasMany({ inverse: null }) }, (sailor) => ({ sailors: [sailor] })],
    [
      'polymorphic hasMany',
      { guests: hasMany({ polymorphic, inverse: null }) },
      (sailor) => ({ guests: [sailor] }),
    ],
  ])('a %s with a null inverse leaves the pair beside it alone', (_, members, attrsFor) => {
    const server = start({
      models: {
        ship: Model.extend({ captain: belongsTo('sailor'), ...members }),
        sailor: Model.extend({ ship: belongsTo() }),
      },
    });
    const ship = server.create('ship', attrsFor(server.create('sailor')));
    expect([ship.reload().captainId, server.db.sailors[0].shipId]).toEqual([null, null]);
    ship.createCaptain();
    expect(column(server.db.sailors, 'shipId')).toEqual([null, '1']);
  });

  test.each([
    ['parent first', ['orchard', 'greenhouse']],
    ['child first', ['greenhouse', 'orchard']],
  ])('a subclass has its own, registered %s', (_, order) => {
    const orchard = Model.extend({ trees: hasMany() });
    const classes = { orchard, greenhouse: orchard.extend() };
    const tree = Model.extend({ orchard: belongsTo(), greenhouse: belongsTo() });
    const server = start({
      models: { ...Object.fromEntries(order.map((name) => [name, classes[name]])), tree },
    });
    server.create('orchard').createTree();
    server.create('tree', { greenhouse: server.create('greenhouse') });
    expect(server.db.dump()).toEqual({
      orchards: [{ id: '1', treeIds: ['1'] }],
      greenhouses: [{ id: '1', treeIds: ['2'] }],
      trees: [
        { id: '1', orchardId: '1', greenhouseId: null },
        { id: '2', orchardId: null, greenhouseId: '1' },
      ],
    });
  });

  test('models that inherit a polymorphic pair each get their own records', () => {
    const Commentable = Model.extend({ comments: hasMany({ inverse: 'subject' }) });
    const server = start({
      models: {
        post: Commentable.extend(),
        video: Commentable,
        comment: Model.extend({ subject: belongsTo({ polymorphic }) }),
      },
    });
    const comment = server.create('post').createComment();
    expect(comment.subjectId).toEqual({ type: 'post', id: '1' });
    comment.update({ subject: server.create('video') });
    expect([server.db.posts[0].commentIds, server.db.videos[0].commentIds]).toEqual([[], ['1']]);
  });

  test('a record can link to itself', () => {
    const server = start({ models: { user: Model.extend({ friends: hasMany('user') }) } });
    const user = server.create('user');
    user.update({ friends: [user] });
    expect(server.db.users).toEqual([{ id: '1', friendIds: ['1'] }]);
    user.destroy();
    expect(server.db.users).toEqual([]);
  });

  test('a chain of 5,000 unsaved records is saved from its end', () => {
    const { schema, db } = start({
      models: { step: Model.extend({ previous: belongsTo('step', { inverse: null }) }) },
    });
    let previous = null;
    for (let i = 0; i < 5000; i++) previous = schema.steps.new({ previous });
    previous.save();
    expect(db.steps.where({ previousId: null })).toHaveLength(1);
    expect(db.steps).toHaveLength(5000);
  });
});

describe('moving a record', () => {
  test.each([false, true])('by its belongsTo leaves the old list, strict: %s', (strict) => {
    const server = startBlog({ strict });
    const post = server.create('user').createPost();
    post.update({ user: server.create('user') });
    expect(column(server.db.users, 'postIds')).toEqual([[], ['1']]);
  });

  test('into the list of a new owner leaves the old list', () => {
    const server = startBlog();
    server.create('user').createPost();
    server.create('user', { posts: server.schema.posts.all() });
    expect(column(server.db.users, 'postIds')).toEqual([[], ['1']]);
  });

  test.each([
    ['ids', (server) => server.create('user').update({ postIds: ['1'] })],
    ['models', (server) => server.create('user').update({ posts: server.schema.posts.all() })],
  ])('into a list by %s leaves the old list under strict only', (_, move) => {
    const lists = (strict) => {
      const server = startBlog({ strict });
      server.create('user').createPost();
      move(server);
      expect(server.db.posts[0].userId).toBe('2');
      return column(server.db.users, 'postIds');
    };
    expect(lists(true)).toEqual([[], ['1']]);
    expect(lists(false)).toEqual([['1'], ['1']]);
  });
});

describe('ids given as numbers', () => {
  test('link, unlink and are cleared like strings', () => {
    const server = startBlog();
    const user = server.create('user');
    const post = server.create('post', { userId: 1 });
    server.create('post', { userId: 1 }).save();
    expect(user.reload().postIds).toEqual(['1', '2']);
    post.update({ userId: null });
    expect(user.reload().postIds).toEqual(['2']);
    user.update({ postIds: [1, 2] });
    expect(ids(server.schema.posts.where({ userId: '1' }))).toEqual(['1', '2']);
    user.destroy();
    expect(column(server.db.posts, 'userId')).toEqual([null, null]);
  });

  test('in fixtures are neither doubled nor left behind', () => {
    const server = startBlog({
      fixtures: {
        users: [{ id: 1, postIds: [1, 2] }],
        posts: [
          { id: 1, userId: 1 },
          { id: 2, userId: 1 },
        ],
      },
    });
    server.schema.posts.find(1).save();
    server.schema.posts.find(2).destroy();
    expect(server.db.users[0].postIds.map(String)).toEqual(['1']);
  });
});

describe('bad links', () => {
  test.each([
    ['post', { user: { id: '1' } }, 'bad-link', 'use userId'],
    ['post', { user: '1' }, 'bad-link', 'use userId'],
    ['post', { userId: ['1'] }, 'bad-link', 'one id'],
    ['post', { userId: 77 }, 'unknown-id', 'post.userId holds 77'],
    ['user', { posts: ['1'] }, 'bad-link', 'use postIds'],
    ['user', { postIds: '1' }, 'bad-link', 'an array'],
    ['user', { postIds: [1, 77] }, 'unknown-id', '77'],
  ])('a %s refuses %j, and nothing is stored', (type, attrs, code, message) => {
    const server = startBlog();
    server.create('user').createPost();
    const before = server.db.dump();
    expectError(() => server.create(type, attrs), code, message);
    expectError(() => server.schema.first(type).update({ name: 'x', ...attrs }), code, message);
    expect(server.db.dump()).toEqual(before);
  });

  test('undefined is no id', () => {
    expectError(() => startBlog().create('post', { userId: undefined }), 'unknown-id');
  });

  test('a model under a key that is no association is refused', () => {
    const server = startBlog();
    const user = server.create('user');
    for (const author of [user, [user], server.schema.users.all()]) {
      expectError(() => server.create('post', { author }), 'unknown-association', 'post.author');
    }
  });

  test('a stored key without a record is named when the model is read', () => {
    const server = startBlog();
    server.create('user').createPost();
    server.schema.posts.first();
    server.db.users.remove(1);
    expectError(() => server.schema.posts.first(), 'unknown-id', 'post.userId');
  });

  test('an association to an unknown model names the nearest', () => {
    const server = start({ models: { user: Model, post: Model.extend({ usr: belongsTo() }) } });
    expectError(() => server.create('post').createUsr(), 'unknown-model', 'Did you mean "user"');
  });
});

describe.each([0, 40])('destroying, beside %i other records', (others) => {
  test.each(['blog-post', 'blogPost', 'blog-posts', 'blog_post'])(
    'clears polymorphic keys whose type is spelled %s, and no others',
    (type) => {
      const server = start({
        models: {
          blogPost: Model,
          video: Model,
          pin: Model.extend({ main: belongsTo({ polymorphic }), extras: hasMany({ polymorphic }) }),
        },
      });
      const post = server.create('blog-post');
      const video = { type: 'video', id: server.create('video').id };
      server.createList('pin', others, { mainId: video });
      const key = { type, id: 1 };
      const pin = server.create('pin', { mainId: key, extraIds: [key, video] });
      expect(pin.main.equals(post)).toBe(true);
      post.destroy();
      expect(pin.reload().attrs).toMatchObject({ mainId: null, extraIds: [video] });
      expect(server.db.pins.filter((row) => row.mainId)).toHaveLength(others);
    },
  );

  test('clears keys that were written to the db on one side only', () => {
    const server = startBlog();
    server.createList('post', others);
    server.create('user').destroy();
    const user = server.create('user');
    server.db.posts.insert({ userId: user.id });
    server.db.posts.update(1, { userId: Number(user.id) });
    user.destroy();
    expect(server.db.posts.where({ userId: null })).toHaveLength(others + 1);
  });
});

describe('loaded data', () => {
  const models = {
    ...blogModels,
    tag: Model.extend({ items: hasMany({ polymorphic }) }),
    video: Model.extend({ tags: hasMany() }),
  };
  const fixtures = {
    posts: [{ id: 1, userId: 1 }, { id: 2 }],
    users: [{ id: 1 }, { id: 2, postIds: [2] }],
    tags: [{ id: 1, itemIds: [{ type: 'video', id: 1 }] }],
    videos: [{ id: 1 }],
  };
  const inverses = ({ schema }) => [
    schema.users.find(1).postIds,
    schema.posts.find(2).userId,
    schema.videos.find(1).tagIds,
  ];

  test('gets its inverses under strict only', () => {
    expect(inverses(start({ models, fixtures }))).toEqual([[], null, []]);
    expect(inverses(start({ models, fixtures, strict: true }))).toEqual([['1'], '2', ['1']]);
  });

  test('gets them whichever table is loaded first', () => {
    const server = start({ models, strict: true });
    for (const [name, rows] of Object.entries(fixtures)) server.db.loadData({ [name]: rows });
    expect(inverses(server)).toEqual([['1'], '2', ['1']]);
  });
});

test('a list wins over a previous owner that is saved along with it', () => {
  const { schema, db } = start({
    models: {
      tag: Model.extend({
        parent: belongsTo('tag', { inverse: 'children' }),
        children: hasMany('tag', { inverse: 'parent' }),
      }),
    },
    fixtures: { tags: [{ id: 1 }, { id: 2 }] },
  });
  schema.tags.find(2).update({ childIds: ['1', '2'] });
  schema.tags.find(1).update({ parentId: null, childIds: ['2'] });
  expect(column(db.tags, 'parentId')).toEqual([null, '1']);
});

test('a previous owner that joins the same list after its record lets go of it', () => {
  const { schema, db } = start({
    models: {
      tag: Model.extend({
        parent: belongsTo('tag', { inverse: 'children' }),
        children: hasMany('tag', { inverse: 'parent' }),
      }),
    },
    fixtures: { tags: [{ id: 1 }, { id: 2 }, { id: 3 }] },
  });
  schema.tags.find(3).update({ childIds: ['1'] });
  schema.tags.find(2).update({ childIds: ['1', '3'] });
  expect(column(db.tags, 'childIds').slice(1)).toEqual([['1', '3'], []]);
});
