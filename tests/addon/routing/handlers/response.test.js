import { Response } from 'ember-cli-morgana';
import { describe, expect, test, vi } from 'vitest';
import { start } from './setup';

const JSON_TYPE = { 'Content-Type': 'application/json' };

describe('Response', () => {
  test('with only a status, holds an empty JSON object', () => {
    expect(new Response(404).toRackResponse()).toEqual([404, JSON_TYPE, {}]);
    expect(new Response(200, {}, '').data).toEqual({});
    expect(new Response(200, {}, null).data).toBe(null);
  });

  test('204 has no body and no type, and warns about data', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(new Response(204).toRackResponse()).toEqual([204, {}, '']);
    expect(warn).not.toHaveBeenCalled();
    expect(new Response(204, {}, { a: 1 }).data).toBeUndefined();
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });

  test('keeps a content type in any capitalisation, and never changes the given headers', () => {
    expect(new Response(200, { 'content-type': 'text/csv' }).headers).toEqual({
      'content-type': 'text/csv',
    });
    expect(new Response(200, Object.freeze({ A: 'b' })).headers).toEqual({ A: 'b', ...JSON_TYPE });
    expect(new Response(200, new Headers({ A: 'b' })).headers).toEqual({ a: 'b', ...JSON_TYPE });
    expect(() => new Response(200, null)).toThrow(/not null/);
  });

  test('sends a string as it is, and serializes models', async () => {
    const { server, get } = start(function () {
      this.get('/text', () => new Response(202, { 'Content-Type': 'text/plain' }, 'a "b"'));
      this.get('/model', (schema) => new Response(203, { 'X-Count': 1 }, schema.authors.first()));
    });
    server.create('author', { name: 'Ada' });
    expect(await get('/text')).toHaveProperty('text', 'a "b"');
    expect(await get('/model')).toMatchObject({
      status: 203,
      headers: { 'x-count': '1' },
      json: { author: { id: '1', name: 'Ada' } },
    });
  });

  test('a wrapper can recognise it, read its code and write its headers', async () => {
    const { get } = start(function () {
      const wrap = (handler) => () => {
        const response = handler();
        if (response instanceof Response) response.headers['X-Was'] = `${response.code}`;
        return response;
      };
      this.get(
        '/x',
        wrap(() => new Response(401)),
      );
    });
    expect(await get('/x')).toMatchObject({ status: 401, headers: { 'x-was': '401' } });
  });

  const bytes = [0, 200, 255, 7];
  test.each([
    ['a Blob', () => new Blob([new Uint8Array(bytes)], { type: 'image/png' }), 'image/png'],
    ['a File', () => new File([new Uint8Array(bytes)], 'a'), 'application/octet-stream'],
    ['an ArrayBuffer', () => new Uint8Array(bytes).buffer, 'application/octet-stream'],
    ['a view', () => new Uint8Array([9, ...bytes]).subarray(1), 'application/octet-stream'],
    ['a stream', () => new Blob([new Uint8Array(bytes)]).stream(), 'application/octet-stream'],
  ])('sends %s byte for byte, wrapped or bare', async (_, make, type) => {
    const { server } = start(function () {
      this.get('/wrapped', () => new Response(200, {}, make()));
      this.get('/bare', make);
    });
    for (const path of ['wrapped', 'bare']) {
      const response = await server.handle(new Request(`http://localhost/${path}`));
      expect(response.headers.get('content-type')).toBe(type);
      expect([...new Uint8Array(await response.arrayBuffer())]).toEqual(bytes);
    }
  });

  test('a native Response can be returned, or be the handler', async () => {
    const make = () => globalThis.Response.json({ a: 1 }, { status: 202, headers: { 'X-A': 'b' } });
    const shared = make();
    const { get } = start(function () {
      this.get('/returned', async () => make());
      this.get('/fixed', make());
      this.get('/shared', () => shared);
    });
    for (const path of ['/returned', '/fixed', '/fixed', '/shared']) {
      expect(await get(path)).toMatchObject({
        status: 202,
        headers: { 'x-a': 'b' },
        json: { a: 1 },
      });
    }
    expect(await get('/shared')).toMatchObject({
      status: 500,
      text: expect.stringMatching(/already read/),
    });
  });

  test.each([
    [true, 403],
    [false, 500],
  ])('when thrown or rejected with under strict: %s, gives %i', async (strict, status) => {
    const refuse = () => {
      throw new Response(403, {}, { why: 'no' });
    };
    const { send } = start(
      function () {
        this.post('/now', refuse);
        this.post('/later', async () => refuse());
      },
      { strict },
    );
    expect((await send('POST', '/now')).status).toBe(status);
    expect((await send('POST', '/later')).status).toBe(status);
  });
});
