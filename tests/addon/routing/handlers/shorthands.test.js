import { hasMany, JSONAPISerializer, Model, RestSerializer } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { models, start } from './setup';

function seeded(routes, options) {
  const started = start(routes, { serializers: { application: RestSerializer }, ...options });
  const { server } = started;
  const author = server.create('author', {
    name: 'Ada',
    homeAddress: server.create('home-address'),
  });
  server.createList('blog-post', 2, { author });
  server.create('blog-post', { author: server.create('author', { name: 'Bo' }) });
  return started;
}

const ids = (records) => records.map(({ id }) => id);
const failure = (pattern) => ({ status: 500, text: expect.stringMatching(pattern) });

describe('GET and HEAD', () => {
  test.each([
    ['/blog-posts', [], '/blog-posts'],
    ['blog_posts/', [], '/blog_posts'],
    ['/authors/:author_id/blogPosts', [], '/authors/1/blogPosts'],
    ['https://api.test/v1/blog-posts', [], 'https://api.test/v1/blog-posts'],
    ['/articles', ['blog-post'], '/articles'],
    ['/articles', ['blogPosts'], '/articles'],
  ])('%s %j finds its model', async (path, args, url) => {
    const { get } = seeded(function () {
      this.get(path, ...args);
    });
    expect(ids((await get(url)).json.blogPosts)).toEqual(['1', '2', '3']);
  });

  test('one record, or 404', async () => {
    const { get, send } = seeded(function () {
      this.get('/authors/:id', undefined, 203);
      this.head('/authors/:id');
    });
    expect(await get('/authors/2')).toMatchObject({
      status: 203,
      json: { author: { name: 'Bo' } },
    });
    expect((await get('/authors/9')).status).toBe(404);
    expect((await send('HEAD', '/authors/2')).status).toBe(204);
    expect((await send('HEAD', '/authors/9')).status).toBe(404);
  });

  test.each([
    [RestSerializer, 'ids[]=3&ids[]=1', 'blogPosts'],
    [JSONAPISerializer, 'filter[id]=3,1', 'data'],
  ])('coalesce reads the ids as the serializer does (%#)', async (application, query, root) => {
    const { get } = seeded(
      function () {
        this.get('/blog-posts', { coalesce: true });
        this.get('/all', 'blog-posts');
      },
      { serializers: { application } },
    );
    expect(ids((await get(`/blog-posts?${query}`)).json[root])).toEqual(['3', '1']);
    expect((await get(`/all?${query}`)).json[root]).toHaveLength(3);
  });

  test('a list of collections serves them all', async () => {
    const { get } = seeded(function () {
      this.get('/home', ['authors', 'home-addresses']);
    });
    const { json } = await get('/home');
    expect([ids(json.authors), ids(json.homeAddresses)]).toEqual([['1', '2'], ['1']]);
  });

  test('a route that cannot work says why', async () => {
    const { get, send } = seeded(function () {
      this.get('/athors');
      this.options('/authors');
      this.del('/authors');
      this.del('/authors/:id', ['author', 'blogPots']);
    });
    expect(await get('/athors')).toMatchObject(failure(/Did you mean \W+author/));
    expect(await send('OPTIONS', '/authors')).toMatchObject(failure(/no shorthand for OPTIONS/));
    expect(await send('DELETE', '/authors')).toMatchObject(failure(/needs an :id/));
    expect(await send('DELETE', '/authors/1')).toMatchObject(failure(/Did you mean \W+blogPosts/));
  });
});

