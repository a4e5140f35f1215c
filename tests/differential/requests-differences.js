import { isDeepStrictEqual } from 'node:util';
import { withoutAddedLinkage, withoutRepeats } from './serializers-differences';
import { dash, foreignKey } from './serializers-schema';

const failed = ({ status }) => status === 500 || status === 'never answered';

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

  'JSON:API lists a resource once': ({ ours, theirs }) =>
    theirs.payload?.data &&
    isDeepStrictEqual(ours, { ...theirs, payload: withoutRepeats(theirs.payload) }),

  'JSON:API links every step of a dotted include': ({ step, ours, theirs }) => {
    if (!step.url.includes('.') || !theirs.payload?.data || !ours.payload?.data) return false;
    const once = withoutRepeats(theirs.payload);
    return isDeepStrictEqual(
      { ...ours, payload: withoutAddedLinkage(ours.payload, once) },
      { ...theirs, payload: once },
    );
  },
};
