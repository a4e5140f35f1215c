// The kinds of result that still differ under `quirks`. docs/migrating.md explains each of them.
// The first kind that fits is taken, so the narrow ones come first.
import { isDeepStrictEqual as same } from 'node:util';
import { linkAt, listOf } from './data-facts.js';
import { camel, keyOf, NAMES } from './data-schemas.js';

/** Each is asked about the first call that differs, with the facts that data-compare.js gathers. */
export const KINDS_OF_CALLS = {
  'an inverse is unclear': ({ wasUnclear }) => wasUnclear,
  'a row lacks its foreign keys': ({ found }) =>
    found.every(({ ours, theirs }) => ours === undefined && theirs === null),
  'a linked row was removed': ({ calls, theirs, theirFlaws }) =>
    calls.some(({ method }) => method === 'remove') &&
    (theirFlaws.after.dangling > 0 || holdsMissingRecord(theirs)),
  'a record is linked to itself': hasSelfLink,
  'inverses do not pair up': ({ picks, found, links }) => {
    const unpaired = unpairedIn(picks.map(({ link, theirs }) => ({ link, inverse: theirs })));
    return found.some(({ path }) => unpaired.has(linkAt(links, path)));
  },
  'a link is not saved yet': ({ calls }) => calls.some(leavesUnsavedLink),
  'one record is linked twice': ({ links, dumps }) =>
    dumps.slice(-2).some((db) => linksTwice(links, db)),
  'an instance is stale': ({ theirFlaws: { before } }) => before.stale + before.oneSided > 0,
  'Mirage stores one side of a link': ({ theirFlaws: { after } }) =>
    after.oneSidedRows + after.dangling > 0,
};

/** The same for the sequences of seeding.test.js, which only create records. */
export const KINDS_OF_SEEDING = {
  'an inverse is unclear': ({ ours }) => !ours,
  'inverses do not pair up': ({ pairs, differing }) => {
    const unpaired = unpairedIn(pairs);
    return differing.some((link) => unpaired.has(link));
  },
  'one record is linked twice': ({ steps }) => namesTwice(steps.at(-1)),
  // An earlier step has changed the row of a record that this one links to.
  'an instance is stale': ({ steps }) => {
    const targetsOf = (given) => given.flatMap(namedIn);
    const changed = steps.slice(0, -1).flatMap(({ given }) => targetsOf(given));
    return targetsOf(steps.at(-1).given).some((target) => changed.includes(target));
  },
};

export const kindOf = (kinds, facts) =>
  Object.keys(kinds).find((name) => kinds[name](facts)) ?? 'unexplained';

/** How often each outcome occurs. */
export function tallyOf(outcomes) {
  const tally = {};
  for (const outcome of outcomes) tally[outcome] = (tally[outcome] ?? 0) + 1;
  return tally;
}

const namedIn = ({ link, targets }) => (link.many ? targets : targets[0]);

export function namesTwice({ given }) {
  const targets = given.flatMap(namedIn);
  return new Set(targets).size < targets.length;
}

/** The links whose inverse does not always have them for its own, together with those inverses. */
function unpairedIn(pairs) {
  const unpaired = new Set();
  for (const { link, inverse } of pairs.filter((pair) => pair.inverse?.name)) {
    const back = pairs.filter((pair) => pair.link === inverse && pair.inverse?.name);
    const isMutual = back.some((pair) => pair.inverse === link);
    if (isMutual) continue;
    for (const each of [link, inverse, ...back.map((pair) => pair.inverse)]) unpaired.add(each);
  }
  return unpaired;
}

/** Mirage shows null, or a model without an id, for a key whose row is gone. */
const holdsMissingRecord = ({ states }) =>
  states.some((state) =>
    Object.values(state).some((value) => Array.isArray(value) && value.includes(null)),
  );

/** Each row's own name, and those of the records that it links to. */
const linkedNames = (links, db) =>
  NAMES.flatMap((name) =>
    db[`${name}s`].map((row) => ({
      own: `${name} ${row.id}`,
      linked: links
        .filter(({ owner }) => owner === name)
        .flatMap((link) =>
          listOf(row[keyOf(link)]).map(
            (key) => `${camel(key.type ?? link.target)} ${key.id ?? key}`,
          ),
        ),
    })),
  );

const linksTwice = (links, db) =>
  linkedNames(links, db).some(({ linked }) => new Set(linked).size < linked.length);

function hasSelfLink({ links, calls, dumps }) {
  const isStored = (db) => linkedNames(links, db).some(({ own, linked }) => linked.includes(own));
  const namesItself = ({ on, args }) => [args].flat(2).some((arg) => same(arg, on[0]));
  return dumps.some(isStored) || calls.some(namesItself);
}

const leavesUnsavedLink = ({ method, args }) =>
  /^new./.test(method) ||
  (method === '=' && args[0] !== 'title') ||
  (method === 'new' && JSON.stringify(args).includes('"index"'));
