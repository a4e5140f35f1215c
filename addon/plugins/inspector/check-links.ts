import type { DbState } from '../../db/db';
import type { Row } from '../../db/entry';
import type { Association, ModelType } from '../../orm/definitions/model-type';
import { modelTypes } from '../../orm/reflection';
import { idIn, keyFor, keysIn, keyText, typeIn } from '../../orm/rows/keys';
import type { Schema } from '../../orm/schema';
import { shown } from '../../support/errors';
import { cached, getOwn } from '../../support/objects';
import { otherSideOf } from './link-sides';

// These checks read data that is not in the db, so that a refused import never touches it.

interface Link {
  association: Association;
  row: Row;
  key: unknown;
  /** Undefined if there is no such record. */
  target: { type: ModelType; row: Row } | undefined;
}

const rowsOf = (tables: DbState, type: ModelType): Row[] =>
  getOwn(tables, type.collectionName)?.rows ?? [];

function linksIn(schema: Schema, tables: DbState): Link[] {
  const indexes = new Map<ModelType, Map<string, Row>>();
  const indexOf = (type: ModelType): Map<string, Row> =>
    cached(indexes, type, () => new Map(rowsOf(tables, type).map((row) => [row.id, row])));

  function targetOf(association: Association, key: unknown): Link['target'] {
    const type = typeIn(association, key);
    const row = type && indexOf(type).get(idIn(association, key));
    return row && { type, row };
  }

  const associations = modelTypes(schema).flatMap((type) => type.linkOrder);
  return associations.flatMap((association) =>
    rowsOf(tables, association.owner).flatMap((row) =>
      keysIn(association, row).map((key) => {
        return { association, row, key, target: targetOf(association, key) };
      }),
    ),
  );
}

function placeOf({ association: { owner, foreignKey }, row }: Link): string {
  return `In ${owner.collectionName} "${row.id}": ${owner.name}.${foreignKey}`;
}

/** Describes the first foreign key that has the wrong shape or points at no record. */
export function findBrokenKey(schema: Schema, tables: DbState): string | undefined {
  for (const link of linksIn(schema, tables)) {
    const { isList, foreignKey } = link.association;
    const value = link.row[foreignKey];
    if (Array.isArray(value) !== isList) {
      return `${placeOf(link)} takes ${isList ? 'an array of ids' : 'one id'}, not ${shown(value)}.`;
    }
    if (!link.target) {
      return `${placeOf(link)} holds ${shown(link.key)}, but there is no such record. Add it, or clear the key.`;
    }
  }
  return undefined;
}

/** Describes the first link whose other side says otherwise. A side that is left out says nothing. */
export function findOneSidedLink(schema: Schema, tables: DbState): string | undefined {
  const keySets = new Map<readonly unknown[], Set<string>>();
  for (const link of linksIn(schema, tables)) {
    const { association, row, target } = link;
    const inverse = target && otherSideOf(association, target.type);
    if (!inverse || target.row[inverse.foreignKey] === undefined) continue;

    const textOfKey = (key: unknown): string => keyText(inverse, key);
    const back = cached(
      keySets,
      keysIn(inverse, target.row),
      (keys) => new Set(keys.map(textOfKey)),
    );
    if (back.has(textOfKey(keyFor(inverse, association.owner, row.id)))) continue;
    return (
      `${placeOf(link)} holds ${shown(link.key)}, but in ${target.type.collectionName} ` +
      `"${target.row.id}", ${inverse.foreignKey} is ${shown(target.row[inverse.foreignKey])}. ` +
      'The two sides of a link must agree.'
    );
  }
  return undefined;
}
