import fc from 'fast-check';
import { dump } from 'js-yaml';
import { describe, expect, test, vi } from 'vitest';
import { pointerTo } from '../../../addon/documents/pointer';
import { readDocument } from '../../../addon/documents/read-document';

const read = (source, name = 'The document') => readDocument(source, name);

const DATA = { title: 'Crème ⚓ 🌊', notes: 'one\ntwo\n', sizes: [1, 2] };
const TEXTS = {
  JSON: JSON.stringify(DATA, null, 2),
  YAML: 'title: Crème ⚓ 🌊\nnotes: |\n  one\n  two\nsizes: [1, 2]\n',
};
const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED = {
  text: (text) => text,
  'text with a BOM': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'an ArrayBuffer': (text) => new TextEncoder().encode(text).buffer,
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE without a BOM': (text) => utf16(text).swap16(),
};

describe.each(Object.keys(TEXTS))('%s', (format) => {
  test.each(Object.keys(SAVED))('is read from %s', (form) => {
    expect(read(SAVED[form](TEXTS[format]))).toEqual(DATA);
  });
});

test('an object is returned as it is', () => {
  expect(read(DATA)).toBe(DATA);
});

test('any data comes back from its JSON and from its YAML', () => {
  fc.assert(
    fc.property(fc.dictionary(fc.string(), fc.jsonValue()), (value) => {
      const json = JSON.stringify(value);
      expect(JSON.stringify(read(json))).toBe(json);
      expect(JSON.stringify(read(dump(JSON.parse(json))))).toBe(json);
    }),
    { seed: 15, numRuns: 200 },
  );
});

test('Windows-1252 is read, with a warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(read(Buffer.from('a: 1\nb: café', 'latin1'))).toEqual({ a: 1, b: 'café' });
  expect(warn.mock.calls[0][0]).toMatch(/line 2, column 7, so it is read as Windows-1252/);
  warn.mockRestore();
});

test('YAML merges, keeps dates as text, and may be in flow style or end with ---', () => {
  const text = 'base: &base { on: 2024-01-02, no: yes }\nmore:\n  <<: *base\n  no: 1\n---\n';
  expect(read(text).more).toEqual({ on: '2024-01-02', no: 1 });
  expect(read('{ a: [b] }')).toEqual({ a: ['b'] });
});

test.each(['{ "__proto__": { "a": 1 } }', '__proto__: { a: 1 }', '<<: { __proto__: { a: 1 } }'])(
  '__proto__ is data in %s',
  (text) => {
    const data = read(text);
    expect(Object.entries(data)).toEqual([['__proto__', { a: 1 }]]);
    expect(data.a).toBeUndefined();
  },
);

const nested = (depth, inner = '') => '['.repeat(depth) + inner + ']'.repeat(depth);
const laughs = Array.from(
  { length: 9 },
  (_, level) => `l${level + 1}: &l${level + 1} [${Array(10).fill(`*l${level}`).join(', ')}]`,
);

test.each([
  ['a missing comma', '{\r\n "a": 1\r\n "b": 2 }', /line 3, column 2: a comma is missing/],
  ['a comment in JSON', '// pets\n{ "a": 1 }', /line 1, column 1: JSON has no comments/],
  ['bad indentation', 'a:\n  b: 1\n c: 2', /line 3, column 2: bad indentation/],
  ['a repeated key', 'a: 1\na: 2', /line 2, .*duplicate/],
  ['an unknown alias', 'a: 1\nb: *c', /line 2, .*alias/],
  ['a tag for code', 'a: !!js/function "() => 1"', /line 1, .*unknown/],
  ['two documents', 'a: 1\n---\nb: 2', /holds 2 documents/],
  ['an endless alias', 'a: &a\n  b: *a', /line 2, .*\*a lies inside/],
  ['too many aliases', ['l0: &l0 ha', ...laughs].join('\n'), /line 7, .*1,000,000 values/],
  ['deep JSON', `{"a":\n${nested(200)}}`, /line 2, .*200 levels/],
  ['very deep, broken JSON', `{"a":${'['.repeat(1e5)}`, /200 levels/],
  ['deep YAML', `a: ${nested(200)}`, /200 levels/],
  ['very deep YAML', `a: ${nested(1e5)}`, /200 levels/],
  ['depth through aliases', `a: &a ${nested(150)}\nb: ${nested(50, '*a')}`, /line 2, .*200 levels/],
  ['nothing', ' \n', /is empty/],
  ['a path', './api.yaml', /it is "\.\/api.yaml"\. A path or a URL is not loaded/],
  ['a URL', new URL('http://localhost/api.yaml'), /it is a URL/],
  ['undefined', undefined, /it is undefined/],
  ['a promise', Promise.resolve({}), /Await it/],
  ['UTF-16 read as UTF-8', utf16('\ufeffa: 1').toString(), /Pass the file's bytes/],
])('%s is refused', (_, source, message) => {
  expect(() => read(source)).toThrow(message);
});

test('200 levels are allowed', () => {
  expect(read(`a: ${nested(199)}`)).toEqual(read(`{"a":${nested(199)}}`));
});

test('a file name decides the format', () => {
  expect(read('{ "a": 1, } # fine', 'api.yml')).toEqual({ a: 1 });
  expect(() => read('{ a: 1 }', 'api.json')).toThrow(/api.json, line 1, column 3/);
});

test('a pointer escapes its keys', () => {
  expect(pointerTo(['paths', '/a~b', 0])).toBe('#/paths/~1a~0b/0');
});
