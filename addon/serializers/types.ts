import type { Collection, PolymorphicCollection } from '../orm/instances/collection';
import type { Instance } from '../orm/instances/model-state';
import type { Attrs } from '../support/objects';

/** What a serializer turns into a payload. */
export type Resource = Instance | Collection | PolymorphicCollection;

/** One record's payload, or a list of them. */
export type Hash = Attrs | Attrs[];

/** A piece of a payload, and the resources to sideload because of it. */
export type HashWithIncludes = [hash: Hash, sideloads: Resource[]];

/** The ids of the records that enclose an embedded one, by model name. */
export type DidSerialize = Record<string, Record<string, boolean>>;

/** The part of a request that the built-in serializers read. */
export interface SerializerRequest {
  method?: string;
  url?: string;
  queryParams?: Record<string, unknown>;
  requestHeaders?: Record<string, string>;
  requestBody?: unknown;
}

/** The part of a request that filters, sorts and pages. */
export interface QueryRequest {
  url: string;
  queryParams: Record<string, string | string[] | null | undefined>;
}

/** A JSON:API resource identifier. */
export type Identifier = { type: string; id: unknown };

/** A JSON:API relationship object. */
export type Relationship = { links?: unknown; data?: Identifier | Identifier[] | null };

/** A JSON:API resource object. */
export type ResourceObject = {
  type: string;
  id?: unknown;
  /** The client's own name for a record that had no id when it was sent. */
  lid?: string;
  attributes: Attrs;
  relationships?: Record<string, Relationship>;
};
