import { isDeepStrictEqual as same } from 'node:util';
import { Held } from './data-operations.js';
import { camel, capital, keyOf } from './data-schemas.js';

const at = (root, path) => path.reduce((value, key) => value?.[key], root);
const listOf = (value) => [value ?? []].flat();
const has = (keys, key) => listOf(keys).some((other) => same(key, other));
const hasFewer = ({ ours, theirs }) => listOf(ours).length < listOf(theirs).length;
const hasRemoved = (calls) => calls.some(({ method }) => ['destroy', 'remove'].includes(method));
const linkAt = (links, path) =>
  links.find((link) => path.includes(link.name) || path.includes(keyOf(link)));

/** For a difference in, or caused through, a link whose inverses are picked as `test` says. */
const involving =
  (test) =>
  ({ picks, calls, ours, theirs }, { path }) => {
    const words = JSON.stringify([path, calls]).toLowerCase();
    // These two traits set links of their own.
    const isNamed = (link) =>
      link?.stem &&
      (words.includes(link.stem.toLowerCase()) ||
        /filled|owned/.test(JSON.stringify(calls.at(-1))));
    return picks.some(
      (pick) =>
        test(pick, picks) &&
        (Boolean(ours.error) !== Boolean(theirs.error) || Object.values(pick).some(isNamed)),
    );
  };
const disputed = (test) => involving((pick) => pick.ours !== pick.theirs && test(pick));

/** The instance that a path leads into, and its stored row. */
function instanceAt({ seen }, path) {
  const state = at(seen, path.slice(0, path[0] === 'states' ? 2 : path.indexOf('attrs')));
  if (path[0] === 'db' || !state?.attrs) return {};
  return { state, row: seen.db[`${camel(state.model)}s`].find(({ id }) => id === state.attrs.id) };
}

/**
 * The only ways in which the engines may differ. Each is asked about one differing value.
 * docs/migrating.md has a row for each.
 */
