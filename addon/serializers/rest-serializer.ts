import { camelize } from '../support/strings';
import { ActiveModelSerializer } from './active-model-serializer';
import { Serializer } from './serializer';

/** Speaks like Ember Data's RESTAdapter: camelCase keys and `author: '1'`. */
export class RestSerializer extends ActiveModelSerializer {
  override keyForModel(modelName: string): string {
    return camelize(modelName);
  }

  override keyForAttribute(attr: string): string {
    return camelize(super.keyForAttribute(attr));
  }

  override keyForRelationship(modelName: string): string {
    return camelize(this._container.inflector.pluralize(modelName));
  }

  override keyForEmbeddedRelationship(relationshipName: string): string {
    return camelize(relationshipName);
  }

  override keyForRelationshipIds(relationshipName: string): string {
    return camelize(this._container.inflector.pluralize(relationshipName));
  }

  override keyForForeignKey(relationshipName: string): string {
    return camelize(this._container.inflector.singularize(relationshipName));
  }

  override errorPayload(status: number, message: string): unknown {
    return Serializer.prototype.errorPayload.call(this, status, message);
  }
}
