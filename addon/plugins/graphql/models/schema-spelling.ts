import { targetOf, type ModelType } from '../../../orm/definitions/model-type';
import { repositoryOf } from '../../../orm/reflection';
import type { Schema } from '../../../orm/schema';
import { isPlainObject, setOwn, type Attrs } from '../../../support/objects';
import { associationKeyedBy } from './keys';

/** Turns `author_id` into the foreign key, and an object under an association into a record. */
function respell(schema: Schema, model: ModelType, given: Attrs): Attrs {
  const attrs: Attrs = {};
  for (const [name, value] of Object.entries(given)) {
    const association = model.associations.get(name);
    const target = association && !association.isPolymorphic && targetOf(association);
    if (!target) {
      setOwn(attrs, associationKeyedBy(model, name)?.foreignKey ?? name, value);
      continue;
    }
    const toRecord = (item: unknown): unknown =>
      isPlainObject(item) ? schema.create(target.name, item) : item;
    attrs[name] = Array.isArray(value) ? value.map(toRecord) : toRecord(value);
  }
  return attrs;
}

/** Lets `create` take a record as the GraphQL schema shows it: `{ address: { city: 'Oslo' } }`. */
export function acceptSchemaSpelling(schema: Schema, model: ModelType): void {
  if (model.associations.size === 0) return;
  const repository = repositoryOf(schema, model);
  const { create } = repository;
  repository.create = (attrs) => create(attrs && respell(schema, model, attrs));
}
