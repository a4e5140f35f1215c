import type { Entry } from '../../db/entry';
import { fail, shown } from '../../support/errors';
import type { Attrs } from '../../support/objects';
import { targetOf, type Association, type ModelType } from '../definitions/model-type';

/** What a polymorphic association stores in place of an id. */
export interface TypedKey {
  type: string;
  id: unknown;
}

export interface StoredRecord {
  type: ModelType;
  entry: Entry;
}

/** Some records of one model. */
export interface RecordIds {
  type: ModelType;
  ids: Set<string>;
}

const NO_KEYS: readonly unknown[] = [];

/** The keys in a row's column, for either kind of association. */
export function keysIn(association: Association, attrs: Attrs): readonly unknown[] {
  const value = attrs[association.foreignKey];
  if (value == null) return NO_KEYS;
  return association.isList && Array.isArray(value) ? value : [value];
}

export function keyFor(association: Association, type: ModelType, id: unknown): unknown {
  if (!association.isPolymorphic) return id;
  return association.isList ? { type: type.name, id } : { id, type: type.name };
}

export function idIn(association: Association, key: unknown): string {
  const id = association.isPolymorphic ? (key as TypedKey | null)?.id : key;
  return typeof id === 'string' ? id : String(id);
}

export function typeIn(association: Association, key: unknown): ModelType | undefined {
  if (!association.isPolymorphic) return targetOf(association);
  return association.owner.catalog.typeForKey((key as TypedKey | null)?.type);
}

export function entryAt(association: Association, key: unknown): Entry | undefined {
  return typeIn(association, key)?.store.get(idIn(association, key));
}

export function pointsAt(
  association: Association,
  key: unknown,
  type: ModelType,
  id: string,
): boolean {
  if (key == null || idIn(association, key) !== id) return false;
  return !association.isPolymorphic || typeIn(association, key) === type;
}

export function isKeyTo(association: Association, key: unknown, { type, ids }: RecordIds): boolean {
  return key != null && ids.has(idIn(association, key)) && typeIn(association, key) === type;
}

/** The same text for any two spellings of one key, such as 1 and "1". */
export function keyText(association: Association, key: unknown): string {
  const id = idIn(association, key);
  return association.isPolymorphic ? `${typeIn(association, key)?.name}:${id}` : id;
}

export function refuseDanglingKey(association: Association, key: unknown): never {
  const { ownerModelName, foreignKey, isPolymorphic, modelName, owner } = association;
  if (!isPolymorphic) owner.catalog.requireType(modelName);
  return fail(
    'unknown-id',
    `${ownerModelName}.${foreignKey} holds ${shown(key)}, but there is no such ` +
      `${isPolymorphic ? '{ type, id }' : modelName}. Create that record first, or clear the key.`,
  );
}

/** Throws unless `value` is something that the association's column can hold. */
export function checkKeys(association: Association, value: unknown): void {
  if (value == null) return;
  const { isList, ownerModelName, foreignKey } = association;
  if (Array.isArray(value) !== isList) {
    const wanted = isList ? 'an array of ids' : 'one id';
    fail('bad-link', `${ownerModelName}.${foreignKey} takes ${wanted}, not ${shown(value)}.`);
  }
  if (isList) for (const key of value as unknown[]) checkKey(association, key);
  else checkKey(association, value);
}

function checkKey(association: Association, key: unknown): void {
  if (!entryAt(association, key)) refuseDanglingKey(association, key);
}

export function refuseLinkValue(association: Association, value: unknown): never {
  const { isList, ownerModelName, name, foreignKey } = association;
  fail(
    'bad-link',
    `${ownerModelName}.${name} takes ${isList ? 'an array of models' : 'a model'} or null, ` +
      `but got ${shown(value)}. To link by id, use ${foreignKey}.`,
  );
}
