// A serializer as its helpers see it. They know it only by these members, which an app may override.

import type { Association } from '../orm/definitions/model-type';
import type { Instance } from '../orm/instances/model-state';
import type { Schema } from '../orm/schema';
import type { Attrs } from '../support/objects';
import type { SerializerKeys } from './serializer-keys';
import type {
  DidSerialize,
  HashWithIncludes,
  Resource,
  ResourceObject,
  SerializerRequest,
} from './types';

/** An association with its payload key. A polymorphic belongsTo has a second, for its type. */
export interface KeyedAssociation {
  association: Association;
  key: string;
  typeKey?: string;
}

/** What a serializer worked out for one model, so that each record need not ask again. */
export interface RecordPlan {
  modelName: string;
  /** Payload keys by attribute; null for a foreign key. */
  keys: Map<string, string | null>;
  /** The associations to embed; in JSON:API, to include. */
  names?: string[];
  associations?: KeyedAssociation[];
  rootKey?: string;
}

/** The state of one response, shared by all its serializers. */
export interface Serialization {
  peers: Map<string | undefined, SerializerHooks>;
  /** The associations that lead to the record being embedded. */
  path: string[];
  /** What `reachesCycle` found for each record. */
  cycles: Record<'embedding' | 'sideloading', Map<object, boolean>>;
  /** JSON:API: what the includes found, by association and then by record. */
  followed: Map<string, Map<object, Instance[]>>;
}

export interface SerializerHooks extends SerializerKeys {
  readonly schema: Schema;
  type: string | undefined;
  request: SerializerRequest;
  primaryResource: Resource | undefined;
  attrs: readonly string[] | undefined;
  root: boolean;
  embed: boolean | ((relationshipName: string) => boolean);
  serializeIds: 'included' | 'always' | 'never';
  readonly _family: SerializerHooks;
  _serialization: Serialization | undefined;
  _plan: RecordPlan | undefined;
  serializerFor(type: string | undefined): SerializerHooks;
  valueForId(id: string): unknown;
  getKeysForEmbedded(): string[];
  getKeysForIncluded(): string[];
  getHashForPrimaryResource(resource: Resource): HashWithIncludes;
  getHashForIncludedResource(resource: Resource): HashWithIncludes;
  getHashForResource(
    resource: Resource,
    removeForeignKeys?: boolean,
    didSerialize?: DidSerialize,
    lookupSerializer?: boolean,
  ): HashWithIncludes | ResourceObject | ResourceObject[];
  _hashForModel(model: Instance, removeForeignKeys?: boolean, didSerialize?: DidSerialize): Attrs;
  _attrsForModel(model: Instance): Attrs;
  _embeds(name: string): boolean;
  _keysToSideload(): string[];
  keyForResource(resource: Resource): string;
}
