import { isCollection } from '../orm/instances/collection';
import type { Instance } from '../orm/instances/model-state';
import type { Schema } from '../orm/schema';
import { fail } from '../support/errors';
import { subclass } from '../support/extend';
import { createInflector, type Inflector } from '../support/inflector';
import { type Attrs, itemsOf, setOwn } from '../support/objects';
import { embeddedHash, enclose } from './embed';
import type { RecordPlan, Serialization, SerializerHooks } from './hooks';
import { peerFor, planFor } from './serialization';
import { addIds, attributesOf } from './record-hash';
import { isModel, isResource, modelNameOf, modelsOf } from './resources';
import { SerializerKeys } from './serializer-keys';
import { buildPayload, resourcesToSideload } from './sideload';
import type {
  DidSerialize,
  HashWithIncludes,
  QueryRequest,
  Resource,
  ResourceObject,
  SerializerRequest,
} from './types';

/** What a serializer needs of `server.serializerOrRegistry`. */
export interface SerializerLookup {
  schema: Schema;
  serializerFor(type: string | undefined, options?: { request?: SerializerRequest }): Serializer;
  /** Runs `work` with `request` as the one that is being answered. */
  _during<T>(request: SerializerRequest | undefined, work: () => T): T;
}

/** Turns models into `{ post: { ... } }` payloads. The other serializers extend it. */
export class Serializer extends SerializerKeys implements SerializerHooks {
  /** The attributes to write; all of them when unset. */
  declare attrs: readonly string[] | undefined;
  /** The associations to sideload or embed. */
  declare include:
    readonly string[] | ((request: SerializerRequest, resource?: Resource) => readonly string[]);
  /** Whether the payload sits under the model's name. */
  declare root: boolean;
  /** Whether included records are nested rather than sideloaded. */
  declare embed: boolean | ((relationshipName: string) => boolean);
  /** Which associations have their ids written. */
  declare serializeIds: 'included' | 'always' | 'never';

  declare registry: SerializerLookup;
  /** The model name that this serializer was looked up by. */
  declare type: string | undefined;
  declare request: SerializerRequest;
  declare primaryResource: Resource | undefined;
  declare _serialization: Serialization | undefined;
  declare _plan: RecordPlan | undefined;

  /** A subclass with these options and hooks. */
  static extend<Parent extends typeof Serializer>(
    this: Parent,
    members?: object,
    statics?: object,
  ): Parent {
    return subclass(this, members, statics);
  }

  constructor(registry?: SerializerLookup, type?: string, request: SerializerRequest = {}) {
    super();
    this.registry = registry!;
    this.type = type;
    this.request = request;
    this._serialization = undefined;
    this._plan = undefined;
  }

  get schema(): Schema {
    return this.registry.schema;
  }

  get _container(): { inflector: Inflector } {
    return { inflector: this.registry?.schema._catalog.keyInflector ?? createInflector() };
  }

  /** The built-in prototype, by which an app's overrides are told apart. */
  get _family(): Serializer {
    return Serializer.prototype;
  }

  /** The payload for a model or collection. */
  serialize(resource: Resource, request?: SerializerRequest): unknown {
    if (request && !Object.keys(this.request).length) this.request = request;
    // A hook may serialize something else with this serializer, half-way through.
    const { _serialization: outerSerialization, primaryResource: outerResource } = this;
    this.primaryResource = resource;
    this._serialization = undefined;
    this._plan = undefined;
    try {
      return this.registry._during(this.request, () => this.buildPayload(resource));
    } finally {
      if (outerResource) {
        this._serialization = outerSerialization;
        this.primaryResource = outerResource;
      }
      this._plan = undefined;
    }
  }

  /** Turns a request's payload into the JSON:API document that shorthands read. */
  normalize(payload: unknown): unknown {
    return payload;
  }

  /** The body of an error response, as the matching Ember Data adapter reads it. */
  errorPayload(status: number, message: string): unknown {
    // Ember Data drops a validation error that points nowhere.
    const source = status === 422 && { source: { pointer: '/data' } };
    return { errors: [{ status: String(status), detail: message, ...source }] };
  }

  /** The payload's value for a record's id. */
  valueForId(id: string): unknown {
    return id;
  }

  /** The ids that a coalesced request asks for. */
  getCoalescedIds(request?: SerializerRequest): unknown;
  getCoalescedIds(): unknown {
    return undefined;
  }

  serializerFor(type: string | undefined): Serializer {
    return this.registry.serializerFor(type, { request: this.request });
  }

  isModel(value: unknown): value is Instance {
    return isModel(value);
  }

  isCollection(value: unknown): value is Exclude<Resource, Instance> {
    return isCollection(value);
  }

  isModelOrCollection(value: unknown): value is Resource {
    return isResource(value);
  }

  /** Whether a POST asks for records, and does not create one. */
  _isPostedQuery(request: SerializerRequest): boolean;
  _isPostedQuery(): boolean {
    return false;
  }

  /** The request's query, spelled as `this.query` reads it. */
  _queryIn(request: QueryRequest): QueryRequest {
    return request;
  }

