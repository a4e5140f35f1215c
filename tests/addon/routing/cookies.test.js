import { Response } from 'ember-cli-morgana';
import { expect, onTestFinished, test, vi } from 'vitest';
import { boot } from './support.js';

function start(options = { cookies: true }) {
  const { server, send } = boot(options);
  server.post('/*path', (_, { requestBody }) => {
    return new Response(200, { 'Set-Cookie': JSON.parse(requestBody) });
  });
  server.get('/*path', (_, { cookies }) => JSON.stringify(cookies ?? null));
  return {
    server,
    set: (url, lines, init) => send(url, { method: 'POST', body: JSON.stringify(lines), ...init }),
    sentTo: async (url, init) => (await send(url, init)).json(),
  };
}

test('without the option nothing is kept, and a request has no cookies', async () => {
  const { set, sentTo } = start({});
  const response = await set('/login', ['sid=1', 'lang=fi']);
  expect(response.headers.getSetCookie()).toEqual(['sid=1', 'lang=fi']);
  expect(await sentTo('/me')).toBe(null);
});

test('a cookie is replaced by name and path, and its value is decoded', async () => {
  const { server, set, sentTo } = start();
  await set('/login', ['sid=1', 'name=%C3%A9 a=b,c', 'quoted="x"', 'broken=50%']);
  await set('/login', 'sid=2; HttpOnly');
  const cookies = { sid: '2', name: 'é a=b,c', quoted: 'x', broken: '50%' };
  expect(await sentTo('/me')).toEqual(cookies);
  expect(server.requests.at(-1).cookies).toEqual(cookies);
});

test('a cookie goes to its path and below, by default the folder that set it', async () => {
  const { set, sentTo } = start();
  await set('/api/auth/login', ['near=1', 'who=all; Path=/', 'who=api; Path=/api']);
  expect(await sentTo('/api/auth/me')).toEqual({ near: '1', who: 'api' });
  expect(await sentTo('/api')).toEqual({ who: 'api' });
  expect(await sentTo('/apiary')).toEqual({ who: 'all' });
});

test('a cookie goes to its host on any port, and with a Domain to the hosts below', async () => {
  const { set, sentTo } = start();
  await set('http://a.app.test/in', ['own=1', 'wide=1; Domain=.App.test', 'no=1; Domain=b.test']);
  expect(await sentTo('http://a.app.test:81/me')).toEqual({ own: '1', wide: '1' });
  expect(await sentTo('http://b.app.test/me')).toEqual({ wide: '1' });
  expect(await sentTo('http://b.test/me')).toEqual({});
});

test('a cookie expires by the clock that a test may fake, and Max-Age beats Expires', async () => {
  vi.useFakeTimers({ now: new Date('2030-01-01T00:00:00Z'), toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const { set, sentTo } = start();
  const expires = 'Expires=Tue, 01 Jan 2030 01:00:00 GMT';
  await set('/login', [`hour=1; ${expires}`, `minute=1; Max-Age=60; ${expires}`, 'gone=1']);
  await set('/logout', 'gone=; Max-Age=0');
  expect(await sentTo('/me')).toEqual({ hour: '1', minute: '1' });
  vi.setSystemTime(Date.now() + 61_000);
  expect(await sentTo('/me')).toEqual({ hour: '1' });
  vi.setSystemTime(Date.now() + 3_600_000);
  expect(await sentTo('/me')).toEqual({});
});

test('a request without credentials neither sends nor keeps cookies', async () => {
  const { set, sentTo } = start();
  await set('/login', 'kept=1');
  await set('/login', 'dropped=1', { credentials: 'omit' });
  expect(await sentTo('/me', { credentials: 'omit' })).toEqual({});
  expect(await sentTo('/me')).toEqual({ kept: '1' });
});

test('a Cookie header comes first, and its names are only data', async () => {
  const { set, sentTo } = start();
  await set('/login', ['sid=1', 'lang=fi']);
  const cookies = await sentTo('/me', { headers: { Cookie: 'sid=2; __proto__=x' } });
  expect(Object.entries(cookies).flat()).toEqual(['sid', '2', '__proto__', 'x', 'lang', 'fi']);
});

test('a line break in a value sets no second cookie', async () => {
  const { set, sentTo } = start();
  await set('/login', 'name=a\nadmin=1');
  expect(await sentTo('/me')).toEqual({ name: 'a\nadmin=1' });
});

test('the cookie of a redirect reaches its target, and no other server', async () => {
  const { server, sentTo } = start({ cookies: true, strict: true });
  server.get('/login', () => new Response(303, { 'Set-Cookie': 'sid=1', Location: '/me' }));
  expect(await sentTo('/login')).toEqual({ sid: '1' });
  expect(await start().sentTo('/me')).toEqual({});
});
