import { JSONAPISerializer, Model, RestSerializer } from 'ember-cli-morgana';
import { describe, expect, test, vi } from 'vitest';
import { boot as bootServer, spyOnConsole } from '../routing/support.js';

function boot(options) {
  return bootServer({
    models: { post: Model },
    routes() {
      this.namespace = 'api';
      this.get('/posts/:id', (_, { params }) => `post ${params.id}`);
      this.post('/posts', (schema) => schema.posts.create());
    },
    ...options,
  });
}

const statuses = async (send, count) => {
  const all = [];
  while (all.length < count) all.push((await send('/api/posts/1')).status);
  return all;
};

describe('requests', () => {
  test('records each request as it was sent', async () => {
    const { server, send } = boot();
    server.put('/posts/:id', (_, request) => {
      delete request.queryParams.a;
      return { ok: true };
    });
    await send('/api/posts/7?a=1', { method: 'PUT', body: 'hi', headers: { 'X-A': 'b' } });
    expect(server.requests).toMatchObject([
      {
        method: 'PUT',
        url: 'http://app.test/api/posts/7?a=1',
        params: { id: '7' },
        queryParams: { a: '1' },
        requestHeaders: { 'x-a': 'b' },
        requestBody: 'hi',
        status: 200,
        responseBody: '{"ok":true}',
        route: '/api/posts/:id',
      },
    ]);
  });

  test.each([
    ['test', 520, '0'],
    ['development', 500, '20'],
  ])('in %s, 520 requests leave %i', async (environment, length, firstId) => {
    const { server, send } = boot({ environment, timing: 0, logging: false });
    await Promise.all(Array.from({ length: 520 }, (_, id) => send(`/api/posts/${id}`)));
    expect([server.requests.length, server.requests[0].params.id]).toEqual([length, firstId]);
  });

  test('requestsTo resolves paths like routes', async () => {
    const { server, send } = boot();
    await Promise.all([send('/api/posts/1?a=b'), send('/api/posts/2')]);
    await send('/api/posts', { method: 'POST' });
    const count = (...args) => server.requestsTo(...args).length;
    expect([count('GET', '/posts/:any'), count('get', 'posts/2'), count('GET', '/posts')]).toEqual([
      2, 1, 0,
    ]);
    expect(() => count('GTE', '/posts')).toThrow('Did you mean "GET"?');
  });

  test("an app's own properties win, and the other helpers go on working", async () => {
    const { server, send } = boot();
    Object.assign(server, { requests: [], on: 1, fail: 2, once: 3 });
    await send('/api/posts/1');
    expect([server.requests, server.requestsTo('GET', '/posts/1').length]).toEqual([[], 1]);
  });
});

describe('nextRequest', () => {
  test('skips finished requests and others', async () => {
    const { server, send } = boot();
    await send('/api/posts/1');
    const next = server.nextRequest('GET', '/posts/:id');
    await send('/api/posts', { method: 'POST' });
    send('/api/posts/2');
    expect(await next).toMatchObject({ params: { id: '2' }, status: 200 });
  });

  test('gives each request in flight once', async () => {
    const { server, send } = boot();
    send('/api/posts/1');
    send('/api/posts/2');
    const next = async () => (await server.nextRequest('GET', '/posts/:id')).params.id;
    expect([await next(), await next()]).toEqual(['1', '2']);
  });

  test('times out, also under fake timers, listing what arrived', async () => {
    const { server, send } = boot();
    await send('/api/posts/1');
    vi.useFakeTimers();
    const next = server.nextRequest('POST', '/posts', { timeout: 5 });
    const error = await next.catch((thrown) => thrown).finally(vi.useRealTimers);
    expect(error.message).toMatch(/POST \/posts.* 5 ms[^]*GET http:\/\/app.test\/api\/posts\/1/);
  });

  test('ends at shutdown, quietly if nobody waits', async () => {
    const { server } = boot();
    server.nextRequest('GET', '/posts/1');
    const next = server.nextRequest('GET', '/posts/2');
    server.shutdown();
    await expect(next).rejects.toThrow('before shutdown');
  });
});