export const INTENDED = {
  'a call that throws may get further or less far': ({ ours, theirs }) =>
    ours.error && theirs.error,

  'removing an unknown id removes nothing': ({ call, before, ours }) =>
    call.method === 'remove' && call.args[0] === '99' && same(ours.seen.db, before.db),

  'remove takes a row for its id': ({ call, before, ours }) => {
    const id = call.method === 'remove' && call.args[0]?.[0]?.id;
    const left = before.db[call.on[1]]?.filter((row) => row.id !== String(id));
    return id && same(ours.seen.db[call.on[1]], left);
  },

  'a polymorphic link from a record to itself keeps its type': ({ links, ours, theirs }) => {
    const hasBareKey = ({ db }) =>
      links.some(
        (link) =>
          link.polymorphic &&
          db[`${link.owner}s`].some((row) => listOf(row[keyOf(link)]).includes(row.id)),
      );
    return !ours.error && hasBareKey(theirs.seen) && !hasBareKey(ours.seen);
  },

  'an instance that is saved shows the stored record': ({ ours }, { path }) => {
    const { state, row } = instanceAt(ours, path);
    return row && Object.keys(row).every((key) => same(row[key], state.attrs[key]));
  },

  'a destroyed instance keeps its keys': ({ ours, calls }, { path }) => {
    const { state, row } = instanceAt(ours, path);
    return calls.some(({ method }) => method === 'destroy') && state?.attrs.id && !row;
  },

  'both sides of a link are kept right': ({ ours, theirs, ourFlaws, theirFlaws }) =>
    !ours.error &&
    !theirs.error &&
    (['before', 'after'].some((when) => theirFlaws[when].oneSided > ourFlaws[when].oneSided) ||
      theirFlaws.after.oneSidedRows > ourFlaws.after.oneSidedRows),

  'no key dangles after a destroy': ({ links, calls, ours, ourFlaws, theirFlaws }, difference) => {
    const { path } = difference;
    const isInMemory = path[0] === 'result' || (path[0] === 'states' && linkAt(links, path));
    const isDropped = hasRemoved(calls) && isInMemory && hasFewer(difference);
    return !ours.error && (isDropped || theirFlaws.after.dangling > ourFlaws.after.dangling);
  },

  'the last link that is set has its way on both sides': (
    { links, calls, call, ourFlaws, theirFlaws },
    difference,
  ) => {
    const given = Object(call.args.at(-1));
    const setsSeveral = Object.keys(given).filter((key) => linkAt(links, [key])).length > 1;
    const linksItself = calls.some(({ on, args }) =>
      JSON.stringify(args).includes(JSON.stringify(on[0])),
    );
    return (
      (setsSeveral || linksItself) &&
      linkAt(links, difference.path) &&
      hasFewer(difference) &&
      ourFlaws.after.oneSided <= theirFlaws.after.oneSided
    );
  },

  'an unclear inverse may throw at an earlier call': ({ picks, ours }) =>
    /is unclear/.test(ours.error) &&
    picks.some((pick) => pick.ours === 'throws' && pick.theirs === 'throws'),

  'a stale instance saves only what it changed': (
    { before, ours, theirs, theirFlaws },
    difference,
  ) => {
    const { path } = difference;
    const [old, now, other] = [at(before, path), difference.ours, difference.theirs];
    const isAsBefore = (key) =>
      has(now, key) === has(other, key) || has(now, key) === has(old, key);
    const isLeftAlone =
      path[0] !== 'db' ||
      !at(before, path.slice(0, 3)) ||
      same(now, old) ||
      (Array.isArray(now) && [...now, ...listOf(other)].every(isAsBefore));
    const { stale, oneSided } = theirFlaws.before;
    return !ours.error && !same(ours.seen.db, theirs.seen.db) && stale + oneSided && isLeftAlone;
  },

  'a key to a removed row fails at other calls': ({ calls, ours, theirs }, difference) => {
    const isUnreadable = (value) =>
      value === 'throws' || (Array.isArray(value) && value.includes(null));
    const isRead =
      difference.path[0] === 'states' && [difference.ours, difference.theirs].some(isUnreadable);
    const isNullMember = difference.path.at(-2) === 'models' && difference.theirs === null;
    return hasRemoved(calls) && !ours.error && (theirs.error || isRead || isNullMember);
  },

  'an inverse that is named on one side, or ruled out, is not ambiguous': disputed(
    ({ theirs }) => theirs === 'throws',
  ),

  'inverse: null links nothing': disputed(
    ({ link, ours, theirs }) => !ours && (link.inverse === null || theirs.inverse === null),
  ),

  'a polymorphic inverse is kept from either side': disputed(
    ({ link, ours, theirs }) =>
      ours?.polymorphic && (!theirs || ours.inverse === link.name || link.inverse === ours.name),
  ),

  'an attribute that a record gains is a property of its instances': ({ call, theirs }) =>
    call.args[0] === 'title' &&
    call.method === '=' &&
    theirs.seen.states[call.on[0].index].attrs.title !== call.args[1],

  'a link is not passed on from its inverse to a third association': involving(
    ({ link, theirs }, picks) =>
      theirs?.name &&
      !picks.some((back) => back.link === theirs && back.theirs === link) &&
      picks.some((back) => back.link === theirs && back.theirs?.name),
  ),

  'a record that is put in a list twice may be listed once': (_, { ours, theirs }) => {
    const distinct = (keys) => [...new Set(keys.map((key) => JSON.stringify(key)))];
    return (
      [ours, theirs].every(Array.isArray) &&
      ours.length !== theirs.length &&
      same(distinct(ours), distinct(theirs))
    );
  },

  'a row that was inserted without its keys may gain them later': (_, { path, ours, theirs }) =>
    path[0] === 'db' && /Ids?$/.test(path.at(-1)) && ours === undefined && theirs === null,

  'a link to a record that is being saved is stored': (
    { links, calls },
    { path, ours, theirs },
  ) => {
    const link = linkAt(links, path);
    const wasGiven = ({ method, args }) =>
      method === `new${capital(link.stem)}` ||
      args.some((arg) => arg?.[link.name] instanceof Held) ||
      (args[0] === link.name && args[1] instanceof Held);
    return link && ours && theirs === null && calls.some(wasGiven);
  },

  'an unsaved link that is replaced is dropped on both sides': ({
    links,
    calls,
    found,
    ourFlaws,
    theirFlaws,
  }) => {
    const isDropped = (difference) => {
      const { path } = difference;
      const isLink = linkAt(links, path) || calls.at(-1).method === '.' || path.at(-2) === 'models';
      return path[0] !== 'db' && isLink && hasFewer(difference);
    };
    return (
      isDropped(found[0]) &&
      calls.filter(({ method }) => /^(=|new.)/.test(method)).length > 1 &&
      ourFlaws.after.oneSided <= theirFlaws.after.oneSided
    );
  },

  'a link to itself by id is held by one instance': ({ links, calls, ours }, { path }) => {
    const setsOwnId = ({ on, method, args }) =>
      method === '=' &&
      /Ids?$/.test(args[0]) &&
      listOf(args[1]).some((key) => (key.id ?? key) === ours.seen.states[on[0].index].attrs.id);
    return (linkAt(links, path) || path.includes('models')) && calls.some(setsOwnId);
  },

  'newX leaves the list to be read when it is used': (
    { links, calls, ours, theirs },
    difference,
  ) => {
    const { path } = difference;
    const isMore = listOf(difference.ours).length > listOf(difference.theirs).length;
    return (
      path[0] !== 'db' &&
      isMore &&
      same(ours.seen.db, theirs.seen.db) &&
      (linkAt(links, path) || path.includes('models')) &&
      calls.some(({ method }) => /^new./.test(method))
    );
  },

  'an empty list that was read is stored as []': ({ watched }, { ours, theirs }) =>
    watched && same(ours, []) && theirs === null,

  'unsaved models are told apart in a list': ({ links, ours, before }, { path }) => {
    const link = linkAt(links, path);
    const listed = link?.many && instanceAt(ours, path).state?.[link.name];
    const unsaved = listOf(listed).filter((label) => /^model:[^(]+$/.test(label));
    return unsaved.length && before.states.filter(({ isNew }) => isNew).length + unsaved.length > 2;
  },

  'a list keeps its order when another record changes': ({ before }, { path, ours, theirs }) =>
    Array.isArray(ours) &&
    same(ours.toSorted(), theirs?.toSorted?.()) &&
    (path[0] !== 'db' || same(ours, at(before, path))),

  'instances of one record that are saved together keep all their links': (
    { call, ourFlaws },
    { path, ours, theirs },
  ) =>
    /^create(List)?$/.test(call.method) &&
    Array.isArray(theirs) &&
    Array.isArray(ours) &&
    /Ids$/.test(path.at(-1)) &&
    theirs.length < ours.length &&
    theirs.every((key) => has(ours, key)) &&
    !ourFlaws.after.oneSidedRows,

  'a save takes along every instance that is linked to it in memory': ({
    watched,
    calls,
    call,
    ours,
    theirs,
    ourFlaws,
    theirFlaws,
  }) => {
    const isUnsavedLink = ({ method, args }) =>
      /^new./.test(method) ||
      (method === '=' && args[0] !== 'title') ||
      (watched && /^create(?!List)./.test(method));
    return (
      calls.slice(0, -1).some(isUnsavedLink) &&
      ['save', 'update', 'create'].includes(call.method) &&
      !ours.error &&
      !same(ours.seen.db, theirs.seen.db) &&
      ourFlaws.after.oneSidedRows <= theirFlaws.after.oneSidedRows
    );
  },

  'a new link releases the stored partner, not the remembered one': (
    { links, ourFlaws, theirFlaws },
    { path, ours, theirs },
  ) =>
    linkAt(links, path)?.many === false &&
    (ours === null || theirs === null) &&
    theirFlaws.before.stale &&
    theirFlaws.before.oneSidedRows &&
    ourFlaws.after.oneSidedRows <= theirFlaws.after.oneSidedRows,
};
