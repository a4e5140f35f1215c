import { MAX_DEPTH, TOO_DEEP } from '../../../documents/limits';
import { pointerTo } from '../../../documents/pointer';
import { readDocument } from '../../../documents/read-document';
import { fail, shown } from '../../../support/errors';
import { isObject, type Attrs } from '../../../support/objects';
import { readExample, type Example } from './read-example';
import { enabledRows, type Variables } from './variables';

type Keys = (string | number)[];

/** The saved examples of a collection, in its order. The environment wins over its variables. */
export function readCollection(source: unknown, name: string, environment: Variables): Example[] {
  const document = readDocument(source, name);
  // Postman's API puts an envelope around what the app exports.
  const envelope = isObject(document['collection']) ? ['collection'] : [];
  const collection = (envelope.length > 0 ? document['collection'] : document) as Attrs;
  if (!Array.isArray(collection['item'])) {
    const remedy = collection['requests']
      ? ' It is in format 1: export it as Collection v2.1.'
      : '';
    fail(
      'bad-collection',
      `${name} is not a Postman collection: it has no list at #/item.${remedy}`,
    );
  }

  const failAt = (keys: Keys, problem: string): never =>
    fail('bad-collection', `${name}, at ${pointerTo(keys)}: ${problem}.`);

  const objectsAt = (parent: Attrs, keys: Keys, key: string): [Attrs, Keys][] => {
    const list = parent[key] ?? [];
    if (!Array.isArray(list))
      return failAt([...keys, key], `a list is expected, not ${shown(list)}`);
    return list.map((value, index) => {
      const place = [...keys, key, index];
      return isObject(value)
        ? [value, place]
        : failAt(place, `an object is expected, not ${shown(value)}`);
    });
  };

  let requestCount = 0;
  const examplesIn = (item: Attrs, keys: Keys, inherited: Variables): Example[] => {
    if (keys.length > MAX_DEPTH) failAt(keys.slice(0, 2), TOO_DEEP);
    const { request, variable = item['variables'] } = item;
    if (request) requestCount++;
    const variables = new Map([...inherited, ...enabledRows(variable), ...environment]);
    const own = objectsAt(item, keys, 'response').map(([saved, at]) =>
      readExample(saved, { request, variables, fail: (problem) => failAt(at, problem) }),
    );
    const below = objectsAt(item, keys, 'item').flatMap(([child, at]) =>
      examplesIn(child, at, variables),
    );
    return [...own, ...below];
  };

  const examples = examplesIn(collection, envelope, new Map());
  if (examples.length > 0) return examples;
  const requests = requestCount === 1 ? '1 request' : `${requestCount} requests`;
  return fail(
    'no-examples',
    `${name} has ${requests} but no saved examples, so there is nothing to answer with. ` +
      'In Postman, save a response as an example of each request, and export the collection again.',
  );
}
