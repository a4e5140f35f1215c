import { isDeepStrictEqual } from 'node:util';
import { dash } from './requests-scripts';

const failed = ({ status }) => status === 500 || status === 'never answered';

const refused = ({ status, payload, before, db }, cause) =>
  status === 400 && cause.test(payload.errors[0].detail) && isDeepStrictEqual(db, before);

/** Whether each link that has an inverse is held on both sides. */
function isSymmetric(db, links) {
  const keys = ({ name, many, target }, row) =>
    [row[many ? name.replace(/s$/, 'Ids') : `${name}Id`] ?? []]
      .flat()
      .map((key) => (key.type ? `${key.type}:${key.id}` : `${dash(target)}:${key}`));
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
    step.url.includes('nope') &&
    (failed(theirs) || theirs.payload.data?.length === 0) &&
    refused(ours, /nope/),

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

  'JSON:API lists a resource once': ({ ours, theirs }) => {
    if (!theirs.payload?.data) return false;
    const seen = new Set();
    const once = (list) =>
      list.filter(({ type, id }) => !seen.has(`${type}:${id}`) && seen.add(`${type}:${id}`));
    const { data, included = [] } = theirs.payload;
    const primary = once([data].flat());
    const rest = once(included);
    const payload = {
      data: Array.isArray(data) ? primary : data,
      ...(rest.length && { included: rest }),
    };
    return isDeepStrictEqual(ours, { ...theirs, payload });
  },
};
