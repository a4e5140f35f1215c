import * as morgana from 'ember-cli-morgana';
import fc from 'fast-check';
import * as mirage from 'reference-miragejs';
import { expect, test } from 'vitest';

/** Which definition answers each URL, and with what params. Handlers run within `send`. */
function resolveAll(engine, { namespace, urlPrefix, paths, urls }) {
  const server = engine.createServer({ environment: 'test' });
  let seen;
  try {
    Object.assign(server, { namespace, urlPrefix });
    paths.forEach((path, index) =>
      server.get(path, (_, { params, queryParams }) => {
        seen = { index, params: { ...params }, queryParams };
        return {};
      }),
    );
    return urls.map((url) => {
      const xhr = new XMLHttpRequest();
      xhr.open('GET', url);
      try {
        xhr.send();
        return seen;
      } catch {
        return 'unhandled';
      }
    });
  } finally {
    server.shutdown();
  }
}

function expectSameAsMirage(setup) {
  const ours = resolveAll(morgana, setup);
  expect(ours).toEqual(resolveAll(mirage, setup));
  return ours;
}

const pathOf = (...segments) =>
  fc.array(fc.constantFrom(...segments), { maxLength: 3 }).map((parts) => `/${parts.join('/')}`);

test('picks the route that Mirage picks, with the same params', () => {
  const paths = fc.array(pathOf('a', 'ab', 'b', ':x', ':y', '*rest', ''), { minLength: 4 });
  const urls = fc.array(
    pathOf('a', 'ab', 'b', 'c%20d', '').filter((url) => !/^\/\/|\/\/$/.test(url)),
    { minLength: 15 },
  );
  // Between routes with several globs and equal rank, Mirage's choice is an accident.
  const oneGlobEach = paths.map((all) => all.filter((path) => path.split('*').length < 3));
  fc.assert(
    fc.property(oneGlobEach, urls, (paths, urls) => void expectSameAsMirage({ paths, urls })),
    { seed: 7, numRuns: 150 },
  );
});

test('joins urlPrefix, namespace and path as Mirage does', () => {
  const urls = ['/x', '/api/x', '/pre/x', '/pre/api/x', 'http://h.test/x', 'https://h.test/api/x'];
  for (const urlPrefix of ['', '/', 'pre', '/pre/', 'http://h.test', 'http://h.test/']) {
    for (const namespace of ['', '/', 'api', '/api/']) {
      for (const path of ['x', '/x/', '//x', 'https://h.test/x']) {
        const answers = expectSameAsMirage({ urlPrefix, namespace, paths: [path], urls });
        expect(answers.filter((answer) => answer !== 'unhandled')).toHaveLength(1);
      }
    }
  }
});

test.each([
  ['a doubled slash', ['/v1//jobs/:id'], ['/v1/jobs/1', '/v1//jobs/1']],
  ['literal colons', ['/things:list:all', '/things/:id'], ['/things:list:all', '/things/7:cancel']],
  ['a colon after a param', ['/things/:id:cancel'], ['/things/7:cancel']],
  ['a hyphen in a param name', ['/users/:user-id'], ['/users/4']],
  ['a query string', ['/a', '/a?b=1', '/c?d=1', '/e/:id?f=1'], ['/a?b=1', '/c?d=1', '/e/2?f=1']],
  ['bare globs', ['/a/*', '/b/**', '/c*'], ['/a/1/2/', '/b/1', '/b', '/c*', '/cd']],
  ['two globs', ['/*head/to/*tail'], ['/a/to/b/to/c']],
  ['encoded text', ['/café/:name', '/a%20b'], ['/café/a%2Fb', '/café/é', '/a b']],
  ['case', ['/Posts', 'http://H.test/a'], ['/posts', '/Posts', 'http://h.TEST/a']],
  ['ports', ['http://h.test:80/a', 'http://h.test:81/b'], ['https://h.test/a', 'http://h.test/b']],
  ['its own origin', [`${location.origin}/a`, '/a', '/b'], ['/a', `${location.origin}/b`]],
  ['a relative URL', ['/*all'], ['x/y', '../x', '?a=1', '/a#b', `//${location.host}/a`]],
  ['query forms', ['/q'], ['/q?a', '/q?a=&b=1+2', '/q?a[]=1&a%5B%5D=2&f[x]=3', '/q?a=1&a=%20']],
])('treats %s as Mirage does', (_, paths, urls) => {
  expect(expectSameAsMirage({ paths, urls })).toContainEqual(expect.any(Object));
});

test('keeps the params of a URL whose fixed part is percent-encoded', () => {
  const [{ params }] = resolveAll(morgana, { paths: ['/café/:name'], urls: ['/caf%C3%A9/a'] });
  expect(params).toEqual({ name: 'a' });
});
