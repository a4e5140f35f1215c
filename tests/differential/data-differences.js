// The only ways in which the data layers may differ. docs/migrating.md names each of them.
// Each is asked about one differing value, with the `facts` that data-compare.js gathers.
import { isDeepStrictEqual as same } from 'node:util';
import {
  hasBareKey,
  hasFewer,
  instanceAt,
  isUnreadable,
  linkAt,
  listOf,
  valueAt,
} from './data-facts.js';

export const INTENDED = {
  'a quirk': goesAwayUnderQuirks,
  'a call that throws may get further or less far': ({ ours, theirs }) =>
    ours.error && theirs.error,
  'a call that crashes Mirage may work': mirageCrashes,
  'both sides of a link are kept right': leavesFewerOneSidedLinks,
  'no key dangles after a destroy': leavesFewerDanglingKeys,
  'an instance that is saved shows the stored record': showsStoredRecord,
  'a stale instance saves only what it changed': keepsOthersChanges,
  'a destroyed instance keeps its keys': isInDestroyedInstance,
  'a list keeps its order when another record changes': differsOnlyInOrder,
  'an attribute that a record gains is a property of its instances': setsGainedAttribute,
  'another inverse may be picked': involvesDisputedInverse,
  'links in memory may be saved at another moment': concernsUnsavedLinks,
};

function goesAwayUnderQuirks({ seenUnderQuirks, ours, isNoWorse }, { path, theirs }) {
  if (!same(valueAt(seenUnderQuirks, path), theirs)) return false;
  return isNoWorse || ours.error;
}

function mirageCrashes({ links, ours, theirs, isNoWorse }, difference) {
  const hasFailed = theirs.error || isUnreadable(difference.theirs);
  const hasLostType = hasBareKey(theirs.seen.db, links) && !hasBareKey(ours.seen.db, links);
  return !ours.error && (hasLostType || (hasFailed && isNoWorse));
}

function leavesFewerOneSidedLinks({ ours, theirs, ourFlaws, theirFlaws }) {
  const isBetter = (when, kind) => ourFlaws[when][kind] < theirFlaws[when][kind];
  if (ours.error || theirs.error) return false;
  return (
    isBetter('before', 'oneSided') ||
    isBetter('after', 'oneSided') ||
    isBetter('after', 'oneSidedRows')
  );
}

function leavesFewerDanglingKeys({ links, calls, ours, ourFlaws, theirFlaws }, difference) {
  const { path } = difference;
  const hasRemoved = calls.some(({ method }) => ['destroy', 'remove'].includes(method));
  const isInMemory = path[0] === 'result' || (path[0] === 'states' && linkAt(links, path));
  const isDropped =
    hasRemoved && isInMemory && (hasFewer(difference) || isUnreadable(difference.ours));
  return !ours.error && (isDropped || ourFlaws.after.dangling < theirFlaws.after.dangling);
}

function showsStoredRecord({ ours }, { path }) {
  const { state, row } = instanceAt(ours.seen, path);
  return row && Object.keys(row).every((key) => same(row[key], state.attrs[key]));
}

/** Mirage had a stale instance, and where the dbs now differ, ours is as it was before the call. */
function keepsOthersChanges({ before, ours, theirs, theirFlaws }, difference) {
  const { stale, oneSided } = theirFlaws.before;
  if (ours.error || stale + oneSided === 0 || same(ours.seen.db, theirs.seen.db)) return false;
  const { path } = difference;
  const isInOldRow = path[0] === 'db' && valueAt(before, path.slice(0, 3));
  if (!isInOldRow) return true;

  const [old, now, other] = [valueAt(before, path), difference.ours, difference.theirs];
  const has = (keys, key) => listOf(keys).some((each) => same(key, each));
  const isAsBefore = (key) => has(now, key) === has(other, key) || has(now, key) === has(old, key);
  return same(now, old) || (Array.isArray(now) && [...now, ...listOf(other)].every(isAsBefore));
}

function isInDestroyedInstance({ ours, calls }, { path }) {
  const { state, row } = instanceAt(ours.seen, path);
  return calls.some(({ method }) => method === 'destroy') && state?.attrs.id && !row;
}

function differsOnlyInOrder({ before }, { path, ours, theirs }) {
  const hasSameItems = Array.isArray(ours) && same(ours.toSorted(), theirs?.toSorted?.());
  return hasSameItems && (path[0] !== 'db' || same(ours, valueAt(before, path)));
}

function setsGainedAttribute({ call: { on, method, args }, theirs }) {
  const isIgnoredByMirage = () => theirs.seen.states[on[0].index].attrs.title !== args[1];
  return method === '=' && args[0] === 'title' && isIgnoredByMirage();
}

/** Whether the engines pick different inverses for a reason that the guide gives. */
function isPickedOtherwise({ link, ours, theirs }) {
  if (ours === theirs) return false;
  const isRuledOut = !ours && (link.inverse === null || theirs.inverse === null);
  const isPolymorphic =
    ours?.polymorphic && (!theirs || ours.inverse === link.name || link.inverse === ours.name);
  return theirs === 'throws' || isRuledOut || isPolymorphic;
}

/** The sequence touches a link for which Mirage picks another inverse, or one that is not mutual. */
function involvesDisputedInverse({ picks, calls, ours, theirs }, { path }) {
  const isPassedOn = ({ link, theirs: inverse }) => {
    const ways = picks.filter((back) => back.link === inverse).map((back) => back.theirs);
    return !ways.includes(link) && ways.some((way) => way?.name);
  };
  const isDisputed = (pick) => isPickedOtherwise(pick) || isPassedOn(pick);
  const isUnclear = (pick) => pick.ours === 'throws' && /is unclear/.test(ours.error);

  const words = JSON.stringify([path, calls]).toLowerCase();
  // These two traits set links of their own.
  const usesTrait = /filled|owned/.test(JSON.stringify(calls.at(-1)));
  const isTouched = (link) => link?.stem && (usesTrait || words.includes(link.stem.toLowerCase()));
  const onlyOneThrows = Boolean(ours.error) !== Boolean(theirs.error);
  return picks.some(
    (pick) =>
      isUnclear(pick) ||
      (isDisputed(pick) && (onlyOneThrows || Object.values(pick).some(isTouched))),
  );
}

/** An instance held a link that was not saved, and only links, or records to link to, differ. */
function concernsUnsavedLinks({ links, calls, watched, ours, isNoWorse }, difference) {
  const { path } = difference;
  const holdsLink = ({ on, method, args }) =>
    /^new./.test(method) ||
    (method === '=' && args[0] !== 'title') ||
    (watched && /^create(?!List)./.test(method)) ||
    JSON.stringify(args).includes(JSON.stringify(on[0]));
  const isEmptyListRead = watched && same(difference.ours, []) && difference.theirs === null;
  const isExtraRow = path[0] === 'db' && path.length === 3 && difference.theirs === undefined;
  const isLink = linkAt(links, path) || path.includes('models') || calls.at(-1).method === '.';
  const isExcused = isEmptyListRead || (calls.some(holdsLink) && (isLink || isExtraRow));
  return !ours.error && isNoWorse && isExcused;
}
