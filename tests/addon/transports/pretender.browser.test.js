import { createServer, PretenderInterceptor } from 'ember-cli-morgana';
import Pretender from 'pretender';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { boot, sendXhr, transports } from './support.js';

function routes() {
  this.namespace = 'api';
  this.get('/wind/:unit', () => ({ knots: 12 }));
  this.post('/wind', () => ({}));
}

const silence = (method) => {
  const spy = vi.spyOn(console, method).mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
};

describe.each(transports)('over %s', (_, send) => {
  test('lists handled, passed and unhandled requests under trackRequests', async () => {
    const server = boot(routes, { trackRequests: true });
    server.pretender.get('/real/echo', server.pretender.passthrough);
    await send('POST', '/api/wind?a[]=1', { headers: { 'X-Crew': 'four' }, body: 'gust' });
    await send('GET', '/real/echo');
    await expect(send('GET', '/api/tide')).rejects.toThrow('No route handles GET /api/tide');

    const { handledRequests, passthroughRequests, unhandledRequests } = server.pretender;
    expect(Array.isArray(handledRequests)).toBe(true);
    expect(handledRequests).toMatchObject([
      {
        method: 'POST',
        url: '/api/wind?a[]=1',
        queryParams: { a: ['1'] },
        requestHeaders: { 'X-Crew': 'four', 'Content-Type': 'text/plain;charset=UTF-8' },
        requestBody: 'gust',
        status: 201,
        responseText: '{}',
        responseHeaders: { 'Content-Type': 'application/json' },
      },
    ]);
    expect(passthroughRequests).toMatchObject([{ url: '/real/echo' }]);
    expect(unhandledRequests).toMatchObject([{ url: '/api/tide' }]);
  });

  test('keeps no list without trackRequests', async () => {
    const { pretender } = boot(routes);
    await send('GET', '/api/wind/kn');
    expect(pretender.handledRequests.length).toBe(0);
  });

  test('calls the hooks that the app assigns', async () => {
    const server = boot(routes);
    const calls = [];
    Object.assign(server.pretender, {
      handledRequest: (verb, path, { status }) => calls.push([verb, path, status]),
      passthroughRequest: (verb, path) => calls.push([verb, path]),
      prepareHeaders: (headers) => ({ ...headers, 'X-Index': '9' }),
      prepareBody: (body) => `[${body}]`,
    });
    server.passthrough(`${location.origin}/real/echo`);

    const { text, header } = await send('GET', '/api/wind/kn?a=1');
    await send('GET', `${location.origin}/real/echo?b=2`);
    expect([text, header('x-index')]).toEqual(['[{"knots":12}]', '9']);
    expect(calls).toEqual([
      ['GET', '/api/wind/kn?a=1', 200],
      ['GET', '/real/echo?b=2'],
    ]);
  });

  test('answers 500 when a hook throws', async () => {
    silence('error');
    boot(routes).pretender.prepareHeaders = () => {
      throw new Error('hook broke');
    };
    expect(await send('GET', '/api/wind/kn')).toMatchObject({ status: 500 });
  });

  test('serves raw routes, outside the namespace, the newest winning', async () => {
    const server = boot(routes);
    const handler = server.pretender.get('/api/wind/:id', ({ params }) => [202, {}, params.id]);
    server.pretender.map(function () {
      this.delete('/raw', async () => [200, { 'X-Raw': 'yes' }, 'gone']);
    });
    expect(await send('GET', '/api/wind/kn')).toMatchObject({ status: 202, text: 'kn' });
    expect((await send('DELETE', '/raw')).header('x-raw')).toBe('yes');
    expect(handler.numberOfCalls).toBe(1);

    const route = server.get('/wind/:unit', () => 'newer');
    expect((await send('GET', '/api/wind/kn')).text).toBe('newer');
    expect(route.numberOfCalls).toBe(1);
  });

  test('answers 500 for a raw handler that returns nothing', async () => {
    silence('error');
    const { pretender } = boot();
    pretender.erroredRequest = vi.fn();
    pretender.get('/raw', () => {});
    const { status, text } = await send('GET', '/raw');
    expect([status, pretender.erroredRequest.mock.calls[0][1]]).toEqual([500, '/raw']);
    expect(text).toContain('[status, headers, body]');
  });

  test('holds a request until it is resolved by hand', async () => {
    const server = boot(routes);
    const { pretender } = server;
    const { requestReferences } = pretender;
    pretender.get('/held', () => [200, {}, 'late'], true);
    expect(pretender.requiresManualResolution('get', '/held')).toBe(true);

    const response = send('GET', '/held');
    await send('GET', '/api/wind/kn');
    expect(requestReferences.map(({ request }) => [request.url, request.status])).toEqual([
      ['/held', 0],
    ]);
    expect(server._pipeline.pending).toBe(0);

    pretender.resolve(requestReferences[0].request);
    expect((await response).text).toBe('late');
    expect(requestReferences).toEqual([]);
  });

  test('lets unhandledRequest pass a request through or answer it', async () => {
    boot().pretender.unhandledRequest = (verb, path, request) =>
      verb === 'POST' ? request.passthrough() : request.respond(404, {}, path);
    const echo = await send('POST', '/real/echo', { body: 'é' });
    expect(JSON.parse(echo.text)).toEqual({ method: 'POST', body: 'é' });
    expect(await send('GET', '/absent')).toMatchObject({ status: 404, text: '/absent' });
  });

  test('lets a handler return request.passthrough()', async () => {
    boot().get('/real/echo', (_, request) => request.passthrough());
    expect((await send('GET', '/real/echo')).text).toBe('{"method":"GET","body":""}');
  });

  test('delivers a real response that the handler rewrote in place', async () => {
    boot().get('/real/echo', (_, request) => {
      const real = request.passthrough();
      return new Promise((resolve) => {
        real.onreadystatechange = () => {
          if (real.readyState !== 4) return;
          const value = JSON.stringify({ ...JSON.parse(real.responseText), extra: 1 });
          Object.defineProperty(real, 'response', { writable: true, value });
          resolve();
        };
      });
    });
    expect((await send('GET', '/real/echo')).text).toBe('{"method":"GET","body":"","extra":1}');
  });

  test('delivers what a handler makes of the real response', async () => {
    boot().get('/real/echo', async (_, request) => {
      const real = request.passthrough();
      await new Promise((resolve) => (real.onload = resolve));
      return { wrapped: JSON.parse(real.responseText).method };
    });
    expect((await send('GET', '/real/echo')).text).toBe('{"wrapped":"GET"}');
  });

  test('gives the handler the very FormData that was sent', async () => {
    const server = boot(routes);
    const body = new FormData();
    await send('POST', '/api/wind', { body });
    expect(server.requests[0].requestBody).toBe(body);
  });

  test('works beside a hand-made Pretender', async () => {
    silence('warn');
    boot(routes);
    const own = new Pretender(function () {
      this.get('/own', () => [200, {}, 'own']);
    });
    expect((await send('GET', '/own')).text).toBe('own');
    own.shutdown();
    expect((await send('GET', '/api/wind/kn')).text).toBe('{"knots":12}');
  });

  test('boots above a hand-made Pretender, and gives it back its traffic', async () => {
    silence('warn');
    const own = new Pretender();
    own.get('/own', () => [200, {}, 'own']);
    const server = createServer({ environment: 'test', routes });
    const mocked = await send('GET', '/api/wind/kn');
    server.shutdown();
    const after = await send('GET', '/own');
    own.shutdown();
    expect([mocked.text, after.text]).toEqual(['{"knots":12}', 'own']);
  });

  test('takes over the Pretender in the pretender option', async () => {
    const pretender = new Pretender();
    pretender.get('/own/:id', ({ params }) => [200, {}, params.id]);
    const server = boot(routes, { pretender });
    expect(server.pretender).toBe(pretender);
    expect((await send('GET', '/own/5')).text).toBe('5');
    expect((await send('GET', '/api/wind/kn')).status).toBe(200);
  });
});

