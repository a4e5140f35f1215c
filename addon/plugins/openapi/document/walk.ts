import { pointerTo } from '../../../documents/pointer';
import { fail } from '../../../support/errors';
import { isObject, type Attrs } from '../../../support/objects';
import { isRef, keysOf, type Refs } from './refs';

/** An object of a document, and the way to it. */
export interface Place {
  value: Attrs;
  keys: string[];
  parent?: Place;
  /** Whether its keys are names that the author chose, and so no keywords. */
  holdsNames?: boolean;
}

const NAME_MAPS = new Set([
  ...['properties', 'patternProperties', 'dependentSchemas', 'schemas', 'definitions', '$defs'],
  ...['responses', 'headers', 'examples', 'parameters', 'requestBodies', 'securitySchemes'],
]);

/** These hold data or prose, in which "$ref" means nothing, or describe calls that are never made. */
const UNREAD = new Set([
  ...['example', 'value', 'default', 'enum', 'const', 'description', 'info', 'tags'],
  ...['callbacks', 'webhooks', 'links'],
]);

function isRead(key: string, value: unknown): boolean {
  const isListOfData = key === 'examples' && Array.isArray(value);
  return !UNREAD.has(key) && !key.startsWith('x-') && !isListOfData;
}

export function pointerOf(place: Place): string {
  const keys: string[] = [];
  for (let at: Place | undefined = place; at; at = at.parent) keys.unshift(...at.keys);
  return pointerTo(keys);
}

/** Visits each object under `start` once. `visit` may return one more place to go on from. */
export function walk(start: Place, visit: (place: Place) => Place | void): void {
  const seen = new Set<object>();
  const waiting = [start];
  for (let place = waiting.pop(); place; place = waiting.pop()) {
    if (seen.has(place.value)) continue;
    seen.add(place.value);
    const further = visit(place);
    if (further) waiting.push(further);
    for (const key of Object.keys(place.value)) {
      const value = place.value[key];
      if (!isObject(value) || !(place.holdsNames || isRead(key, value))) continue;
      const holdsNames = !place.holdsNames && NAME_MAPS.has(key);
      waiting.push({ value, keys: [key], parent: place, holdsNames });
    }
  }
}

function whyUnresolved(ref: string): string {
  if (ref.startsWith('#')) return 'points at nothing in the document. Correct it.';
  if (/^([a-z][a-z\d+.-]+:)?\/\//i.test(ref)) {
    return 'is remote, and nothing is ever fetched. Copy what it points at into the document.';
  }
  return 'is in another file. Join the files with readOpenApi, or serve them with morgana serve.';
}

/** Throws for a `$ref` that an operation needs and that cannot be followed. */
export function checkRefs(document: Attrs, refs: Refs): void {
  const followed = new Set<string>();
  walk({ value: document.paths as Attrs, keys: ['paths'] }, (place) => {
    if (!isRef(place.value) || followed.has(place.value.$ref)) return;
    const ref = place.value.$ref;
    followed.add(ref);
    const target = refs.target(ref);
    if (target === undefined) {
      fail('bad-document', `The $ref "${ref}" at ${pointerOf(place)} ${whyUnresolved(ref)}`);
    }
    // This throws for $refs that only lead to each other.
    refs.follow(target);
    if (isObject(target)) return { value: target, keys: keysOf(ref), holdsNames: place.holdsNames };
  });
}
