import { isDeepStrictEqual } from 'node:util';
import { withoutAddedLinkage, withoutRepeats } from './serializers-differences';
import { dash, foreignKey } from './serializers-schema';

export const failed = ({ status }) => status === 500 || status === 'never answered';

const refused = ({ status, payload, before, db }, cause) =>
  status === 400 && cause.test(payload.errors[0].detail) && isDeepStrictEqual(db, before);

/** Whether each link that has an inverse is held on both sides. */
function isSymmetric(db, links) {
  const keys = (link, row) =>
    [row[foreignKey(link)] ?? []]
      .flat()
      .map((key) => (key.type ? `${key.type}:${key.id}` : `${dash(link.target)}:${key}`));
  return links.every((link) => {
    const inverse = links.find(({ name }) => name === link.inverse);
    return (
      !inverse ||
      db[`${link.owner}s`].every((row) =>
        db[`${link.target}s`].every(
          (other) =>
            keys(link, row).includes(`${dash(link.target)}:${other.id}`) ===
            keys(inverse, other).includes(`${dash(link.owner)}:${row.id}`),
        ),
      )
    );
  });
}

const unordered = (db) =>
  JSON.stringify(db, (key, value) =>
    key.endsWith('Ids') ? value?.map((each) => JSON.stringify(each)).sort() : value,
  );

/** Whether the outcomes agree once `adjust` has changed our document, and theirs has no repeats. */
function hasSameDocument({ ours, theirs }, adjust) {
  const [mine, other] = [ours, theirs].map(({ payload }) => payload?.inner ?? payload);
  if (!mine?.data || !other?.data) return false;
  const once = withoutRepeats(other);
  return isDeepStrictEqual({ ...ours, payload: adjust(mine, once) }, { ...theirs, payload: once });
}

/** The only ways in which the engines may differ. */
export const INTENDED = {
  'a malformed body gets a 400': ({ step, ours, theirs }) =>
    (!step.body || step.body.malformed) && failed(theirs) && refused(ours, /request body/),

  'a shorthand write that fails gets a 400': ({ step, ours, theirs }) =>
    step.kind !== 'function' && failed(theirs) && refused(ours, /Nothing was changed/),

  'an unknown include gets a 400': ({ step, ours, theirs }) =>
    step.url.includes('nope') && failed(theirs) && refused(ours, /nope/),

  'a polymorphic link to a missing record is refused, not dropped': ({ step, ours }) =>
    step.body?.polymorphic && refused(ours, /no such \{ type, id \}/),

  'both sides of a link are kept right': ({ script: { links }, ours, theirs }) =>
    ours.status === theirs.status && isSymmetric(ours.db, links) && !isSymmetric(theirs.db, links),

  'a polymorphic link from a record to itself keeps its type': ({ script, ours, theirs }) => {
    const hasBareKey = (db) =>
      script.links.some(
        ({ owner, name, polymorphic }) =>
          polymorphic && db[`${owner}s`].some((row) => row[`${name}Id`] === row.id),
      );
    return ours.status < 400 && hasBareKey(theirs.db) && !hasBareKey(ours.db);
  },

  'a record can be taken off its own list': ({ script: { links }, step, ours, theirs }) => {
    const id = /\/(\d)(\?|$)/.exec(step.url)?.[1];
    const listsItself = (db, link) =>
      db[`${step.name}s`]
        .find((row) => row.id === id)
        ?.[foreignKey(link)]?.some((key) => (key.id ?? key) === id);
    const isReflexive = ({ many, owner, target }) =>
      many && owner === step.name && owner === target;
    return (
      ours.status === theirs.status &&
      links
        .filter(isReflexive)
        .some((link) => listsItself(theirs.db, link) && !listsItself(ours.db, link))
    );
  },

  'a record that is put in a list twice is listed once': ({ ours, theirs }) => {
    const once = JSON.stringify(theirs.db, (key, value) =>
      key.endsWith('Ids') && value
        ? [...new Map(value.map((each) => [JSON.stringify(each), each])).values()]
        : value,
    );
    const hadRepeats = !isDeepStrictEqual(JSON.parse(once), theirs.db);
    return (
      hadRepeats && ours.status === theirs.status && isDeepStrictEqual(ours.db, JSON.parse(once))
    );
  },

  "a write leaves the order of other records' lists alone": ({ ours, theirs }) =>
    isDeepStrictEqual({ ...ours, db: unordered(ours.db) }, { ...theirs, db: unordered(theirs.db) }),

  'JSON:API lists a resource once': (outcomes) => hasSameDocument(outcomes, (document) => document),

  'JSON:API links every step of a dotted include': (outcomes) =>
    outcomes.step.url.includes('.') && hasSameDocument(outcomes, withoutAddedLinkage),
};
