// A mutation is known by its name alone. One that is in doubt is left to a resolver, because a
// wrong guess would destroy data.

import { plain, wordsOf } from '../names';
import { namesId } from '../queries/subjects';
import type { Records } from '../records/records';
import {
  compositeOf,
  fieldsOf,
  inputNames,
  isList,
  type Field,
  type ObjectType,
} from '../schema/fields';
import { COUNT_FIELD } from './payload';
import { typeNamed, typesReturnedBy } from './subject-type';

export type Action = 'create' | 'update' | 'upsert' | 'delete';

export interface Mutation {
  action: Action;
  type: ObjectType;
  /** What follows "by" in the name: "pk" for delete_posts_by_pk, "email" for updateUserByEmail. */
  by: string | undefined;
  /** Whether a filter may select any number of records. */
  isBulk: boolean;
}

const ACTIONS = new Map<string, Action>([
  ['create', 'create'],
  ['add', 'create'],
  ['insert', 'create'],
  ['new', 'create'],
  ['update', 'update'],
  ['edit', 'update'],
  ['modify', 'update'],
  ['patch', 'update'],
  ['upsert', 'upsert'],
  ['delete', 'delete'],
  ['remove', 'delete'],
  ['destroy', 'delete'],
]);

const LEADING_FILLERS = /^((one|many|into|from|new)_)+/;
const TRAILING_FILLERS = /(_(one|many|collection|mutation|items?))+$/;
const BULK = /^(bulk|batch)$/;

/** `addTag(postId, tagId)` and `removeTag(postId, tagId)` change a link, and not the tag. */
function changesLink(records: Records, field: Field, verb: string, type: ObjectType): boolean {
  const idNames = inputNames(field)
    .filter((name) => /(^id|Id|ID|_id)s?$/.test(name) && !/^client_?mutation/i.test(name))
    .map((name) => name.replace(/s$/, ''));
  const own = idNames.filter((name) => namesId(records, type, name));
  if (verb === 'add') return own.some((name) => name !== 'id');
  return verb === 'remove' && idNames.length > own.length;
}

/** Whether a mutation's answer, or else its name, has room for several records. */
function isBulk(records: Records, field: Field, noun: string): boolean {
  if (isList(field.type)) return true;
  if (typesReturnedBy(records, field).length > 0) return false;
  const isPlural = records.server.inflector.singularize(noun) !== noun;
  const givesCount = fieldsOf(compositeOf(field)).some(({ name }) => COUNT_FIELD.test(plain(name)));
  return (
    isPlural || givesCount || wordsOf(field.name).some((word) => word === 'many' || BULK.test(word))
  );
}

export function recognise(records: Records, field: Field): Mutation | undefined {
  const words = wordsOf(field.name).filter((word) => !BULK.test(word));
  const verb = [words[0], words.at(-1)].find((word) => ACTIONS.has(word!));
  if (!verb) return;
  const rest = (verb === words[0] ? words.slice(1) : words.slice(0, -1)).join('_');
  const [noun = '', by] = rest.split('_by_');
  const bare = noun.replace(LEADING_FILLERS, '');
  const type = [noun, bare, bare.replace(TRAILING_FILLERS, '')]
    .map((each) => typeNamed(records, each, field))
    .find(Boolean);
  if (!type || changesLink(records, field, verb, type)) return;

  const returned = typesReturnedBy(records, field);
  if (returned.length > 0 && !returned.includes(type)) return;
  return { action: ACTIONS.get(verb)!, type, by, isBulk: isBulk(records, field, noun) };
}
