import type { Row } from '../../../db/entry';
import type { HttpError } from '../../../http/error';
import { shown } from '../../../support/errors';
import { getOwn, type Attrs } from '../../../support/objects';
import { refuseField } from '../requests/problem';
import { isIdLike } from '../resources/names';
import type { Work } from './work';

/** A record that already has a value which no two may share. */
export interface Rival {
  row: Row;
  attribute: string;
  refusal: HttpError;
}

export function rivalFor({ scope, store }: Work, values: Attrs, self?: Row): Rival | undefined {
  const { resource, nesting } = scope.site;
  const siblings = nesting?.heldBy === 'record' && new Set(scope.rows().map(({ id }) => id));
  for (const attribute of resource.uniques.keys()) {
    const value = getOwn(values, attribute);
    if (value == null) continue;
    // A name need only differ from those under the same parent.
    const competes = (id: string): boolean => !siblings || attribute === 'id' || siblings.has(id);
    const row = store
      .withKey(resource, value, attribute)
      .find(({ id }) => id !== self?.id && competes(id));
    if (!row) continue;
    const text = `is ${shown(value)}, which another ${resource.model} has`;
    return { row, attribute, refusal: refuseField(409, attribute, text) };
  }
  return undefined;
}

/** An id never changes, a key is never dropped, and a record never loses its parent. */
export function change(work: Work, row: Row, values: Attrs): Row {
  const { resource } = work.scope.site;
  const isAllowed = ([name, value]: [string, unknown]): boolean => {
    if (resource.uniques.has(name)) return !isIdLike(name) && value != null;
    const isParent = resource.relations.some(
      ({ field, isOwned }) => isOwned && field?.name === name,
    );
    return !isParent || value != null;
  };
  const changes = Object.fromEntries(Object.entries(values).filter(isAllowed));
  const rival = rivalFor(work, changes, row);
  if (rival) throw rival.refusal;
  return work.writes.update(resource, row, changes);
}