describe('writes', () => {
  const routes = function () {
    this.resource('blog-posts');
  };

  test('create, update and delete keep both sides of a link right', async () => {
    const { server, send } = seeded(routes);
    const postIds = () => server.db.authors.map(({ blogPostIds }) => blogPostIds);

    expect(
      await send('POST', '/blog-posts', { blogPost: { title: 'a', author: '2' } }),
    ).toMatchObject({
      status: 201,
      json: { blogPost: { id: '4', title: 'a' } },
    });
    expect(postIds()).toEqual([
      ['1', '2'],
      ['3', '4'],
    ]);
    expect(
      await send('PATCH', '/blog-posts/4', { blogPost: { id: '1', author: '1' } }),
    ).toMatchObject({
      status: 200,
      json: { blogPost: { id: '4', title: 'a', author: '1' } },
    });
    expect(postIds()).toEqual([['1', '2', '4'], ['3']]);
    expect((await send('DELETE', '/blog-posts/4')).status).toBe(204);
    expect(postIds()).toEqual([['1', '2'], ['3']]);
    expect((await send('PUT', '/blog-posts/4', { blogPost: {} })).status).toBe(404);
    expect((await send('DELETE', '/blog-posts/4')).status).toBe(404);
  });

  test('delete takes the dependents that are listed', async () => {
    const { server, send } = seeded(function () {
      this.del('/authors/:id', ['author', 'blog-posts', 'homeAddress']);
    });
    expect((await send('DELETE', '/authors/1')).status).toBe(204);
    expect(Object.values(server.db.dump()).map(ids)).toEqual([['2'], ['3'], []]);
    expect((await send('DELETE', '/authors/2')).status).toBe(204);
  });

  test('a record can be its own dependent', async () => {
    const { server, send } = start(
      function () {
        this.del('/users/:id', ['user', 'friends']);
      },
      { models: { user: Model.extend({ friends: hasMany('user') }) } },
    );
    server.createList('user', 3)[0].update({ friendIds: ['1', '2'] });
    expect((await send('DELETE', '/users/1')).status).toBe(204);
    expect(ids(server.db.users)).toEqual(['3']);
  });

  test.each([
    ['POST', '/authors'],
    ['PUT', '/authors/2'],
  ])('%s with a link to nothing is a 400 that changes nothing', async (method, path) => {
    const { server, send } = seeded(function () {
      this.resource('authors');
    });
    const before = server.db.dump();
    const reply = await send(method, path, { author: { name: 'x', blogPosts: ['1', '99'] } });
    expect(reply).toMatchObject({ status: 400, text: expect.stringMatching(/99/) });
    expect(server.db.dump()).toEqual(before);
    expect(server.create('author').id).toBe('3');
  });

  test('a delete that fails after its dependents went brings them back', async () => {
    const author = models.author.extend({
      destroy() {
        throw new Error('authors stay');
      },
    });
    const { server, send } = seeded(
      function () {
        this.del('/authors/:id', ['author', 'blogPosts']);
      },
      { models: { ...models, author } },
    );
    const before = server.db.dump();
    expect(await send('DELETE', '/authors/1')).toMatchObject({
      status: 400,
      text: expect.stringMatching(/authors stay/),
    });
    expect(server.db.dump()).toEqual(before);
  });

  test('an unknown include is a 400, even after a write, which it undoes', async () => {
    const { server, send, get } = seeded(routes, {
      serializers: { application: JSONAPISerializer },
    });
    const before = server.db.dump();
    const refusal = {
      status: 400,
      json: { errors: [{ status: '400' }] },
      text: expect.stringMatching(/nope/),
    };
    expect(await get('/blog-posts?include=nope')).toMatchObject(refusal);
    expect(await send('POST', '/blog-posts?include=nope', { data: { type: 'x' } })).toMatchObject(
      refusal,
    );
    expect(server.db.dump()).toEqual(before);
  });
});

describe('resource', () => {
  const defined = (...args) => {
    const { server } = start(function () {
      this.resource(...args);
    });
    return server._pipeline.router.routes.map(({ method, path }) => `${method} ${path}`);
  };

  test('defines six routes at the plural of its name', () => {
    expect(defined('author')).toEqual([
      'GET /authors',
      'GET /authors/:id',
      'POST /authors',
      'PUT /authors/:id',
      'PATCH /authors/:id',
      'DELETE /authors/:id',
    ]);
  });

  test('takes only, except and path', () => {
    expect(defined('authors', { only: ['show'], path: 'people/' })).toEqual(['GET /people/:id']);
    expect(defined('authors', { except: ['index', 'show', 'update'] })).toEqual([
      'POST /authors',
      'DELETE /authors/:id',
    ]);
  });

  test.each([
    [{ only: ['shw'] }, /Did you mean "show"/],
    [{ only: 'show' }, /list of actions/],
    [{ only: ['show'], except: ['index'] }, /not both/],
  ])('refuses %j', (options, message) => {
    expect(() => defined('authors', options)).toThrow(message);
  });
});
