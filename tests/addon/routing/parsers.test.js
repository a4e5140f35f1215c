// Whatever text arrives, the parsers of paths, query strings, forms and cookies end without a crash.
import { parseCookiePairs, parseSetCookie } from 'ember-cli-morgana/routing/cookies/cookie';
import { parseBody } from 'ember-cli-morgana/routing/handlers/request-body';
import { locate } from 'ember-cli-morgana/routing/location';
import { matchPath } from 'ember-cli-morgana/routing/match-path';
import { parseQuery } from 'ember-cli-morgana/routing/query-string';
import { Route } from 'ember-cli-morgana/routing/route';
import { behavioursOf } from 'ember-cli-morgana/support/behaviours';
import { isNestedTooDeeply } from 'ember-cli-morgana/support/json';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 7, numRuns: 300 });

const PIECES =
  '/ // . .. \\ : * ? # & = + ; " % %2 %2e %2F %C3 %A9 %zz [] [ ] a b __proto__ http: é';
const piece = fc.constantFrom(...PIECES.split(' '), ' ', '\n', '\0', '\ud800');
const awkward = fc.array(piece, { maxLength: 14 }).map((pieces) => pieces.join(''));

const STRICT = behavioursOf({ strict: true });

describe('paths', () => {
  test('any route meets any URL, and fits it or does not', () =>
    check(awkward, awkward, (path, url) => {
      const params = new Route('GET', '//', path).paramsOf(locate(url).path);
      for (const value of Object.values(params ?? {})) expect(value).toBeTypeOf('string');
    }));

  test('a route fits the paths that the matching regular expression fits, with its params', () => {
    const segments = fc.array(fc.constantFrom('a', 'b', ':', '*'), { maxLength: 5 });
    const words = fc.array(fc.constantFrom('a', 'b'), { minLength: 1, maxLength: 7 });
    check(segments, words, (kinds, parts) => {
      const path = `/${parts.join('/')}`;
      const named = kinds.map((kind, at) => (/[:*]/.test(kind) ? `${kind}p${at}` : kind));
      const groups = { ':': '[^/]+', '*': '.+' };
      const source = kinds.map((kind, at) => (groups[kind] ? `(?<p${at}>${groups[kind]})` : kind));
      const match = new RegExp(`^/${source.join('/')}$`).exec(path);
      expect(matchPath(named, path)).toEqual(match ? { ...match.groups } : undefined);
    });
  });

  test('many globs give up on a long path', () => {
    expect(matchPath([...Array(8).fill('*part'), 'end'], '/a'.repeat(5000))).toBeUndefined();
  });
});

describe('query strings', () => {
  test('any text gives texts and lists of them, on a plain object', () =>
    check(awkward, fc.constantFrom({}, { strict: true }, { quirks: true }), (query, mode) => {
      const params = parseQuery(query, behavioursOf(mode));
      expect(Object.getPrototypeOf(params)).toBe(Object.prototype);
      for (const value of Object.values(params).flat()) expect(value).toBeTypeOf('string');
    }));

  test('a value is what URLSearchParams makes of it', () =>
    check(awkward, (text) => {
      const { search, searchParams } = new URL(`http://a.test/?q=${text.replace(/[&#]/g, '')}`);
      expect(parseQuery(search.slice(1), STRICT).q).toBe(searchParams.get('q'));
    }));
});

describe('forms', () => {
  const request = { requestHeaders: { 'content-type': 'application/x-www-form-urlencoded' } };

  test('any text is read, or refused by name', () =>
    check(awkward, fc.boolean(), (text, decodeFormKeys) => {
      let body;
      try {
        body = parseBody({ ...request, requestBody: `x=1&${text}` }, { decodeFormKeys });
      } catch (error) {
        expect(error.message).toMatch('is not valid form data');
        return;
      }
      expect(Object.getPrototypeOf(body.form)).toBe(Object.prototype);
    }));

  test('what URLSearchParams writes is read back', () =>
    check(fc.string({ unit: 'grapheme' }), (value) => {
      const text = String(
        new URLSearchParams([
          ['a', value],
          ['b[]', value],
        ]),
      );
      expect(parseBody({ ...request, requestBody: text }, STRICT).form).toEqual({
        a: value,
        b: [value],
      });
    }));
});

test('any text is a cookie with a path, or is ignored', () =>
  check(awkward, awkward, (pair, attribute) => {
    const cookie = parseSetCookie(`${pair}; Path=${attribute}`, { host: 'a.test', path: '/b/c' });
    expect(cookie?.path ?? '/').toMatch(/^\//);
    for (const [name] of parseCookiePairs(pair)) expect(name).not.toMatch(/[;=]/);
  }));

test('the nesting of JSON is measured without its strings', () => {
  const depthOf = (value) =>
    typeof value === 'object' && value ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
  check(fc.jsonValue({ maxDepth: 5 }), awkward, fc.nat(6), (value, text, limit) => {
    const document = [`${text}[[\\"[`, value];
    expect(isNestedTooDeeply(JSON.stringify(document), limit)).toBe(depthOf(document) > limit);
  });
});
