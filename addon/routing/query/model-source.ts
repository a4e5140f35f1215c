import type { Model } from '../../orm/model';
import type { ModelType } from '../../orm/model-type';
import type { Attrs } from '../../support/objects';
import type { Host } from '../handlers/host';
import type { Source } from './run-query';

/** Lets a query run over models, with keys as their serializer spells them. */
export function modelSource(host: Host, type: ModelType, models: Model[]): Source<Model> {
  const serializer = host.serializerOrRegistry.serializerFor(type.name);
  const rowOf = (model: Model): Attrs => model._attrs;
  let rows: Attrs[] | undefined;

  return {
    rowOf,
    // The whole table, so that a narrow collection accepts the same parameters as a wide one.
    get rows() {
      return (rows ??= [...models.map(rowOf), ...host.schema.db.table(type.collectionName)!.all()]);
    },
    isId: (attribute) => attribute === 'id' || type.foreignKeys.includes(attribute),
    keysFor(attribute) {
      const keys = [serializer.keyForAttribute(attribute)];
      for (const { name, foreignKey, isPolymorphic, type: kind } of type.associations.values()) {
        if (foreignKey !== attribute) continue;
        keys.push(
          serializer.keyForAttribute(name),
          serializer.keyForRelationship(name),
          serializer.keyForEmbeddedRelationship(name),
          kind === 'hasMany'
            ? serializer.keyForRelationshipIds(name)
            : serializer.keyForForeignKey(name),
        );
        if (isPolymorphic)
          keys.push(
            serializer.keyForPolymorphicForeignKeyId(name),
            serializer.keyForPolymorphicForeignKeyType(name),
          );
      }
      return keys;
    },
  };
}
