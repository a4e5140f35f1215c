// What `serializeResources` and `serializePatch` send for a record that is being saved.

import { refuseBody } from '../../http/error';
import { inverseOf } from '../../orm/definitions/inverse';
import { type Association, targetOf } from '../../orm/definitions/model-type';
import type { Instance } from '../../orm/instances/model-state';
import { type Attrs, getOwn, isPlainObject } from '../../support/objects';
import type { SerializerRequest } from '../types';

/** The request's body, if it is a JSON object. */
export function jsonBodyOf({ requestBody }: SerializerRequest): Attrs | undefined {
  if (typeof requestBody !== 'string') return undefined;
  try {
    const body: unknown = JSON.parse(requestBody);
    return isPlainObject(body) ? body : undefined;
  } catch {
    // Whatever needs the body refuses it, and says why.
    return undefined;
  }
}

/** The resource object in the request's body, unless it is of another record than `model`. */
export function sentResourceFor(model: Instance, request: SerializerRequest): Attrs | undefined {
  const data = jsonBodyOf(request)?.['data'];
  if (!isPlainObject(data)) return undefined;
  const isSameType = model._type.catalog.typeForKey(data['type']) === model._type;
  const isSameId = data['id'] == null || String(data['id']) === model.id;
  return isSameType && isSameId ? data : undefined;
}

/** Whether the resource object says in full what this relationship holds. */
export function setsRelationship({ relationships }: Attrs, key: string): boolean {
  const relationship = isPlainObject(relationships) && getOwn(relationships, key);
  const hasData = isPlainObject(relationship) && 'data' in relationship;
  return hasData && !unsavedLinksIn(relationship).length;
}

/** Whether a link points at a record that the app has not saved, and that so has only a `lid`. */
function isUnsaved(link: unknown): link is Attrs {
  return isPlainObject(link) && link['id'] == null && link['lid'] != null;
}

/** The links of a sent relationship that point at unsaved records. */
function unsavedLinksIn(relationship: unknown): Attrs[] {
  return isPlainObject(relationship) ? [relationship['data']].flat().filter(isUnsaved) : [];
}

/**
 * Of two new records that point at each other, one has to be saved first. The link is then made
 * when the second is saved. A parent can always go first, so its child need not.
 */
function canWaitFor(association: Association, link: Attrs): boolean {
  const target = targetOf(association) ?? association.owner.catalog.typeForKey(link['type']);
  const inverse = target && inverseOf(association, target);
  if (!inverse) return false;
  return association.isList || !inverse.isList;
}

/** A sent relationship without its links to unsaved records. Refuses a link that would be lost. */
export function withoutUnsavedLinks(association: Association, relationship: unknown): unknown {
  const unsaved = unsavedLinksIn(relationship);
  if (!unsaved.length) return relationship;
  const lost = unsaved.find((link) => !canWaitFor(association, link));
  if (lost) {
    refuseBody(
      `links "${association.name}" to a ${String(lost['type'])} that has a lid but no id. ` +
        'Save that record first.',
    );
  }
  const { data } = relationship as Attrs;
  return { data: Array.isArray(data) ? data.filter((link) => !isUnsaved(link)) : null };
}
