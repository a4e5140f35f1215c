import { describe, expect, test } from 'vitest';
import { boot, transports } from './support.js';

const SPELLINGS = [
  ['http://[2001:0db8:0:0:0:0:0:1]:81/a', 'http://[2001:db8::1]:81/a'],
  ['http://192.0.02.1/a', 'http://192.0.2.1/a'],
  ['http://bücher.test/a', 'http://xn--bcher-kva.test/a'],
  ['https://guest@SHOP.test:443/a', 'https://shop.test/a'],
  ['http://shop.test:0081/a', 'http://shop.test:81/a'],
  ['/a/./b/../c', '/a/c'],
  ['/a/%2e%2E/c', '/c'],
  ['/a\\b', '/a/b'],
  ['/a\n/b ', '/a/b'],
  ['/café au lait', '/caf%C3%A9%20au%20lait'],
];

describe.each(transports)('over %s', (_, send) => {
  test.each(SPELLINGS.flatMap((pair) => [pair, pair.toReversed()]))(
    'the route %j answers %j',
    async (route, url) => {
      boot().get(route, () => 'found');
      expect((await send('GET', url)).text).toBe('found');
    },
  );

  test.each(['http://300.1.1.1:81', 'http://shop.test:99999', 'http://2001:db8::1:81'])(
    'the host of %s, which the standard refuses, is matched as it is written',
    async (origin) => {
      const server = boot();
      server.get('/a/:id', () => 'home');
      server.get(`${origin}/a/:id`, (_, { params, queryParams }) => params.id + queryParams.b);
      expect((await send('GET', `${origin}/a/1?b=2`)).text).toBe('12');
    },
  );
});
