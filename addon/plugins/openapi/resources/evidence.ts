// Whether the operations on a path are those of a resource, and what its record looks like.

import type { Inflector } from '../../../support/inflector';
import { jsonIn, type Media } from '../document/media';
import type { Operation } from '../document/operation';
import { pagingRoleOf } from '../lists/roles';
import type { Schema } from '../schemas/schema';
import { findList, findRecord } from './envelopes';
import { areAlike, fieldsOf } from './fields';
import { keyFor } from './keys';
import { firstNamed, ID_NAMES, plain } from './names';
import type { PathGroup } from './path-groups';

export interface Evidence {
  record: Schema;
  isSingleton: boolean;
  /** False for a path that only counts if its records belong to a resource elsewhere. */
  standsAlone: boolean;
}

const mainOf = (content: Media[] = []): Media | undefined => jsonIn(content) ?? content[0];

export function usualMedia(operation: Operation | undefined): Media | undefined {
  if (!operation || operation.usualStatus >= 300) return undefined;
  return mainOf(operation.responseFor(operation.usualStatus)?.content);
}

export const requestMedia = (operation: Operation | undefined): Media | undefined =>
  mainOf(operation?.details.body?.content);

const withMethod = (operations: Operation[], ...methods: string[]): Operation | undefined =>
  operations.find(({ method }) => methods.includes(method));

export function evidenceIn(
  { onCollection, onItem, word }: PathGroup,
  words: string[],
  inflector: Inflector,
): Evidence | undefined {
  const recordIn = (media: Media | undefined): Schema | undefined =>
    media && !findList(media.schema, words) ? findRecord(media.schema, words)?.record : undefined;
  const hasId = (record: Schema): boolean =>
    !!firstNamed(fieldsOf(record).keys(), [...ID_NAMES, ...words.map((each) => `${each}_id`)]);
  const isPlural = inflector.singularize(plain(word)) !== plain(word);

  const index = withMethod(onCollection, 'GET');
  const indexMedia = usualMedia(index);
  const listed = indexMedia && findList(indexMedia.schema, words)?.record;
  const isSingleton = !!withMethod(onCollection, 'PUT', 'PATCH') && !(listed && isPlural);
  const sole = isSingleton && indexMedia && findRecord(indexMedia.schema, words)?.record;
  if (sole) return { record: sole, isSingleton, standsAlone: true };

  const create = withMethod(onCollection, 'POST');
  const [sent, answered] = [recordIn(requestMedia(create)), recordIn(usualMedia(create))];
  const isEcho = sent && answered && fieldsOf(answered).size > 1 && areAlike(sent, answered);
  const created = answered && (isEcho || hasId(answered)) ? answered : undefined;

  if (onItem.length > 0) {
    const showMedia = usualMedia(withMethod(onItem, 'GET'));
    // With a list or a create beside it, a record that holds one list is still a record.
    const isSure = showMedia && (listed || create);
    const shown = isSure ? findRecord(showMedia.schema, words)?.record : recordIn(showMedia);
    const record = shown ?? listed ?? created ?? (showMedia ? undefined : sent);
    if (!record) return undefined;
    // GET /weather/{city} alone is a question, unless its answer has that key.
    const { attribute } = keyFor(
      onItem[0]!.template.names.at(-1)!,
      undefined,
      fieldsOf(record),
      words,
    );
    const isQuestion =
      onCollection.length === 0 && onItem.length === 1 && !fieldsOf(record).has(attribute);
    return { record, isSingleton: false, standsAlone: !isQuestion };
  }
  if (listed) {
    const isPaged = index!.details.parameters.some(({ name }) => pagingRoleOf(name));
    return {
      record: listed,
      isSingleton: false,
      standsAlone: !!create || isPaged || hasId(listed),
    };
  }
  return created && isPlural
    ? { record: created, isSingleton: false, standsAlone: true }
    : undefined;
}
