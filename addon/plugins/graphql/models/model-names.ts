import type { Schema } from '../../../orm/schema';
import { dasherize } from '../../../support/strings';
import type { ObjectType } from '../schema/fields';

/** The model of each record type: the app's own where it has one, or else the name for a new one. */
export function nameModels(
  schema: Schema,
  types: Set<ObjectType>,
  known: Map<string, string>,
): Map<ObjectType, string> {
  const names = new Map<ObjectType, string>();
  const tables = new Set<string>();
  const claim = (type: ObjectType, name: string | undefined): void => {
    if (!name || names.has(type) || tables.has(schema.toCollectionName(name))) return;
    names.set(type, name);
    tables.add(schema.toCollectionName(name));
  };

  for (const type of types) claim(type, known.get(type.name) ?? schema.typeFor(type.name)?.name);
  for (const type of types) {
    // Hasura names a type after its table, in the plural.
    const isTableName = /^[a-z]/.test(type.name);
    const name = isTableName ? schema.toModelName(type.name) : dasherize(type.name);
    claim(type, schema.typeForKey(name)?.name ?? name.replace(/^-+/, ''));
    // Setting and Settings cannot share a table.
    for (let suffix = '-record'; !names.has(type); suffix += '-record') claim(type, name + suffix);
  }
  return names;
}
