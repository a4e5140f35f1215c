import { ActiveModelSerializer as ActiveModel } from '../serializers/active-model-serializer';
import { EmberDataSerializer as EmberData } from '../serializers/ember-data-serializer';
import type { Transform } from '../serializers/ember-data-serializer';
import { JSONAPISerializer as JSONAPI } from '../serializers/json-api-serializer';
import { RestSerializer as Rest } from '../serializers/rest-serializer';
import { Serializer as Plain } from '../serializers/serializer';
import type { SerializerKeys } from '../serializers/serializer-keys';
import { WarpDriveSerializer as WarpDrive } from '../serializers/warp-drive/warp-drive-serializer';
import type { Attrs } from '../support/objects';
import type { Collection } from './collection';
import type { UntypedModel } from './instance';
import { published } from './published';
import type { Request } from './routes';
import type { Schema } from './schema';
import type { Present } from './utilities';

type Resource = UntypedModel | Collection;

// Declared as methods, so that a class may override them with methods.
interface KeyHooks {
  keyForModel(modelName: string): string;
  keyForCollection(modelName: string): string;
  keyForAttribute(attr: string): string;
  keyForId(): string;
  keyForRelationship(name: string): string;
  keyForEmbeddedRelationship(relationshipName: string): string;
  keyForRelationshipIds(relationshipName: string): string;
  keyForForeignKey(relationshipName: string): string;
  keyForPolymorphicForeignKeyId(relationshipName: string): string;
  keyForPolymorphicForeignKeyType(relationshipName: string): string;
}

/** Turns models into payloads, and payloads into the JSON:API documents that shorthands read. */
export interface Serializer extends KeyHooks, Pick<SerializerKeys, 'primaryKey' | '_container'> {
  readonly schema: Schema;
  request: Request;
  /** The model name that this serializer was looked up by. */
  type: string | undefined;
  /** The payload for a model or collection. */
  serialize(resource: Resource, request?: Request): Attrs;
  /** Turns a request's payload into the JSON:API document that shorthands read. */
  normalize(payload: Attrs): Attrs;
  /** The body of an error response. */
  errorPayload(status: number, message: string): unknown;
  /** The payload's value for a record's id. */
  valueForId(id: string): unknown;
  /** The ids that a coalesced request asks for. */
  getCoalescedIds(request: Request): unknown;
  serializerFor(modelName: string): Serializer;
  isModel(value: unknown): value is UntypedModel;
  isCollection(value: unknown): value is Collection;
}

export interface JSONAPISerializer extends Serializer {
  /** A record's `type`. */
  typeKeyForModel(model: UntypedModel): string;
  /** A record's links, by association name. */
  links(model: UntypedModel): object | undefined;
  /** Whether a relationship that is not included has `data` all the same. */
  shouldIncludeLinkageData(relationshipName: string, model: UntypedModel): boolean;
}

// These are left off the instances, where a class may give them as fields, getters or methods.
interface Options {
  /** The attributes to write; all of them when unset. */
  attrs?: readonly string[];
  /** The associations to sideload or embed. */
  include?:
    readonly string[] | { get(request: Request, resource: Resource): readonly string[] }['get'];
  /** Whether the payload sits under the model's name. */
  root?: boolean;
  /** Whether included records are nested rather than sideloaded. */
  embed?: boolean | ((relationshipName: string) => boolean);
  /** Which associations have their ids written. */
  serializeIds?: 'included' | 'always' | 'never';
  /** JSON:API: whether every relationship has `data`, included or not. */
  alwaysIncludeLinkageData?: boolean;
  /** ActiveModel and REST: whether the keys in a request's payload become relationships. */
  normalizeIds?: boolean;
  /** Ember Data: the `attrs` of the app's own serializer. */
  transforms?: Record<string, string | Transform>;
  serialize?(resource: Resource, request: Request): unknown;
  normalize?(payload: Attrs): unknown;
}

/** The options and hooks that `extend` takes. */
export type Definition<Instance> = Options & Partial<Omit<Instance, keyof Options>>;

/** A serializer, to use as it is or to extend with `.extend` or `class`. */
export interface SerializerClass<Instance = Serializer> {
  new (...internal: never[]): Instance;
  readonly prototype: Instance;
  /** A subclass with these options and hooks, and any members of the app's own. */
  extend<Members = Attrs>(
    members?: Members & Definition<Instance> & ThisType<Instance & Omit<Members, keyof Instance>>,
    statics?: object,
  ): SerializerClass<Instance & Omit<Members, keyof Instance | keyof Options>>;
  /** For hooks that declare their own parameter types. */
  extend<Members extends Omit<Options, 'include' | 'serialize' | 'normalize'> & object>(
    members: Members,
    statics?: object,
  ): SerializerClass<Instance>;
}

export type AnySerializers = Record<string, Present | undefined>;

/** Writes `{ post: { … } }` payloads. The other serializers extend it. */
export const Serializer = published<SerializerClass>(Plain);

/** Speaks JSON:API, with dasherized keys and `?include=`. */
export const JSONAPISerializer = published<SerializerClass<JSONAPISerializer>>(JSONAPI);

/** Speaks the JSON:API of WarpDrive's cache and builders: singular types, and keys as declared. */
export const WarpDriveSerializer = published<SerializerClass<JSONAPISerializer>>(WarpDrive);
export type WarpDriveSerializer = JSONAPISerializer;

/** Writes snake_case keys, as Rails does. */
export const ActiveModelSerializer = published<SerializerClass>(ActiveModel);
export type ActiveModelSerializer = Serializer;

/** Matches Ember Data's RESTSerializer. */
export const RestSerializer = published<SerializerClass>(Rest);
export type RestSerializer = Serializer;

/** A RestSerializer that follows the `primaryKey` and `attrs` of the app's own serializers. */
export const EmberDataSerializer = published<SerializerClass>(EmberData);
export type EmberDataSerializer = Serializer;
