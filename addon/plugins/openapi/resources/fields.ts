import { cached } from '../../../support/objects';
import { camelize } from '../../../support/strings';
import type { Schema } from '../schemas/schema';
import { propertiesOf, shapeOf } from '../schemas/shape';
import { plain } from './names';
import type { Field } from './types';

const known = new WeakMap<Schema, Map<string, Field>>();

export function isJsonApi(record: Schema): boolean {
  const names = [...propertiesOf(record).keys()];
  return (
    names.some((name) => /^(attributes|relationships)$/.test(name)) &&
    names.every((name) => /^(l?id|type|attributes|relationships|links|meta)$/.test(name))
  );
}

function fieldsAt(keys: string[], holder: Schema | undefined): Field[] {
  if (!holder) return [];
  const properties = propertiesOf(holder);
  const { required } = shapeOf(holder);
  return [...properties].map(([name, schema]) => {
    const camel = camelize(name);
    const alias = camel === 'id' || properties.has(camel) ? name : camel;
    return { name, alias, keys: [...keys, name], schema, isRequired: required.has(name) };
  });
}

function jsonApiFields(record: Schema): Field[] {
  const members = propertiesOf(record);
  const linkage = fieldsAt(['relationships'], members.get('relationships')).flatMap((field) => {
    const data = fieldsAt(field.keys, field.schema).find(({ name }) => name === 'data');
    if (!data) return [];
    const isRequired = field.isRequired && data.isRequired;
    return [{ ...field, keys: data.keys, schema: data.schema, isRequired }];
  });
  const id = fieldsAt([], record).filter(({ name }) => name === 'id');
  return [...fieldsAt(['attributes'], members.get('attributes')), ...linkage, ...id];
}

/** The fields of a record, by name. */
export function fieldsOf(record: Schema): Map<string, Field> {
  return cached(known, record, () => {
    const fields = isJsonApi(record) ? jsonApiFields(record) : fieldsAt([], record);
    return new Map(fields.map((field) => [field.name, field]));
  });
}

/** The share of the fields of `part` that `whole` has too, from 0 to 1. */
export function shareOf(part: Schema, whole: Schema): number {
  const [own, others] = [fieldsOf(part), fieldsOf(whole)];
  let shared = 0;
  for (const name of own.keys()) if (others.has(name)) shared++;
  return shared / Math.max(own.size, 1);
}

/** Whether one schema could be a shorter form of the other, as a list's item often is. */
export function areAlike(a: Schema, b: Schema): boolean {
  return Math.max(shareOf(a, b), shareOf(b, a)) >= 0.6;
}

/** Whether both are the same named schema, or a copy of it. */
export function areSame(a: Schema, b: Schema): boolean {
  const [name, other] = [shapeOf(a).name, shapeOf(b).name];
  if (name !== undefined && other !== undefined && plain(name) === plain(other)) return true;
  const { size } = fieldsOf(a);
  // Many unrelated things have just an id and a name.
  return size >= 4 && size === fieldsOf(b).size && shareOf(a, b) === 1;
}

/** Whether `part` is plainly a shorter form of `whole`, whatever the two are called. */
export function isExcerpt(part: Schema, whole: Schema): boolean {
  return fieldsOf(part).size >= 6 && shareOf(part, whole) >= 0.9;
}

export function isScalar(schema: Schema): boolean {
  const { type } = shapeOf(schema);
  return type !== 'object' && type !== 'array' && propertiesOf(schema).size === 0;
}