  /** The attributes that a query may name although no record has them. */
  _declaredAttributes(): string[] {
    return [];
  }

  // Mirage keeps the members below private, but apps override them, so all work goes through them.

  buildPayload(resource: Resource): unknown {
    return buildPayload(this, resource);
  }

  getHashForPrimaryResource(resource: Resource): HashWithIncludes {
    const modelName = modelNameOf(resource);
    if (this.root && !modelName) {
      fail('serializer', 'A polymorphic collection has no root key. Set root: false.');
    }
    if (!this.root && !this.embed && this.getKeysForIncluded().length) {
      fail('serializer', `The ${modelName} serializer needs a root to sideload. Set embed: true.`);
    }
    const [hash, sideloads] = this.getHashForResource(resource) as HashWithIncludes;
    return [
      this.root ? { [peerFor(this, modelName).keyForResource(resource)]: hash } : hash,
      sideloads,
    ];
  }

  getHashForIncludedResource(resource: Resource): HashWithIncludes {
    const modelName = modelNameOf(resource);
    if (!modelName) return [{}, modelsOf(resource)];
    const peer = peerFor(this, modelName);
    // JSON:API gives that hook another shape.
    const { getHashForResource } =
      peer._family === Serializer.prototype ? peer : Serializer.prototype;
    const [hash, sideloads] = getHashForResource.call(peer, resource) as HashWithIncludes;
    const plan = planFor(peer, modelName);
    plan.rootKey ??= peer.keyForRelationship(modelName);
    const part: Attrs = {};
    setOwn(part, plan.rootKey, Array.isArray(hash) ? hash : [hash]);
    return [part, sideloads];
  }

  getHashForResource(
    resource: Resource,
    removeForeignKeys = false,
    didSerialize: DidSerialize = {},
    lookupSerializer = false,
  ): HashWithIncludes | ResourceObject | ResourceObject[] {
    const modelName = modelNameOf(resource);
    const serializer = lookupSerializer && modelName ? peerFor(this, modelName) : this;
    const { oneSerializerForMixedLists } = this.schema._behaviours;
    const mixed = !modelName && (lookupSerializer || !this.type) && !oneSerializerForMixedLists;
    const hashFor = (model: Instance): Attrs =>
      (mixed ? peerFor(this, model._type.name) : serializer)._hashForModel(
        model,
        removeForeignKeys,
        didSerialize,
      );
    const hash = isModel(resource) ? hashFor(resource) : resource.models.map(hashFor);
    return [hash, resourcesToSideload(resource, serializer._keysToSideload())];
  }

  keyForResource(resource: Resource): string {
    const modelName = modelNameOf(resource)!;
    return isModel(resource) ? this.keyForModel(modelName) : this.keyForCollection(modelName);
  }

  _hashForModel(model: Instance, _removeForeignKeys?: boolean, didSerialize?: DidSerialize): Attrs {
    return this._addAssociations(model, this._attrsForModel(model), didSerialize);
  }

  _attrsForModel(model: Instance): Attrs {
    return attributesOf(this, model);
  }

  _addAssociations(model: Instance, hash: Attrs, didSerialize: DidSerialize = {}): Attrs {
    if (this.embed) {
      const enclosing = enclose(didSerialize, model);
      const plan = planFor(this, model._type.name);
      plan.names ??= this.getKeysForEmbedded();
      for (const name of plan.names) {
        const nested = embeddedHash(this, model, name, enclosing);
        if (nested) setOwn(hash, this.keyForEmbeddedRelationship(name), nested);
      }
    }
    return this._maybeAddAssociationIds(model, hash);
  }

  _maybeAddAssociationIds(model: Instance, hash: Attrs): Attrs {
    return addIds(this, model, hash);
  }

  _embeds(name: string): boolean {
    return typeof this.embed === 'function' ? this.embed(name) : this.embed;
  }

  getAssociationKeys(): readonly string[] {
    const names = this._givenIncludes();
    return (
      (itemsOf(names) as string[] | undefined) ??
      fail('serializer', `The ${this.type} serializer's include must give an array of names.`)
    );
  }

  _givenIncludes(): unknown {
    const { include } = this;
    return typeof include === 'function'
      ? include.call(this, this.request, this.primaryResource)
      : include || [];
  }

  /** Of an iterator Mirage writes the ids, but sideloads nothing. */
  _keysToSideload(): string[] {
    const isIgnored =
      this.schema._behaviours.onlyArraysAreLists && !Array.isArray(this._givenIncludes());
    return isIgnored ? [] : this.getKeysForIncluded();
  }

  getKeysForEmbedded(): string[] {
    return this.getAssociationKeys().filter((name) => this._embeds(name));
  }

  getKeysForIncluded(): string[] {
    return this.getAssociationKeys().filter((name) => !this._embeds(name));
  }
}

// On the prototype, so that class fields, methods, getters and `.extend` can all replace them.
Object.assign(Serializer.prototype, {
  include: Object.freeze([]),
  root: true,
  embed: false,
  serializeIds: 'included',
  primaryKey: 'id',
});
