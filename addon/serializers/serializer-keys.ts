import type { Inflector } from '../support/inflector';
import { camelize } from '../support/strings';

/** The hooks that spell a payload's keys. They are part of every serializer. */
export abstract class SerializerKeys {
  /** The payload's name for `id`. */
  declare primaryKey: string;

  abstract get _container(): { inflector: Inflector };

  /** The root key of one record. */
  keyForModel(modelName: string): string {
    return camelize(modelName);
  }

  /** The root key of a collection. */
  keyForCollection(modelName: string): string {
    return this._container.inflector.pluralize(this.keyForModel(modelName));
  }

  keyForAttribute(attr: string): string {
    return attr === 'id' ? this.keyForId() : attr;
  }

  /** The attribute for a key of the JSON:API document that `normalize` gives. */
  _attributeForKey(key: string): string {
    return camelize(key);
  }

  /** The association for one step of an include path. */
  _associationForKey(key: string): string {
    return camelize(key);
  }

  keyForId(): string {
    return this.primaryKey || 'id';
  }

  /** The root key of sideloaded records. */
  keyForRelationship(modelName: string): string {
    return camelize(this._container.inflector.pluralize(modelName));
  }

  keyForEmbeddedRelationship(relationshipName: string): string {
    return camelize(relationshipName);
  }

  /** The key of a hasMany's ids. */
  keyForRelationshipIds(relationshipName: string): string {
    return `${this._container.inflector.singularize(camelize(relationshipName))}Ids`;
  }

  /** The key of a belongsTo's id. */
  keyForForeignKey(relationshipName: string): string {
    return `${camelize(relationshipName)}Id`;
  }

  keyForPolymorphicForeignKeyId(relationshipName: string): string {
    return `${camelize(relationshipName)}Id`;
  }

  keyForPolymorphicForeignKeyType(relationshipName: string): string {
    return `${camelize(relationshipName)}Type`;
  }
}
