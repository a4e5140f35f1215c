import type { Instance } from '../../orm/instances/model-state';
import type { ModelType } from '../../orm/definitions/model-type';
import { viewOf } from '../../orm/rows/rows';
import type { Attrs } from '../../support/objects';
import type { Host } from '../handlers/host';
import type { QueryOptions } from './parameters';
import { rowSource, type Source } from './source';

const rowOf = (model: Instance): Attrs => model._state.attrs;

/** The keys by which the model's serializer spells an attribute. */
export function keysFor(host: Host, type: ModelType, attribute: string): string[] {
  const serializer = host.serializerOrRegistry.serializerFor(type.name);
  const { name, isList, isPolymorphic } = type.fields.get(attribute) ?? {};
  // JSON:API calls the id "id", whatever `keyForAttribute` makes of it.
  const keys = [serializer.keyForAttribute(attribute), attribute === 'id' && attribute];
  if (name) {
    keys.push(
      serializer.keyForAttribute(name),
      serializer.keyForRelationship(name),
      serializer.keyForEmbeddedRelationship(name),
      isList ? serializer.keyForRelationshipIds(name) : serializer.keyForForeignKey(name),
      !!isPolymorphic && serializer.keyForPolymorphicForeignKeyId(name),
      !!isPolymorphic && serializer.keyForPolymorphicForeignKeyType(name),
    );
  }
  return keys.filter((key) => key !== false);
}

/** Lets a query run over models. */
export function modelSource(
  host: Host,
  type: ModelType,
  models: Instance[],
  options: QueryOptions,
): Source<Instance> {
  // The whole table, so that a narrow collection accepts the same parameters as a wide one.
  const stored = Array.from(type.store.entries.values(), (entry) => viewOf(type, entry));
  return {
    ...rowSource([...models.map(rowOf), ...stored], options, (name) => keysFor(host, type, name)),
    rowOf,
    isId: (attribute) => attribute === 'id' || type.foreignKeys.includes(attribute),
  };
}
