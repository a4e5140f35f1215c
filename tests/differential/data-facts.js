// Small questions about what a player has seen.
import { camel, keyOf } from './data-schemas.js';

export const valueAt = (root, path) => path.reduce((value, key) => value?.[key], root);

export const listOf = (value) => [value ?? []].flat();

export const hasFewer = ({ ours, theirs }) => listOf(ours).length < listOf(theirs).length;

export const isUnreadable = (value) =>
  value === 'throws' || (Array.isArray(value) && value.includes(null));

export const linkAt = (links, path) =>
  links.find((link) => path.includes(link.name) || path.includes(keyOf(link)));

/** Whether a polymorphic key is stored without its type, which throws when it is read. */
export const hasBareKey = (db, links) =>
  links.some(
    (link) =>
      link.polymorphic &&
      db[`${link.owner}s`].some((row) =>
        listOf(row[keyOf(link)]).some((key) => typeof key === 'string'),
      ),
  );

/** The instance that a path leads into, and its stored row. */
export function instanceAt(seen, path) {
  const state = valueAt(seen, path.slice(0, path[0] === 'states' ? 2 : path.indexOf('attrs')));
  if (path[0] === 'db' || !state?.attrs) return {};
  return { state, row: seen.db[`${camel(state.model)}s`].find(({ id }) => id === state.attrs.id) };
}
