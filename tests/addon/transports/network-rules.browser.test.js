// What the page's transports do beyond the contract: where the mock meets the network, and the modes.
import { Response as MockResponse } from 'ember-cli-morgana';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { boot, sendXhr, transports } from './support.js';

const redirectTo = (status, url) => () => new MockResponse(status, { Location: url });

function silenceErrors() {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
}

test('a passed-through response and its clones take the header that WarpDrive writes', async () => {
  boot().passthrough('/real/echo');
  const response = await fetch('/real/echo');
  response.headers.set('date', 'today');
  const copy = response.clone();
  copy.headers.set('x-copy', 'yes');
  expect([copy.headers.get('date'), response.headers.has('x-copy')]).toEqual(['today', false]);
  expect([copy.type, (await copy.json()).method]).toEqual(['basic', 'GET']);
});

describe.each(transports)('%s', (_, send) => {
  test('delivers a redirect as it is without strict', async () => {
    boot().get('/old', redirectTo(302, '/new'));
    const { status, header } = await send('GET', '/old');
    expect([status, header('location')]).toEqual([302, '/new']);
  });

  test('follows a redirect to a path that is passed through', async () => {
    const server = boot(undefined, { strict: true });
    server.post('/old', redirectTo(307, '/real/echo'));
    server.passthrough('/real/echo');
    const { text } = await send('POST', '/old', { body: 'tide' });
    expect(JSON.parse(text)).toEqual({ method: 'POST', body: 'tide' });
  });

  test('keeps a redirect to an unknown path from the network', async () => {
    silenceErrors();
    const server = boot(undefined, { strict: true });
    server.get('/old', redirectTo(302, '/real/echo'));
    const { status = 0 } = await send('GET', '/old').catch((error) => error);
    const outcomes = server.requests.map(({ outcome }) => outcome);
    expect([status, outcomes]).toEqual([0, ['answered', 'unhandled']]);
  });

  test('takes Authorization to the same origin only', async () => {
    const server = boot(undefined, { strict: true });
    server.get('/a', redirectTo(302, '/b'));
    server.get('/b', redirectTo(302, 'http://other.test/c'));
    server.get('http://other.test/c', {});
    await send('GET', '/a', { headers: { Authorization: 'secret' } });
    const seen = server.requests.map(({ url, requestHeaders }) => [
      url,
      requestHeaders.Authorization,
    ]);
    expect(seen).toEqual([
      ['/a', 'secret'],
      ['/b', 'secret'],
      ['http://other.test/c', undefined],
    ]);
  });

  test('takes the status 0 as a network error under strict', async () => {
    const server = boot(undefined, { strict: true });
    server.get('/down', () => new MockResponse(0));
    await send('GET', '/down').catch(() => {});
    expect(server.requests[0].outcome).toBe('network-error');
  });

  test('refuses JSON that is nested too deeply before the handler runs', async () => {
    const handler = vi.fn();
    boot().post('/deep', handler);
    const { status, text } = await send('POST', '/deep', { body: '['.repeat(100_000) });
    expect([status, handler.mock.calls]).toEqual([400, []]);
    expect(text).toMatch('nested more than 1000 levels deep');
  });
});

test('handlers run in the order of sending, however a body has to be read', async () => {
  const server = boot();
  const order = [];
  for (const verb of ['get', 'post'])
    server[verb]('/log/:id', (_, { params }) => order.push(params.id));
  await Promise.all([
    fetch(new Request('/log/a', { method: 'POST', body: '{}' })),
    sendXhr('GET', '/log/b'),
    fetch('/log/c', { method: 'POST', body: new Blob(['{}']) }),
    fetch('/log/d'),
  ]);
  expect(order).toEqual([...'abcd']);
  expect(server.requests.map(({ url }) => url.at(-1))).toEqual(order);
});

test('an XHR that is aborted while it waits for its turn reaches no handler', async () => {
  const server = boot();
  const handler = vi.fn();
  server.post('/first', {});
  server.get('/second', handler);
  const first = fetch(new Request('/first', { method: 'POST', body: '{}' }));
  sendXhr('GET', '/second').xhr.abort();
  await first;
  expect([handler.mock.calls, server.requests[1].outcome]).toEqual([[], 'aborted']);
});

test.each([
  ['urlPrefix', { urlPrefix: '//api.test' }, '/tide'],
  ['path', { namespace: 'api' }, '//api.test/tide'],
])('a %s may name a host without a scheme', async (_, options, path) => {
  boot(undefined, options).get(path, () => 'high');
  expect(await (await fetch('//api.test/tide')).text()).toBe('high');
});

describe('under quirks, a response without a stream of the platform’s', () => {
  const fetchTide = () => {
    const type = { 'Content-Type': 'application/x-www-form-urlencoded' };
    boot(undefined, { quirks: true }).get('/tide', () => new MockResponse(200, type, 'a=1'));
    return fetch('/tide');
  };

  test('is read in every way', async () => {
    const response = await fetchTide();
    expect(await new Response(response.clone().body).text()).toBe('a=1');
    expect((await response.clone().formData()).get('a')).toBe('1');
    expect((await response.clone().blob()).size).toBe(3);
    expect([response.bodyUsed, await response.text(), response.bodyUsed]).toEqual([
      false,
      'a=1',
      true,
    ]);
  });

  test('is read once', async () => {
    const asText = await fetchTide();
    const asStream = asText.clone();
    await asText.text();
    await asStream.body.getReader().read();
    expect([asText.body.locked, asStream.bodyUsed]).toEqual([true, true]);
    await expect(asStream.text()).rejects.toThrow(TypeError);
    await expect(asText.text()).rejects.toThrow(TypeError);
  });
});

test.each([[{ 'a b': '1' }], [{ '': '1' }], [{ a: '1\n2' }], [{ a: 'ø€' }]])(
  'the headers %j are refused, as by the platform',
  async (headers) => {
    boot().get('/tide', () => ({}));
    await expect(fetch('/tide', { headers })).rejects.toThrow(TypeError);
  },
);
