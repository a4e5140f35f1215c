// Finds the records in a body, which may wrap them: { article }, { data: [], links } and the like.

import { memoize } from '../../../support/memoize';
import type { Schema } from '../schemas/schema';
import { propertiesOf, shapeOf, variantsOf } from '../schemas/shape';
import { plain } from './names';

export interface Located {
  /** The way from the body to the record, or to the list. */
  keys: string[];
  record: Schema;
}

export interface LocatedList extends Located {
  /** The way from an item of the list to its record. */
  itemKeys: string[];
}

const DEEPEST_ENVELOPE = 3;

const WRAPPER =
  /^(data|d|(result|item|record|resource|value|row|object|element|doc|node|edge)s?|payload|response|content|entity|entries|list|hits|embedded|hydra_member|member)$/;

/** What stands beside the records in an envelope. */
const META =
  /^(meta(data)?|links?|included|jsonapi|errors?|warnings?|status(_code)?|code|success|ok|m(essage|sg)s?|object|kind|etag|url|href|timestamp|version|sort|empty|size|number|first|last|self|skip|start|request_id|response_metadata|incomplete_results|odata_\w+)$|(^|_)(count|total|pag(e|es|ing|ination|eable)|next|prev(ious)?|cursor|offset|limit|more)(_|$)/;

const isMeta = memoize((name) => META.test(plain(name)));

const isRecord = (schema: Schema): boolean => propertiesOf(schema).size > 0;

/** The schema of the items, if the value is a list of objects. */
function itemsOf(schema: Schema): Schema | undefined {
  const shape = shapeOf(schema);
  const list = [shape, ...variantsOf(shape)].find(({ type }) => type === 'array');
  return list && isRecord(list.items) ? list.items : undefined;
}

/** The property that holds the content, if `schema` is an envelope. */
function contentOf(
  schema: Schema,
  words: string[],
  canHold: (schema: Schema) => boolean,
): [string, Schema] | undefined {
  const all = [...propertiesOf(schema)];
  const ownIds = ['id', 'uuid', ...words.map((word) => `${word}_id`)];
  if (all.some(([name]) => ownIds.includes(plain(name)))) return undefined;
  const named = all.find(([name, each]) => words.includes(plain(name)) && canHold(each));
  if (named) return named;

  const content = all.filter(([name]) => !isMeta(name));
  const isMostlyMeta = content.length - 1 <= Math.max(all.length - content.length, 1);
  if (!isMostlyMeta) return undefined;
  const mayWrap = (name: string): boolean =>
    content.length === 1 ? name !== 'attributes' : WRAPPER.test(plain(name));
  return content.find(([name, each]) => mayWrap(name) && canHold(each));
}

/** `isField` tells a record's own object from an envelope, where the resource is known. */
export function findRecord(
  body: Schema,
  words: string[],
  isField: (name: string) => boolean = () => false,
): Located | undefined {
  if (!isRecord(body)) return undefined;
  const found: Located = { keys: [], record: body };
  while (found.keys.length < DEEPEST_ENVELOPE) {
    const content = contentOf(found.record, words, isRecord);
    if (!content || isField(content[0])) break;
    found.keys.push(content[0]);
    found.record = content[1];
  }
  return found;
}

export function findList(body: Schema, words: string[], depth = 0): LocatedList | undefined {
  const items = itemsOf(body);
  if (items) {
    const { keys: itemKeys, record } = findRecord(items, words)!;
    return { keys: [], itemKeys, record };
  }
  if (depth === DEEPEST_ENVELOPE) return undefined;
  const [key, content] =
    contentOf(body, words, (each) => !!itemsOf(each)) ?? contentOf(body, words, isRecord) ?? [];
  const inner = content && findList(content, words, depth + 1);
  return inner && { ...inner, keys: [key!, ...inner.keys] };
}