describe('once and fail', () => {
  test('once answers one of two overlapping requests, with any kind of handler', async () => {
    const { server, text, send } = boot();
    server.once('GET', '/posts/:slug', async (_, { params }) => params.slug);
    expect(await Promise.all([text('/api/posts/a'), text('/api/posts/b')])).toEqual([
      'a',
      'post b',
    ]);
    server.once('GET', '/new', { times: 3 }, 202);
    const response = await send('/api/new');
    expect([response.status, await response.json()]).toEqual([202, { times: 3 }]);
    await expect(send('/api/new')).rejects.toThrow('No route');
  });

  test('fail lasts for `times`, or until it is restored', async () => {
    const { server, send } = boot();
    const restore = server.fail('GET', '/posts/:id');
    server.fail('GET', '/posts/:id', { status: 503, times: 2 });
    expect(await statuses(send, 4)).toEqual([503, 503, 500, 500]);
    restore();
    restore();
    expect(await statuses(send, 1)).toEqual([200]);
  });

  test('fail skips the handler and is no handler error', async () => {
    const { server, send } = boot();
    const onError = vi.fn();
    server.on('error', onError);
    server.fail('POST', '/posts', { status: 429, body: { a: 1 }, headers: { 'Retry-After': '2' } });
    const response = await send('/api/posts', { method: 'POST' });
    expect([await response.json(), response.headers.get('retry-after')]).toEqual([{ a: 1 }, '2']);
    expect([server.db.posts.length, onError.mock.calls]).toEqual([0, []]);
  });

  test("the default body is in the format of the resource's serializer", async () => {
    const serializers = { application: RestSerializer, post: JSONAPISerializer };
    const { server, send } = boot({ serializers });
    server.fail('GET', '/posts/:id', { status: 404 });
    const { errors } = await (await send('/api/posts/1')).json();
    expect(errors).toMatchObject([{ status: '404' }]);
  });

  test('a network failure rejects', async () => {
    const { server, send } = boot();
    server.fail('GET', '/posts/1', { network: true, times: 1 });
    await expect(send('/api/posts/1')).rejects.toThrow(TypeError);
    expect(await statuses(send, 1)).toEqual([200]);
    expect(server.requests[0]).toMatchObject({ status: 0, outcome: 'network-error' });
  });

  test('bad options are refused', () => {
    const { server } = boot();
    expect(() => server.fail('GET', '/posts', 404)).toThrow('{ status: 500 }');
    expect(() => server.fail('GET', '/posts', { times: 0 })).toThrow('whole number');
  });

  test('resetRoutes returns to the configured routes, as often as needed', async () => {
    const { server, send, text } = boot();
    for (let round = 0; round < 2; round++) {
      server.get('/posts/:id', () => 'other');
      server.get('/extra', () => 'extra');
      server.fail('GET', '/posts/1');
      server.hold('GET', '/posts/:id');
      server.passthrough(() => true);
      server.namespace = 'v2';
      server.resetRoutes();
      expect([await text('/api/posts/1'), server.namespace]).toEqual(['post 1', 'api']);
      await expect(send('/api/extra')).rejects.toThrow('No route');
    }
  });
});

describe('hold', () => {
  test('keeps matching requests from the handler until release', async () => {
    const { server, send, text } = boot();
    const gate = server.hold('POST', '/posts');
    const held = [1, 2].map(() => send('/api/posts', { method: 'POST' }));
    expect((await gate.arrived).method).toBe('POST');
    expect(await text('/api/posts/1')).toBe('post 1');
    expect([server.db.posts.length, server._pipeline.pending]).toEqual([0, 0]);

    gate.release();
    gate.release();
    await Promise.all([...held, send('/api/posts', { method: 'POST' })]);
    expect(server.db.posts.length).toBe(3);
  });

  test('a request aborted at the gate never reaches the handler', async () => {
    const { server, send } = boot();
    const gate = server.hold('POST', '/posts');
    const controller = new AbortController();
    const held = send('/api/posts', { method: 'POST', signal: controller.signal });
    await gate.arrived;
    controller.abort();
    gate.release();
    await expect(held).rejects.toMatchObject({ name: 'AbortError' });
    expect(server.db.posts.length).toBe(0);
  });

  test('shutdown opens forgotten gates', async () => {
    const { server, text } = boot();
    server.hold('GET', '/posts/:id');
    server.hold('GET', '/posts/1');
    const held = text('/api/posts/1');
    server.shutdown();
    expect(await held).toBe('post 1');
  });
});

describe('on', () => {
  test('reports in order, until the listener is removed', async () => {
    const { server, send } = boot();
    const seen = [];
    const listen = (name) => server.on(name, (request) => seen.push([name, request?.status]));
    const [off] = ['request', 'response', 'shutdown'].map(listen);
    await send('/api/posts/1');
    off();
    await send('/api/posts/1');
    server.shutdown();
    server.shutdown();
    expect(seen).toEqual([
      ['request', undefined],
      ['response', 200],
      ['response', 200],
      ['shutdown', undefined],
    ]);
  });

  test('a listener that throws is logged and harms no request', async () => {
    const logged = spyOnConsole('error');
    const { server, text } = boot();
    server.on('request', () => {
      throw new Error('listener broke');
    });
    expect(await text('/api/posts/1')).toBe('post 1');
    expect(logged.mock.lastCall[1].message).toBe('listener broke');
  });

  test('an unknown event names the nearest one', () => {
    expect(() => boot().server.on('respones', () => {})).toThrow('Did you mean "response"?');
  });
});
