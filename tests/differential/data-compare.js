// Plays one sequence on both engines, step by step, and names the first way in which they differ.
import { isDeepStrictEqual } from 'node:util';
import { INTENDED } from './data-differences.js';
import { hasBareKey } from './data-facts.js';
import { flawsAround, pickedInverses } from './data-flaws.js';
import { plan, spell } from './data-operations.js';
import { Player } from './data-player.js';
import { kindOf, KINDS_OF_CALLS } from './quirk-differences.js';

/** The paths at which two values differ, each with both values. Lists of keys count as one value. */
function differences(ours, theirs, path = []) {
  if (isDeepStrictEqual(ours, theirs)) return [];
  const isLeaf = [ours, theirs].some((side) => !side || typeof side !== 'object');
  if (
    isLeaf ||
    (typeof path.at(-1) === 'string' &&
      (path[0] === 'states'
        ? path.length > 2 && path.at(-1) !== 'attrs'
        : /Ids?$/.test(path.at(-1))))
  )
    return [{ path, ours, theirs }];
  const keys = new Set([...Object.keys(ours), ...Object.keys(theirs)]);
  const found = [...keys].flatMap((key) => differences(ours[key], theirs[key], [...path, key]));
  return found.length ? found : [{ path, ours, theirs }];
}

function observe(player, call, looksAtInstances) {
  const result = player.play(call);
  const error = result === 'throws' ? player.error.message : undefined;
  return { error, seen: { result, db: player.dump(), states: player.states(looksAtInstances) } };
}

export const underQuirks = (engine) => ({
  ...engine,
  createServer: (options) => engine.createServer({ ...options, quirks: true }),
});

/** What the last of the calls shows under `quirks`. */
function replayUnderQuirks(engine, links, played) {
  const player = new Player(underQuirks(engine), links);
  const outcomes = played.map(({ call, looks }) => observe(player, call, looks));
  player.server.shutdown();
  return outcomes.at(-1).seen;
}

/**
 * Gives `{ agreed, verdict }`: how many steps came out the same, and the name of the intended
 * difference that ended the sequence, if any. For any other difference it gives `report` too.
 */
export function compare(engines, { links, steps, watched }) {
  const [ours, theirs] = engines.map((engine) => new Player(engine, links));
  const calls = [];
  const played = [];
  const lines = [];
  try {
    for (const [position, step] of steps.entries()) {
      const before = { db: theirs.dump(), states: theirs.states(false) };
      const call = plan(step, links, theirs.poolNames, before.db);
      if (!call) continue;
      // Reading a list changes what an instance holds, so most sequences do it only at the end.
      const looks = watched || position === steps.length - 1;
      const [got, wanted] = [ours, theirs].map((player) => observe(player, call, looks));
      const made = theirs.pool.length > before.states.length ? `m${before.states.length} = ` : '';
      calls.push(call);
      played.push({ call, looks });
      lines.push(made + spell(call));

      const found = differences(got.seen, wanted.seen);
      if (!found.length && !got.error) continue;
      const agreed = lines.length - (found.length ? 1 : 0);
      if (!found.length) return { agreed };
      const [ourFlaws, theirFlaws] = engines.map((engine) =>
        flawsAround(engine, links, calls, watched),
      );
      const picks = pickedInverses(engines, links);
      // Removing a row leaves the keys to it, whichever row an engine takes.
      const flawsToCompare = call.method === 'remove' ? [] : ['oneSidedRows', 'dangling'];
      const facts = {
        picks,
        found,
        calls,
        watched,
        links,
        call,
        before,
        ours: got,
        theirs: wanted,
        ourFlaws,
        theirFlaws,
        isNoWorse: flawsToCompare.every((kind) => ourFlaws.after[kind] <= theirFlaws.after[kind]),
        seenUnderQuirks: replayUnderQuirks(engines[0], links, played),
      };
      const verdicts = found.map((difference) =>
        Object.keys(INTENDED).find((name) => INTENDED[name](facts, difference)),
      );
      if (verdicts.every(Boolean)) return { agreed, verdict: verdicts[0] };
      return { agreed, report: { ...facts, lines, found: found.filter((_, i) => !verdicts[i]) } };
    }
    return { agreed: lines.length };
  } finally {
    for (const { server } of [ours, theirs]) server.shutdown();
  }
}

function hasCrashed({ error, seen }, links) {
  return (
    Boolean(error) || JSON.stringify(seen.states).includes('"throws"') || hasBareKey(seen.db, links)
  );
}

/** Allows no difference: 'same', 'crash' of miragejs, or the kind of the first difference. */
export function compareExactly(engines, { links, steps, watched }) {
  const players = engines.map((engine) => new Player(engine, links));
  const calls = [];
  const dumps = [];
  let wasUnclear = false;
  try {
    for (const [position, step] of steps.entries()) {
      const call = plan(step, links, players[1].poolNames, players[1].dump());
      if (!call) continue;
      const looks = watched || position === steps.length - 1;
      const [got, wanted] = players.map((player) => observe(player, call, looks));
      calls.push(call);
      dumps.push(got.seen.db, wanted.seen.db);
      wasUnclear ||= /is unclear/.test(got.error);
      if (isDeepStrictEqual(got.seen, wanted.seen)) continue;
      if (hasCrashed(wanted, links)) return 'crash';
      return kindOf(KINDS_OF_CALLS, {
        links,
        calls,
        dumps,
        wasUnclear,
        theirs: wanted.seen,
        found: differences(got.seen, wanted.seen),
        picks: pickedInverses(engines, links),
        theirFlaws: flawsAround(engines[1], links, calls, watched),
      });
    }
    return 'same';
  } finally {
    for (const { server } of players) server.shutdown();
  }
}
