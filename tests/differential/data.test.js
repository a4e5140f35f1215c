// Runs generated db, ORM and factory operations on this engine and on miragejs, and compares the
// results, the model instances and the db. MORGANA_RUNS and MORGANA_SEED choose the sequences.
import { readFileSync } from 'node:fs';
import * as morgana from 'ember-cli-morgana';
import fc from 'fast-check';
import * as mirage from 'reference-miragejs';
import { expect, test } from 'vitest';
import { compare, compareExactly, underQuirks } from './data-compare.js';
import { INTENDED } from './data-differences.js';
import { steps } from './data-operations.js';
import { schemas } from './data-schemas.js';
import { KINDS_OF_CALLS, KINDS_OF_SEEDING, tallyOf } from './quirk-differences.js';

const numRuns = Number(process.env.MORGANA_RUNS ?? 2000);
const seed = Number(process.env.MORGANA_SEED ?? 1);

const sequences = fc.record({
  links: schemas,
  steps,
  watched: fc.constantFrom(false, false, true),
});

function check(engine, options) {
  const tally = { steps: 0, same: 0, differences: {} };
  const property = fc.property(sequences, (sequence) => {
    const { agreed, verdict, report } = compare([engine, mirage], sequence);
    if (report) {
      const { links, lines, found } = report;
      throw new Error(`The engines differ: ${JSON.stringify({ links, lines, found }, null, 1)}`);
    }
    tally.steps += agreed;
    if (verdict) tally.differences[verdict] = (tally.differences[verdict] ?? 0) + 1;
    else tally.same++;
  });
  fc.assert(property, { seed, numRuns, includeErrorInReport: true, ...options });
  return tally;
}

test('operations come out as in miragejs', { timeout: 60_000 + numRuns * 50 }, () => {
  const tally = check(morgana);
  if (process.env.MORGANA_RUNS) console.info(tally);
  // A fault that hid behind an intended difference would make that one common.
  const { 'a quirk': quirks, ...others } = tally.differences;
  expect(tally.same + quirks).toBeGreaterThan(numRuns * 0.94);
  expect(quirks).toBeLessThan(numRuns * 0.08);
  expect(Math.max(...Object.values(others))).toBeLessThan(numRuns * 0.04);
});

function tallyUnderQuirks(engine, count) {
  const outcomeOf = (sequence) => compareExactly([underQuirks(engine), mirage], sequence);
  return tallyOf(fc.sample(sequences, { seed, numRuns: count }).map(outcomeOf));
}

test('under quirks, nearly all come out the very same', { timeout: 60_000 + numRuns * 50 }, () => {
  const tally = tallyUnderQuirks(morgana, numRuns);
  if (process.env.MORGANA_RUNS) console.info(tally);
  expect(tally.same).toBeGreaterThan((numRuns - tally.crash) * 0.98);
  expect(tally.crash).toBeLessThan(numRuns * 0.07);
  expect(tally.unexplained ?? 0).toBeLessThanOrEqual(numRuns / 1000);
});

test.each([
  ['links only one side', (options) => ({ ...options, inverse: null })],
  ['destroys linked records', (options) => ({ ...options, dependent: 'destroy' })],
])('the comparison notices an engine that %s', (_, change) => {
  const hasMany = (...args) => morgana.hasMany(...args.slice(0, -1), change(args.at(-1)));
  expect(() => check({ ...morgana, hasMany }, { numRuns: 2000, endOnFailure: true })).toThrow(
    'The engines differ',
  );
  // The kinds are not so wide that they would explain such a fault.
  expect(tallyUnderQuirks({ ...morgana, hasMany }, 2000).unexplained).toBeGreaterThan(2);
});

test('the migration guide names every intended difference', () => {
  const guide = readFileSync(new URL('../../docs/migrating.md', import.meta.url), 'utf8');
  const text = guide.replaceAll('`', '').replace(/\s+/g, ' ').toLowerCase();
  const names = Object.keys({ ...INTENDED, ...KINDS_OF_CALLS, ...KINDS_OF_SEEDING });
  expect(names.filter((name) => !text.includes(name.toLowerCase()))).toEqual([]);
});
