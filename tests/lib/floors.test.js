import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FLOORS, isBelow } from '../../lib/floors.js';

test.each([
  ['20.9.0', true],
  ['v20.18.3', true],
  ['18.20.8', true],
  ['20.19.0', false],
  ['20.100.0', false],
  ['22.0.0', false],
])('%s is below 20.19: %s', (version, expected) => {
  expect(isBelow(version, '20.19')).toBe(expected);
});

test('the manual states the same floors', () => {
  const page = readFileSync(new URL('../../docs/api.md', import.meta.url), 'utf8');
  const section = /^## Versions$[^]*?^## /m.exec(page)[0];
  const stated = section.match(/(?<=\| (Node|TypeScript) )[\d.]+(?= +\|$)/gm);
  expect(stated).toEqual(Object.values(FLOORS));
});
