// Serializes generated data with miragejs and with this engine, and compares the payloads.
// MORGANA_RUNS and MORGANA_SEED choose the samples.
import * as morgana from 'ember-cli-morgana';
import fc from 'fast-check';
import * as mirage from 'reference-miragejs';
import { expect, test } from 'vitest';
import { compare, outcomeOf } from './serializers-differences';
import { samples } from './serializers-samples';

const numRuns = Number(process.env.MORGANA_RUNS ?? 400);
const seed = Number(process.env.MORGANA_SEED ?? 1);

test(
  'payloads equal those of miragejs, key order included, and JSON:API documents are valid',
  { timeout: 60_000 + numRuns * 200 },
  () => {
    const tally = { same: 0 };
    fc.assert(
      fc.property(samples, (sample) => {
        const { ours, theirs, verdict, violations } = compare(morgana, mirage, sample);
        if (!verdict) expect(JSON.stringify(ours, null, 1)).toBe(JSON.stringify(theirs, null, 1));
        expect(violations).toEqual([]);
        tally[verdict] = (tally[verdict] ?? 0) + 1;
      }),
      { numRuns, seed, includeErrorInReport: true },
    );
    if (process.env.MORGANA_RUNS) console.info(tally);
    expect(tally.same).toBeGreaterThan(numRuns * 0.75);
  },
);

test('under quirks, every payload is that of miragejs', { timeout: 60_000 + numRuns * 200 }, () => {
  const createServer = (options) => morgana.createServer({ ...options, quirks: true });
  let compared = 0;
  const property = fc.property(samples, (sample) => {
    const theirs = outcomeOf(mirage, sample);
    if (theirs.error) return;
    const ours = outcomeOf({ ...morgana, createServer }, sample);
    expect(JSON.stringify(ours, null, 1)).toBe(JSON.stringify(theirs, null, 1));
    compared++;
  });
  fc.assert(property, { numRuns, seed, includeErrorInReport: true });
  if (process.env.MORGANA_RUNS) console.info({ compared });
  expect(compared).toBeGreaterThan(numRuns * 0.85);
});
