import { underscore } from '../support/strings';
import { toJsonApi } from './normalize';
import { Serializer } from './serializer';
import type { SerializerRequest } from './types';

/** Speaks like Rails' Active Model Serializers: snake_case keys and `author_id`. */
export class ActiveModelSerializer extends Serializer {
  /** Whether `normalize` reads keys that name an association as links. */
  declare normalizeIds: boolean;

  override keyForModel(modelName: string): string {
    return underscore(modelName);
  }

  override keyForAttribute(attr: string): string {
    return underscore(super.keyForAttribute(attr));
  }

  override keyForRelationship(modelName: string): string {
    return this._container.inflector.pluralize(underscore(modelName));
  }

  override keyForEmbeddedRelationship(relationshipName: string): string {
    return underscore(relationshipName);
  }

  override keyForRelationshipIds(relationshipName: string): string {
    return `${underscore(this._container.inflector.singularize(relationshipName))}_ids`;
  }

  override keyForForeignKey(relationshipName: string): string {
    return `${underscore(relationshipName)}_id`;
  }

  override keyForPolymorphicForeignKeyId(relationshipName: string): string {
    return `${underscore(relationshipName)}_id`;
  }

  override keyForPolymorphicForeignKeyType(relationshipName: string): string {
    return `${underscore(relationshipName)}_type`;
  }

  override normalize(payload: unknown): unknown {
    return toJsonApi(this, payload);
  }

  override errorPayload(status: number, message: string): unknown {
    // The adapter reads Rails' hash of messages for validation errors only.
    return status === 422 ? { errors: { base: [message] } } : super.errorPayload(status, message);
  }

  override getCoalescedIds(request?: SerializerRequest): unknown {
    return request?.queryParams?.ids;
  }

  /** The attribute or association that a key of a request's payload stands for. */
  _nameForKey(key: string): string {
    return key;
  }
}

Object.assign(ActiveModelSerializer.prototype, { serializeIds: 'always', normalizeIds: true });
