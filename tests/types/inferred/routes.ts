import {
  createServer,
  Response,
  Server,
  type CheckedRegistry,
  type Gate,
  type Handler,
  type RecordedRequest,
  type Snapshot,
} from 'ember-cli-morgana';
import { expectTypeOf } from 'expect-type';
import { factories, models, server } from './blog.js';

type Blog = CheckedRegistry<typeof models, typeof factories>;

const showPost: Handler<Blog, '/posts/:id'> = function (schema, request) {
  return this.serialize(schema.posts.find(request.params.id));
};

function seedUsers(host: Server<Blog>) {
  host.createList('user', 2, { admin: true });
}

createServer({
  models,
  factories,
  strict: true,
  persist: true,
  inspector: true,
  onUnhandledRequest: 'warn',
  seeds: seedUsers,
  scenarios: {
    busy(host) {
      expectTypeOf(host.create('post', 'published').views).toEqualTypeOf<number>();
      // @ts-expect-error No such model.
      host.create('psot');
    },
  },
  routes() {
    this.namespace = '/api';
    this.middleware = [(schema, _request, next) => (schema.users.first() ? next() : null)];

    this.get('/users/:userId/posts/:id', function (schema, request) {
      expectTypeOf(request.params).toEqualTypeOf<{ userId: string; id: string }>();
      expectTypeOf(this.request.params.id).toEqualTypeOf<string>();
      // @ts-expect-error The path has no such param.
      void request.params.slug;
      return schema.posts.find(request.params.id) ?? new Response(404);
    });
    this.get('https://cdn.example.com:8080/files/*path', (_schema, { params }) =>
      expectTypeOf(params).toEqualTypeOf<{ path: string }>(),
    );
    this.get('/things:verb/:post-id', (_schema, { params }) =>
      expectTypeOf(params).toEqualTypeOf<{ 'post-id': string }>(),
    );
    this.get(`${this.namespace}/posts/:id` as const, (_schema, { params }) => {
      expectTypeOf(params.id).toEqualTypeOf<string>();
      return params['version'];
    });
    this.get(this.namespace, (_schema, { params }) => params['anything']);

    this.post('/posts', function ({ posts }) {
      const attrs = this.normalizedRequestAttrs('post');
      expectTypeOf(attrs.title).toEqualTypeOf<string | undefined>();
      // @ts-expect-error The name must be dasherized.
      this.normalizedRequestAttrs('blogCategory');
      posts.create(this.normalizedRequestAttrs());
      return posts.create(attrs);
    });
    this.patch('/posts/:id', function ({ posts }, request) {
      posts.find(request.params.id)?.update(JSON.parse(request.requestBody));
      return posts.find(request.params.id)?.update(this.normalizedRequestAttrs());
    });
    this.get('/posts', function (schema) {
      const page = this.query(schema.posts.all(), { pageSize: 10 });
      expectTypeOf(page.models[0]!.title).toEqualTypeOf<string>();
      // @ts-expect-error No such option.
      return this.query(page, { pagesize: 10 });
    });
    this.get('/posts/:id', showPost);
    this.put('/slow', async () => {}, 202, { timing: 50 });

    this.get('/posts');
    this.get('/posts', { coalesce: true });
    this.get('/articles', 'posts', { query: true });
    this.del('/posts/:id', ['post', 'comments']);
    this.get('/health', { ok: true }, 200);
    this.get('/teapot', new Response(418));
    this.resource('blog-categories', { only: ['index'], query: { searchFields: ['label'] } });
    this.resource('post');
    this.passthrough('/assets/**', ['get']);
    // @ts-expect-error No such model.
    this.get('/articles', 'psots');
    // @ts-expect-error A status comes after the handler.
    this.get('/gone', 404);
    // @ts-expect-error No such model.
    this.resource('psots');
    // @ts-expect-error No such action.
    this.resource('posts', { only: ['list'] });
  },
});

// @ts-expect-error No such option.
createServer({ models, namspace: '/api' });
// @ts-expect-error Not a choice.
createServer({ onUnhandledRequest: 'ignore' });

// The test helpers.
expectTypeOf(server.requests).toEqualTypeOf<RecordedRequest[]>();
expectTypeOf(server.requestsTo('GET', '/posts/:id')).toEqualTypeOf<RecordedRequest[]>();
expectTypeOf(server.nextRequest('post', '/posts')).toEqualTypeOf<Promise<RecordedRequest>>();
expectTypeOf(server.fail('GET', '/posts', { status: 503, times: 1 })).toEqualTypeOf<() => void>();
expectTypeOf(server.hold('GET', '/posts')).toEqualTypeOf<Gate>();
expectTypeOf(server.snapshot()).toEqualTypeOf<Snapshot>();
server.restore(server.snapshot());
server.loadScenario('busy');
server.resetRoutes();
server.once('GET', '/posts/:id', (schema, request) => schema.posts.find(request.params.id)?.views);
server.on('response', (request) => expectTypeOf(request).toEqualTypeOf<RecordedRequest>());
// @ts-expect-error No such method.
server.hold('FETCH', '/posts');
// @ts-expect-error No such option.
server.fail('GET', '/posts', { code: 503 });
// @ts-expect-error No such event.
server.on('finish', () => {});
// @ts-expect-error A dump is not a snapshot.
server.restore(server.db.dump());
// @ts-expect-error The engine's own members are not public.
void server._workshop;

// Without definitions, nothing is refused.
const untyped: Server = new Server({ routes() {} });
expectTypeOf(untyped.create('anything', 'anyTrait', { size: 1 }).size).toEqualTypeOf<number>();
expectTypeOf(createServer().schema['things']!.first()?.['size']).toBeUnknown();
untyped.db['things']!.insert({ size: 1 });

// A typed server serves where any server is wanted.
export const servers: Server[] = [server, untyped];
