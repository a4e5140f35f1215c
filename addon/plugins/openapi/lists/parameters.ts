import { getOwn, isPlainObject } from '../../../support/objects';
import type { Call } from '../requests/call';
import { ANYTHING, type Schema } from '../schemas/schema';
import { propertiesOf, shapeOf } from '../schemas/shape';

/** A documented parameter of a list's query. A member of an object counts as one: `page[size]`. */
export interface ListParameter {
  name: string;
  schema: Schema;
  /** Undefined if the request leaves it out. */
  value: unknown;
}

function membersOf({ name, schema, value }: ListParameter, isBracketed: boolean): ListParameter[] {
  const properties = propertiesOf(schema);
  if (!isPlainObject(value) && properties.size === 0) return [{ name, schema, value }];
  const given = isPlainObject(value) ? value : {};
  return [...new Set([...properties.keys(), ...Object.keys(given)])].flatMap((key) => {
    const member = {
      name: isBracketed ? `${name}[${key}]` : key,
      schema: properties.get(key) ?? ANYTHING,
      value: getOwn(given, key),
    };
    // An object that is not given may hold itself.
    return isPlainObject(member.value) ? membersOf(member, true) : [member];
  });
}

export function listParametersOf({ operation, query }: Call): ListParameter[] {
  const all: ListParameter[] = [];
  for (const { name, in: place, schema, style } of operation.details.parameters) {
    if (place !== 'query') continue;
    all.push(...membersOf({ name, schema, value: query.get(name) }, style === 'deepObject'));
  }
  return all;
}

export const valueOrDefault = ({ value, schema }: ListParameter): unknown =>
  value ?? shapeOf(schema).rules.default;
