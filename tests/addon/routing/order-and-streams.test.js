import { Response } from 'ember-cli-morgana';
import { describe, expect, test, vi } from 'vitest';
import { boot } from './support.js';

describe('the order of requests', () => {
  function logging() {
    const { server, send } = boot();
    const order = [];
    for (const verb of ['get', 'post']) server[verb]('/log', (_, { method }) => order.push(method));
    return { server, send, order };
  }

  test('a GET does not overtake a POST whose body is being read', async () => {
    const { send, order } = logging();
    await Promise.all([send('/log', { method: 'POST', body: '{}' }), send('/log')]);
    expect(order).toEqual(['POST', 'GET']);
  });

  test('an upload that stalls holds nobody up for long, and is still answered', async () => {
    const { send, order } = logging();
    const { readable, writable } = new TransformStream();
    const upload = send('/log', { method: 'POST', body: readable, duplex: 'half' });
    await send('/log');
    await writable.close();
    expect([(await upload).status, order]).toEqual([201, ['GET', 'POST']]);
  });

  test('an upload that fails rejects, and lets the next request through', async () => {
    const { server, send, order } = logging();
    const body = new ReadableStream({ pull: (stream) => stream.error(new Error('torn')) });
    const upload = send('/log', { method: 'POST', body, duplex: 'half' });
    await Promise.all([expect(upload).rejects.toThrow('torn'), send('/log')]);
    expect([order, server._pipeline.pending]).toEqual([['GET'], 0]);
  });

  test('a request that was sent before shutdown is answered', async () => {
    const { server, send } = logging();
    const sent = send('/log', { method: 'POST', body: '{}' });
    server.shutdown();
    expect((await sent).status).toBe(201);
  });
});

describe('a stream that nobody will read is cancelled', () => {
  test.each([
    ['when the client aborts during the delay', (stream) => stream, 'abort'],
    ['when the handler answers after the abort', async (stream) => stream, 'abort'],
    ['for a status without a body', (stream) => new Response(304, {}, stream)],
    ['for the status 0', (stream) => new Response(0, {}, stream)],
    ['for a redirect', (stream) => new Response(302, { Location: '/end' }, stream)],
  ])('%s', async (_, answerWith, abort) => {
    const { server, send } = boot({ strict: true });
    const cancel = vi.fn();
    server.get('/feed', () => answerWith(new ReadableStream({ cancel })));
    server.get('/end', {});
    const controller = new AbortController();
    const sent = send('/feed', { signal: controller.signal }).catch(() => {});
    if (abort) controller.abort();
    await sent;
    await vi.waitFor(() => expect(cancel).toHaveBeenCalledOnce());
  });
});

describe('HEAD', () => {
  const head = { method: 'HEAD' };

  test('prefers its own route to that of GET', async () => {
    const { server, send } = boot();
    server.head('/files/*path', () => new Response(202));
    server.get('/files/a', () => 'text');
    expect((await send('/files/a', head)).status).toBe(202);
  });

  test('stays in the mock beside a wide passthrough, and leaves it by one of its own', async () => {
    const { server } = boot();
    server.passthrough();
    server.get('/mocked', {});
    server.get('/real', {});
    server.passthrough('/real', ['head']);
    const mocks = (url) => server._pipeline.mocks('HEAD', url);
    expect(['/mocked', '/real', '/other'].map(mocks)).toEqual([true, false, false]);
  });
});
