import { isCollection } from '../orm/instances/collection';
import type { Schema } from '../orm/schema';
import { didYouMean, fail } from '../support/errors';
import { type Attrs, getOwn, setOwn } from '../support/objects';
import { camelize } from '../support/strings';
import { isResource, modelNameOf } from './resources';
import { Serializer } from './serializer';
import type { SerializerRequest } from './types';

export type SerializerClass = new (
  registry?: SerializerRegistry,
  type?: string,
  request?: SerializerRequest,
) => object;

export type SerializerMap = Record<string, SerializerClass | undefined>;

/** Finds the serializer of each model. It is `server.serializerOrRegistry`. */
export class SerializerRegistry {
  declare schema: Schema;
  /** The request being serialized, for the serializers that a hook looks up. */
  declare request: SerializerRequest | undefined;
  declare _serializerMap: SerializerMap;

  constructor(schema: Schema, serializerMap: SerializerMap = {}) {
    this.schema = schema;
    this._serializerMap = { ...serializerMap };
  }

  registerSerializers(serializerMap: SerializerMap): void {
    Object.assign(this._serializerMap, serializerMap);
  }

  /** A new serializer for a model. Unless `explicit`, the application's stands in for a missing one. */
  serializerFor(
    type: string | undefined,
    { explicit, request = this.request }: { explicit?: boolean; request?: SerializerRequest } = {},
  ): Serializer {
    const map = this._serializerMap;
    const Found =
      (type && getOwn(map, camelize(type))) ||
      (explicit ? getOwn(map, type!) : map.application || Serializer);
    if (!Found) {
      fail('unknown-serializer', `No serializer "${type}".${didYouMean(type, Object.keys(map))}`);
    }
    if (typeof Found !== 'function') {
      fail('serializer', `The ${type} serializer must be a class.`);
    }
    return new Found(this, type, request ?? undefined) as Serializer;
  }

  /** The payload for a model, a collection or an array of collections. Other values pass through. */
  serialize(response: unknown, request?: SerializerRequest): unknown {
    return this._during(request, () => {
      if (isResource(response)) {
        return this.serializerFor(modelNameOf(response)).serialize(response, request);
      }
      if (!Array.isArray(response) || !response.some(isCollection)) return response;

      const payload: Attrs = {};
      for (const resource of response) {
        if (!isResource(resource)) {
          fail('serializer', 'An array of collections can hold nothing else.');
        }
        const modelName = modelNameOf(resource);
        const serializer = this.serializerFor(modelName);
        const part = serializer.serialize(resource, request);
        if (serializer.root && !serializer.embed) Object.assign(payload, part);
        else setOwn(payload, this.schema.inflector.pluralize(String(modelName)), part);
      }
      return payload;
    });
  }

  /** The JSON:API document for a request's payload. */
  normalize(payload: unknown, modelName?: string, request = this.request): unknown {
    return this._during(request, () => this.serializerFor(modelName).normalize(payload));
  }

  _during<T>(request: SerializerRequest | undefined, work: () => T): T {
    const outer = this.request;
    this.request = request;
    try {
      return work();
    } finally {
      this.request = outer;
    }
  }
}
