// Creates linked records on both engines, and looks at what that does to the earlier records.
import { isDeepStrictEqual as same } from 'node:util';
import * as morgana from 'ember-cli-morgana';
import fc from 'fast-check';
import * as mirage from 'reference-miragejs';
import { expect, test } from 'vitest';
import { kindOf, KINDS_OF_SEEDING, namesTwice, tallyOf } from './quirk-differences';
import { dumpsOf, inversesOf, samples } from './seeding-samples';

const numRuns = Number(process.env.MORGANA_RUNS ?? 1500);
const seed = Number(process.env.MORGANA_SEED ?? 1);
const timeout = 60_000 + numRuns * 20;

/** How the engines treat each link of each earlier record, at the first step where they differ. */
function firstDifference(sample, options) {
  const [ours, theirs] = [dumpsOf(morgana, sample, options), dumpsOf(mirage, sample)];
  const at = theirs.findIndex((dump, step) => !same(dump, ours[step]));
  if (at < 1 || !ours[at]) return [];
  return sample.links.flatMap((link) =>
    theirs[at - 1][`${link.owner}s`].flatMap((_, row) => {
      const keysIn = (dump) =>
        [dump[`${link.owner}s`][row][link.key] ?? []]
          .flat()
          .map((key) => (link.polymorphic ? `${key.type} ${key.id}` : `${link.target} ${key}`));
      const [before, mine, other] = [theirs[at - 1], ours[at], theirs[at]].map(keysIn);
      const lost = before.filter((key) => other.includes(key) && !mine.includes(key));
      return { link, lost, gained: mine.filter((key) => !other.includes(key)) };
    }),
  );
}

/** Where two associations take one inverse, or a call names a record twice, the links contradict. */
function isContradictory(sample) {
  const pairs = inversesOf(mirage, sample);
  const sharesInverse = pairs.some((a) =>
    pairs.some((b) => a.inverse === b.inverse && a.link !== b.link),
  );
  return sharesInverse || sample.steps.some(namesTwice);
}

test('a new record takes no link from an earlier one that miragejs leaves', { timeout }, () => {
  const countLosses = (options) =>
    fc
      .sample(samples, { seed, numRuns })
      .filter((sample) => firstDifference(sample, options).some(({ lost }) => lost.length))
      .filter((sample) => !isContradictory(sample)).length;
  // Now and then Mirage takes the link too, and a stale instance that it saves along writes it back.
  expect(countLosses({})).toBeLessThanOrEqual(numRuns / 1000);
  expect(countLosses({ strict: true })).toBeGreaterThan(numRuns / 200);
});

function checkJoins(options) {
  const property = fc.property(samples, (sample) => {
    for (const { link: list, gained } of firstDifference(sample, options)) {
      if (!list.many || !gained.length) continue;
      const entitled = inversesOf(mirage, sample).filter(({ inverse }) => inverse === list);
      const models = entitled.map(({ link }) => link.owner);
      for (const key of gained) expect(models).toContain(key.split(' ')[0]);
    }
  });
  fc.assert(property, { seed, numRuns, includeErrorInReport: true });
}

test('no record joins a list on a guess', { timeout }, () => checkJoins({}));

test('under strict, records do', { timeout }, () => {
  expect(() => checkJoins({ strict: true })).toThrow('Property failed');
});

/** 'same', or the kind of the first difference. */
function outcomeUnderQuirks(sample) {
  const [ours, theirs] = [dumpsOf(morgana, sample, { quirks: true }), dumpsOf(mirage, sample)];
  const at = theirs.findIndex((dump, step) => !same(dump, ours[step]));
  if (at < 0) return 'same';
  const column = (dump, { owner, key }) => dump?.[`${owner}s`].map((row) => row[key]);
  return kindOf(KINDS_OF_SEEDING, {
    ours: ours[at],
    steps: sample.steps.slice(0, at + 1),
    pairs: inversesOf(mirage, sample),
    differing: sample.links.filter(
      (link) => !same(column(ours[at], link), column(theirs[at], link)),
    ),
  });
}

test('under quirks, nearly every db is that of miragejs', { timeout }, () => {
  const tally = tallyOf(fc.sample(samples, { seed, numRuns }).map(outcomeUnderQuirks));
  if (process.env.MORGANA_RUNS) console.info(tally);
  expect(tally.same).toBeGreaterThan(numRuns * 0.975);
  expect(tally.unexplained ?? 0).toBeLessThanOrEqual(numRuns / 1000);
});
