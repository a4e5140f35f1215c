import { readFileSync } from 'node:fs';
import { Model } from 'ember-cli-morgana';
import { QUIRK_BEHAVIOURS, STRICT_BEHAVIOURS } from 'ember-cli-morgana/support/behaviours';
import { expect, test } from 'vitest';
import { expectError, start } from './support.js';

test('quirks with strict is an error, also in a later call', () => {
  expectError(() => start({ quirks: true, strict: true }), 'bad-option', 'Remove one');
  const server = start({ quirks: true });
  expectError(() => server.config({ strict: true, models: { pot: Model } }), 'bad-option');
  expect([server.quirks, server.strict, server.db.dump()]).toEqual([true, false, {}]);
});

test.each([
  ['Strict', STRICT_BEHAVIOURS],
  ['Quirks', QUIRK_BEHAVIOURS],
])("the manual's table under %s has each behaviour", (heading, names) => {
  const page = readFileSync(new URL('../../../docs/modes.md', import.meta.url), 'utf8');
  const section = page.split(/^## /m).find((part) => part.startsWith(heading));
  const listed = [...section.matchAll(/^\| `(\w+)` /gm)].map(([, name]) => name);
  expect(listed.toSorted()).toEqual(names.toSorted());
});
