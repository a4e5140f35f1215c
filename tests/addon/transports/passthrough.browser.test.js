import { describe, expect, test, vi } from 'vitest';
import { boot, transports } from './support.js';

describe.each(transports)('over %s', (_, send) => {
  const whoAnswers = (method, url) =>
    send(method, url).then(
      ({ text }) => (text === 'mock' ? 'mock' : 'real'),
      (error) => error.code,
    );

  test('passes paths through, for all verbs or the listed ones', async () => {
    const server = boot();
    server.namespace = 'real';
    server.passthrough('/echo', ['get', 'POST']);
    expect(await whoAnswers('POST', '/real/echo')).toBe('real');
    expect(await whoAnswers('PUT', '/real/echo')).toBe('unhandled-request');
    server.passthrough('/other', '/:name');
    expect(await whoAnswers('PUT', '/real/echo')).toBe('real');
  });

  test('ranks a passthrough as it ranks routes', async () => {
    const server = boot();
    server.get('/real/echo', () => 'mock');
    server.passthrough();
    server.passthrough(`${location.origin}/real/**`);
    expect(await whoAnswers('GET', '/real/echo')).toBe('mock');
    expect(await whoAnswers('POST', '/real/echo')).toBe('real');
    server.passthrough('/real/echo');
    expect(await whoAnswers('GET', '/real/echo')).toBe('real');
  });

  test('leaves other origins alone when given no path', async () => {
    boot(undefined, { strict: true }).passthrough();
    // The page's own server, under its other name.
    const hostname = location.hostname === 'localhost' ? '127.0.0.1' : 'localhost';
    const url = `http://${hostname}:${location.port}/real/echo`;
    expect(await whoAnswers('GET', url)).toBe('unhandled-request');
  });

  test('asks a predicate about each request', async () => {
    const server = boot();
    server.get('/real/echo', () => 'mock');
    server.passthrough(({ queryParams }) => queryParams.live);
    expect(await whoAnswers('GET', '/real/echo?live=1')).toBe('real');
    expect(await whoAnswers('GET', '/real/echo')).toBe('mock');
  });

  test('lets hot-update requests through unless told not to', async () => {
    const server = boot();
    expect(await whoAnswers('GET', '/real/echo?a.hot-update.json')).toBe('real');
    server.shutdown();
    boot(undefined, { useDefaultPassthroughs: false });
    expect(await whoAnswers('GET', '/real/echo?a.hot-update.json')).toBe('unhandled-request');
  });

  test.each([
    ['warn', 1],
    ['passthrough', 0],
  ])('sends unhandled requests on under "%s"', async (onUnhandledRequest, warnings) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const outcomes = [];
    boot(undefined, { onUnhandledRequest }).on('unhandled', (each) => outcomes.push(each.outcome));
    const answer = await whoAnswers('GET', '/real/echo');
    const warned = warn.mock.calls.length;
    warn.mockRestore();
    expect([answer, warned, outcomes]).toEqual(['real', warnings, ['passthrough']]);
  });
});

test('handle() sends a passed request to the network once', async () => {
  const server = boot();
  server.passthrough();
  const response = await server.handle(new Request('/real/echo', { method: 'PUT', body: 'a' }));
  expect(await response.json()).toEqual({ method: 'PUT', body: 'a' });
  expect(server.requests).toHaveLength(1);
});
