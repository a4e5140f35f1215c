// The habits of large Mirage apps. Each runs on miragejs too, so that what is expected is what it does.
import * as morgana from 'ember-cli-morgana';
import * as miragejs from 'reference-miragejs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { sendXhr, transports } from './support.js';

const runs = Object.entries({ morgana, miragejs }).flatMap(([name, engine]) =>
  transports.map(([transport, send]) => [name, transport, engine, send]),
);

describe.each(runs)('%s over %s', (_, transport, engine, send) => {
  function boot(routes, options) {
    const server = engine.createServer({ environment: 'test', routes, ...options });
    onTestFinished(() => server.shutdown());
    return server;
  }

  const text = async (...args) => (await send(...args)).text;
  const get = (url) => text('GET', url);

  /** The request that a handler gets. */
  async function received(method, url, options, path = '/*any') {
    let request;
    boot()[method.toLowerCase()](path, (_, given) => void (request = given));
    await send(method, url, options);
    return request;
  }

  describe('the server', () => {
    test.each([
      ['get', 200],
      ['post', 201],
      ['put', 200],
      ['patch', 200],
      ['delete', 200],
      ['del', 200],
      ['head', 200],
      ['options', 200],
    ])('defines a route with %s', async (verb, status) => {
      const method = verb === 'del' ? 'DELETE' : verb.toUpperCase();
      const handler = vi.fn(() => ({}));
      boot()[verb]('/tides', handler);
      expect((await send(method, '/tides')).status).toBe(status);
      expect(handler.mock.calls.map(([, request]) => request.method)).toEqual([method]);
    });

    test('limits a resource with only', async () => {
      const server = boot(undefined, { models: { tide: engine.Model } });
      server.resource('tides', { only: ['index'] });
      server.create('tide');
      expect(await get('/tides')).toBe('{"tides":[{"id":"1"}]}');
      await expect(get('/tides/1')).rejects.toThrow();
    });

    test('takes namespace and urlPrefix as options', async () => {
      const server = boot(undefined, { namespace: 'api', urlPrefix: 'https://port.test' });
      server.get('/tides', () => 'high');
      expect([server.namespace, server.urlPrefix]).toEqual(['api', 'https://port.test']);
      expect(await get('https://port.test/api/tides')).toBe('high');
    });

    test('keeps each route where it was when namespace and urlPrefix are reassigned', async () => {
      const server = boot(function () {
        this.namespace = 'v1';
        this.get('/tides', () => 'one');
        this.namespace = 'v2';
        this.get('/tides', () => 'two');
      });
      server.urlPrefix = 'https://port.test';
      server.get('/tides', () => 'far');
      const urls = ['/v1/tides', '/v2/tides', 'https://port.test/v2/tides'];
      expect(await Promise.all(urls.map(get))).toEqual(['one', 'two', 'far']);
    });

    test('lets a test redefine a route, and restore it through _config.routes', async () => {
      const server = boot(function () {
        this.namespace = 'api';
        this.get('/tides/:id', () => 'usual');
      });
      server.get('/tides/:tide_id', () => 'odd');
      expect(await get('/api/tides/1')).toBe('odd');
      server._config.routes.call(server);
      expect(await get('/api/tides/1')).toBe('usual');
    });

    test('delays by the timing set in a test, unless the route has its own', async () => {
      const server = boot();
      server.timing = 50;
      server.get('/slow', () => 'slow');
      server.get('/slowest', () => 'slowest', 202, { timing: 100 });
      server.get('/quick', () => 'quick', { timing: 0 });
      const order = [];
      const note = async (url) => order.push(await send('GET', url));
      await Promise.all(['/slowest', '/slow', '/quick'].map(note));
      expect(order.map(({ status, text }) => `${status} ${text}`)).toEqual([
        '200 quick',
        '200 slow',
        '202 slowest',
      ]);
    });

    test('logs once a test turns logging on', async () => {
      const spies = ['groupCollapsed', 'groupEnd', 'log'].map((method) =>
        vi.spyOn(console, method).mockImplementation(() => {}),
      );
      onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
      const server = boot();
      server.get('/tides', () => ({}));
      await get('/tides');
      expect(spies[0]).not.toHaveBeenCalled();
      server.logging = true;
      await get('/tides');
      expect(spies[0].mock.calls[0][0]).toContain('[200] GET /tides');
    });

    test.each([[[]], [['/real/echo']], [['/real/*']], [['/**']], [[`${location.origin}/**`]]])(
      'passes through with %j',
      async (paths) => {
        boot().passthrough(...paths);
        // Not `get`: miragejs fires no loadend on an XHR that it passes through.
        expect((await (await fetch('/real/echo')).json()).method).toBe('GET');
      },
    );

    test('gives the network back when it is shut down by hand', async () => {
      const server = boot();
      server.get('/real/echo', () => 'mocked');
      expect(await get('/real/echo')).toBe('mocked');
      server.shutdown();
      expect(JSON.parse(await get('/real/echo')).method).toBe('GET');
    });
  });

  describe('server.pretender', () => {
    test('has handledRequests as a real array', async () => {
      const server = boot(undefined, { trackRequests: true });
      server.get('/tides/:id', () => ({}));
      for (const id of [1, 2, 3]) await get(`/tides/${id}`);
      const { handledRequests } = server.pretender;
      expect(Object.getPrototypeOf(handledRequests)).toBe(Array.prototype);
      expect(handledRequests.slice(1).map(({ params }) => params.id)).toEqual(['2', '3']);
      handledRequests.length = 0;
      await get('/tides/4');
      expect(server.pretender.handledRequests[0].url).toBe('/tides/4');
    });

    test('calls an assigned handledRequest and prepareHeaders', async () => {
      const server = boot();
      server.get('/tides', () => ({}));
      server.pretender.handledRequest = vi.fn();
      server.pretender.prepareHeaders = (headers) => Object.assign(headers, { 'X-Index': '9' });
      expect((await send('GET', '/tides?a=1')).header('x-index')).toBe('9');
      expect(server.pretender.handledRequest.mock.calls).toMatchObject([
        ['GET', '/tides?a=1', { queryParams: { a: '1' } }],
      ]);
    });

    test.each(['get', 'post', 'put', 'delete'])('serves a raw %s', async (verb) => {
      boot().pretender[verb]('/raw/:id', ({ params }) => [409, { 'X-Id': params.id }, 'taken']);
      const { status, header, text } = await send(verb.toUpperCase(), '/raw/5');
      expect([status, header('x-id'), text]).toEqual([409, '5', 'taken']);
    });

    test('holds a raw route until resolve', async () => {
      const { pretender } = boot();
      pretender.get('/held', () => [200, {}, 'late'], true);
      const response = get('/held');
      await expect.poll(() => pretender.requestReferences.length).toBe(1);
      const { request } = pretender.requestReferences[0];
      expect(request.status).toBe(0);
      pretender.resolve(request);
      expect([await response, request.status]).toEqual(['late', 200]);
    });
  });

  describe('a route', () => {
    test.each([
      ['another origin', 'https://port.test/tides', 'https://port.test/tides', {}],
      ['no leading slash', 'tides', '/tides', {}],
      ['a trailing slash', '/tides/', '/tides', {}],
      ['a trailing slash in the request', '/tides', '/tides/', {}],
      ['a doubled slash', '/v1//tides/:id', '/v1/tides/1', { id: '1' }],
      ['literal colons', '/tides:list:all', '/tides:list:all', {}],
      ['an id and a verb in one param', '/tides/:id', '/tides/7:cancel', { id: '7:cancel' }],
      ['a glob', '/files/*path', '/files/a/b.txt', { path: 'a/b.txt' }],
      ['a hyphen in a param', '/ports/:port-id', '/ports/4', { 'port-id': '4' }],
    ])('may have %s', async (_, path, url, params) => {
      expect({ ...(await received('GET', url, {}, path)).params }).toEqual(params);
    });

    test('with a query string does not replace the one without', async () => {
      const server = boot();
      server.get('/tides', () => 'all');
      server.get('/tides?high=1', () => 'high');
      expect(await get('/tides?high=1')).toBe('all');
    });
  });

  describe('a request', () => {
    test('has its method, url, headers and body as they were sent', async () => {
      const headers = { 'X-Crew-ID': '4', authorization: 'key' };
      expect(await received('PUT', '/tides/1?a=b', { headers, body: '{"é":1}' })).toMatchObject({
        method: 'PUT',
        url: '/tides/1?a=b',
        requestHeaders: headers,
        requestBody: '{"é":1}',
      });
    });

    test('keeps bracketed keys flat, and collects key[]', async () => {
      const { queryParams } = await received('GET', '/tides?filter[a]=1&ids[]=2&ids[]=3');
      expect({ ...queryParams }).toEqual({ 'filter[a]': '1', ids: ['2', '3'] });
    });

    test.each([
      ['FormData', new FormData()],
      ['File', new File(['deep'], 'bay.txt')],
    ])('carries the very %s', async (_, body) => {
      expect((await received('POST', '/upload', { body })).requestBody).toBe(body);
    });

    test('is the one that the serializer sees, changes included', async () => {
      const application = engine.Serializer.extend({
        serialize: (_, request) => ({ ...request.queryParams }),
      });
      const server = boot(undefined, {
        models: { tide: engine.Model },
        serializers: { application },
      });
      server.get('/tides', ({ tides }, request) => {
        request.queryParams.added = 'yes';
        return tides.all();
      });
      expect(await get('/tides')).toBe('{"added":"yes"}');
    });

    test('shows its status once it is answered', async () => {
      const request = await received('POST', '/tides');
      expect([request.status, request.responseURL.endsWith('/tides')]).toEqual([201, true]);
    });

    if (transport === 'XHR') {
      test('shows that it was aborted', () => {
        const server = boot(undefined, { trackRequests: true });
        server.get('/tides', () => new Promise(() => {}));
        sendXhr('GET', '/tides').xhr.abort();
        expect(server.pretender.handledRequests[0].aborted).toBe(true);
      });
    }
  });
});
