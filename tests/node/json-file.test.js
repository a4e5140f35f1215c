import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../addon/documents/parse-json';
import { parseJson5 } from '../../node/json-server/files/json5';
import { warnOfLosses } from '../../node/json-server/files/losses';
import { readText } from '../../node/shared/read-text';
import { captured, tempFolder } from './support/setup.js';

const DATA = { cafés: [{ name: 'Crème ⚓ 🌊' }] };
const TEXT = JSON.stringify(DATA, null, 2);

function read(content) {
  const file = path.join(tempFolder({ 'db.json': content }), 'db.json');
  return parseJson(readText(file), file);
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
const encodings = {
  'UTF-8': Buffer.from,
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32(),
};

test.each(Object.entries(encodings))('%s reads the same with a BOM and with CRLF', (_, encode) => {
  for (const text of [TEXT, `\ufeff${TEXT}`, `\ufeff${TEXT.replaceAll('\n', '\r\n')}\r\n`]) {
    expect(read(encode(text))).toEqual(DATA);
  }
});

test('Windows-1252 is read, with a warning', () => {
  const warnings = captured('warn');
  expect(read(Buffer.from('{\n"a": "cr\xe8me \x80"}', 'latin1'))).toEqual({ a: 'crème €' });
  expect(warnings()).toMatch('not UTF-8 at line 2, column 9, so it is read as Windows-1252');
});

test('damaged UTF-8 and UTF-16 are refused rather than misread', () => {
  const damaged = Buffer.concat([Buffer.from('{"é": "'), Buffer.from([0xe8]), Buffer.from('"}')]);
  expect(() => read(damaged)).toThrow('not valid UTF-8 at line 1, column 8');
  expect(() => read(utf16(TEXT).subarray(0, 21))).toThrow('cannot be read as text');
});

test.each([
  ['{\r\n  "a": [1,]\r\n}', 'line 2, column 11: a value is expected'],
  ['{\n  "🌊": 1\n  "b": 2\n}', 'line 3, column 3: a comma is missing'],
  ['\ufeff{ "🌊": nope }', 'line 1, column 8'],
  ["{\n'a': 1 }", "line 2, column 1: 'a' is not JSON; keys and texts need straight double quotes"],
  ['{\n  // note\n}', 'line 2, column 3: JSON has no comments'],
  ['{\u00a0"a": 1 }', 'line 1, column 2: \\u00a0 is not JSON'],
  ['{ "a": [', 'line 1, column 9: a "]" is missing'],
  ['{} {}', 'line 1, column 4: the file should end here'],
  ['', 'line 1, column 1: the file is empty'],
])('the syntax error in %j is placed', (text, message) => {
  expect(() => read(text)).toThrow(`db.json, ${message}`);
});

test('whatever JSON.parse refuses gets a line and a column', () => {
  captured('warn');
  const junk = fc.constantFrom(...'",:[]{}\\\t\n-.e0x \u00a0\u2028\f', '');
  fc.assert(
    fc.property(fc.json({ maxDepth: 2 }), fc.nat(), junk, (json, at, char) => {
      const text = json.slice(0, at % json.length) + char + json.slice((at % json.length) + 1);
      let expected;
      try {
        expected = JSON.parse(text);
      } catch {
        return void expect(() => parseJson(text, 'db.json')).toThrow(/line \d+, column \d+/);
      }
      expect(parseJson(text, 'db.json')).toEqual(expected);
    }),
    { seed: 6, numRuns: 3000 },
  );
});

test('what parsing loses is reported', () => {
  const warnings = captured('warn');
  warnOfLosses('{\n"a": 1,\n"a": 12345678901234567891,\n"b": { "a": 1e30 } }', 'db.json');
  expect(warnings().split('\n')).toEqual([
    expect.stringContaining('line 3, column 1: this "a" replaces an earlier one'),
    expect.stringContaining('line 3, column 6: 12345678901234567891 is too large'),
  ]);
});

const PARSERS = { JSON: parseJson, JSON5: parseJson5 };

test.each(Object.entries(PARSERS))(
  '%s that is nested too deeply is refused by name',
  (_, parse) => {
    const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels);
    expect(JSON.stringify(parse(nested(200), 'db'))).toBe(nested(200));
    for (const levels of [201, 100_000]) {
      expect(() => parse(nested(levels), 'db')).toThrow(/db.*nested more than 200 levels/);
    }
  },
);

test('brackets in the texts and comments of JSON5 are no nesting', () => {
  const brackets = '['.repeat(300);
  expect(parseJson5(`// it's ${brackets}\n{ a: '${brackets}', /* ${brackets} */ }`, 'db')).toEqual({
    a: brackets,
  });
});

test.each(Object.entries(PARSERS))('any %s text is read, or refused with its place', (_, parse) => {
  const piece = fc.constantFrom(
    ...'"\',:[]{}\\\n-.e0 a\0',
    '//',
    '/*',
    '*/',
    '"__proto__"',
    'null',
    '\ud800',
  );
  const outcome = (text) => {
    try {
      return typeof JSON.stringify(parse(text, 'db'));
    } catch (error) {
      return error.message;
    }
  };
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      expect(outcome(pieces.join(''))).toMatch(/^string$|^Morgana: db, line \d+, column \d+: /);
    }),
    { seed: 6, numRuns: 1500 },
  );
});