test('is a Pretender, also under an explicit PretenderInterceptor', () => {
  const interceptor = new PretenderInterceptor();
  expect(boot(routes, { interceptor }).pretender).toBeInstanceOf(Pretender);
  expect(interceptor.pretender.running).toBe(true);
});

test('shows a handler the live state of its request', async () => {
  const requests = [];
  boot().get('/live', (_, request) => void requests.push(request), { timing: true });
  const controller = new AbortController();
  const fetched = fetch('/live', { signal: controller.signal }).catch(() => {});
  const { xhr } = sendXhr('GET', '/live');
  expect(requests[1]).toBe(xhr);
  const states = () => requests.map((each) => [each.status, each.responseURL, !!each.aborted]);
  expect(states()).toEqual(Array(2).fill([0, '/live', false]));

  controller.abort();
  xhr.abort();
  await fetched;
  expect(requests.map((each) => each.aborted)).toEqual([true, true]);
});

test('keeps bytes intact through request.passthrough()', async () => {
  boot().get('/contract/binary', (_, request) => request.passthrough());
  const bytes = await (await fetch('/contract/binary')).arrayBuffer();
  expect([...new Uint8Array(bytes)]).toEqual([0, 200, 255, 7]);
});

test('hides responseType from fetch polyfills, so that they read text', () => {
  boot();
  expect('responseType' in new XMLHttpRequest()).toBe(false);
});
