import { Response } from 'ember-cli-morgana';
import { afterEach, describe, expect, test } from 'vitest';
import { boot, sendXhr, transports } from './support.js';

const OTHER = 'http://api.test';

function start() {
  const routes = function () {
    for (const origin of [location.origin, OTHER]) {
      this.post(`${origin}/cookies`, (_, { requestBody }) => {
        return new Response(200, { 'Set-Cookie': requestBody.split('\n') });
      });
      this.get(`${origin}/*path`, (_, { cookies }) => cookies);
    }
  };
  return boot(routes, { cookies: true });
}

const set = (...lines) => fetch('/cookies', { method: 'POST', body: lines.join('\n') });
const sentTo = async (url, init) => (await fetch(url, init)).json();
const pageCookies = () => document.cookie.split('; ').filter(Boolean).sort();

afterEach(() => {
  for (const pair of pageCookies()) document.cookie = `${pair}; Path=/; Max-Age=0`;
});

describe.each(transports)('%s', (_, send) => {
  test('shares cookies with the page, but for those that are HttpOnly or for another path', async () => {
    start();
    const body = 'sid=1; HttpOnly\nlang=fi\ndeep=1; Path=/api';
    const { header } = await send('POST', '/cookies', { body });
    expect([header('set-cookie'), pageCookies()]).toEqual([null, ['lang=fi']]);
    const { text } = await send('GET', '/api/me');
    expect(JSON.parse(text)).toEqual({ sid: '1', lang: 'fi', deep: '1' });
  });
});

test('a script sets, changes and deletes cookies, but none that is HttpOnly', async () => {
  start();
  await set('sid=1; HttpOnly', 'lang=fi', 'tip=1');
  for (const line of ['sid=2', 'lang=sv', 'tip=; Max-Age=0', 'own=1']) {
    document.cookie = `${line}; Path=/`;
  }
  expect(await sentTo('/me')).toEqual({ sid: '1', lang: 'sv', own: '1' });
});

test('a response deletes a cookie that a script has set', async () => {
  start();
  document.cookie = 'own=1; Path=/';
  await set('own=; Max-Age=0');
  expect([pageCookies(), await sentTo('/me')]).toEqual([[], {}]);
});

test('another origin needs credentials, and has cookies of its own', async () => {
  start();
  await set('home=1');
  await fetch(`${OTHER}/cookies`, { method: 'POST', body: 'dropped=1' });
  await sendXhr('POST', `${OTHER}/cookies`, { body: 'away=1', withCredentials: true });
  expect(await sentTo(`${OTHER}/me`)).toEqual({});
  expect(await sentTo(`${OTHER}/me`, { credentials: 'include' })).toEqual({ away: '1' });
  expect(pageCookies()).toEqual(['home=1']);
});

test('shutdown leaves the page as it was found, also with a response still to come', async () => {
  for (const name of ['changed', 'deleted', 'hidden', 'kept'])
    document.cookie = `${name}=0; Path=/`;
  const found = pageCookies();
  const server = start();
  await set('changed=1', 'deleted=; Max-Age=0', 'hidden=1; HttpOnly', 'added=1');
  document.cookie = 'own=1';
  expect(pageCookies()).toEqual(['added=1', 'changed=1', 'kept=0', 'own=1']);

  const late = set('late=1');
  server.shutdown();
  await late;
  expect(pageCookies()).toEqual(found);
});
