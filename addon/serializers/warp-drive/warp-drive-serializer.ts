import type { ModelType } from '../../orm/definitions/model-type';
import type { Instance } from '../../orm/instances/model-state';
import { getOwn, isPlainObject, type Attrs } from '../../support/objects';
import { camelize, dasherize } from '../../support/strings';
import { JSONAPISerializer } from '../json-api-serializer';
import type { Hash, QueryRequest, Resource, ResourceObject, SerializerRequest } from '../types';
import { appSchemaOf, declaredAttributes, type AppField } from './app-schema';
import { postedQueryIn, readQuery, splitFilterLists } from './query-params';
import { sentResourceFor, setsRelationship, withoutUnsavedLinks } from './sent-document';

/** What stands before the first collection in a URL: `/api` in `/api/books/1`. */
function baseOf({ url = '' }: SerializerRequest, { _type: { catalog } }: Instance): string {
  const segments = url.split(/[?#]/)[0]!.split('/');
  const collections = catalog.types.map(({ name }) => catalog.keyInflector.pluralize(name));
  const end = segments.findIndex((segment) => collections.includes(segment));
  return segments.slice(0, Math.max(end, 0)).join('/');
}

/** The URL that JSON:API recommends for a relationship's records: `/api/books/1/co-authors`. */
function relatedLink(model: Instance, name: string, request: SerializerRequest): string {
  const collection = model._type.catalog.keyInflector.pluralize(model._type.name);
  const id = encodeURIComponent(String(model.id));
  return [baseOf(request, model), collection, id, dasherize(name)].join('/');
}

/** Speaks the JSON:API of WarpDrive's cache and builders: singular types, and keys as declared. */
export class WarpDriveSerializer extends JSONAPISerializer {
  override typeKeyForModel(model: Instance): string {
    return appSchemaOf(model._type)?.type ?? model._type.name;
  }

  override keyForAttribute(attr: string): string {
    return this._appField(attr)?.sourceKey ?? attr;
  }

  override keyForRelationship(relationshipName: string): string {
    return this._appField(relationshipName)?.sourceKey ?? relationshipName;
  }

  /**
   * WarpDrive needs the ids of an async relationship to load it, and keeps a saved relationship
   * dirty until a response confirms it. Any other id of a record that is not loaded makes it throw.
   */
  override shouldIncludeLinkageData(relationshipName: string, model: Instance): boolean {
    if (this._appField(relationshipName)?.options?.async) return true;
    const sent = this._sentFor(model);
    return sent !== undefined && setsRelationship(sent, this.keyForRelationship(relationshipName));
  }

  override normalize(payload: unknown): unknown {
    if (!isPlainObject(payload)) return payload;
    const { data } = payload;
    if (!isPlainObject(data) || !isPlainObject(data['relationships'])) return payload;
    const associations = [...(this._modelType()?.associations.values() ?? [])];
    const relationships = Object.entries(data['relationships']).map(([key, relationship]) => {
      const association = associations.find(({ name }) => this.keyForRelationship(name) === key);
      if (!association) return [key, relationship];
      return [association.name, withoutUnsavedLinks(association, relationship)];
    });
    return { ...payload, data: { ...data, relationships: Object.fromEntries(relationships) } };
  }

  override buildPayload(resource: Resource): Hash {
    const { request } = this;
    const include = readQuery(request).queryParams['include']?.join();
    if (include === request.queryParams?.['include']) return super.buildPayload(resource);
    // The includes came in the body or in several parameters, and are looked for in one.
    this.request = { ...request, queryParams: { ...request.queryParams, include } };
    try {
      return super.buildPayload(resource);
    } finally {
      this.request = request;
    }
  }

  override _maybeAddRelationshipsToResourceObjectForModel(
    bare: ResourceObject,
    model: Instance,
  ): ResourceObject {
    const object = super._maybeAddRelationshipsToResourceObjectForModel(bare, model);
    this._addRelatedLinks(object, model);
    const lid = this._sentFor(model)?.['lid'];
    return typeof lid === 'string' ? { ...object, lid } : object;
  }

  override _attributeForKey(key: string): string {
    const candidates = [...this._declaredAttributes(), camelize(key)];
    return candidates.find((name) => this.keyForAttribute(name) === key) ?? key;
  }

  /** A later step of the path may belong to any model. */
  override _associationForKey(key: string): string {
    const camelized = camelize(key);
    if (key === camelized) return key;
    const isName = this.schema._catalog.types.some(({ associations }) => associations.has(key));
    return isName ? key : camelized;
  }

  override _declaredAttributes(): string[] {
    return declaredAttributes(appSchemaOf(this._modelType()));
  }

  override _isPostedQuery(request: SerializerRequest): boolean {
    return postedQueryIn(request) !== undefined;
  }

  override _queryIn(request: QueryRequest): QueryRequest {
    const { url, queryParams } = readQuery(request);
    const isStored = (key: string, text: string): boolean => {
      const name = this._attributeForKey(key);
      const entries = [...(this._modelType()?.store.entries.values() ?? [])];
      return entries.some(({ row }) => [getOwn(row, name)].flat().includes(text));
    };
    return { url, queryParams: splitFilterLists(queryParams, isStored) };
  }

  /** The cache refuses a relationship in `linksMode` that has no `related` link. */
  _addRelatedLinks({ relationships }: ResourceObject, model: Instance): void {
    if (!relationships) return;
    for (const name of model._type.associations.keys()) {
      if (!this._appField(name)?.options?.linksMode) continue;
      const relationship = getOwn(relationships, this.keyForRelationship(name));
      if (relationship) relationship.links ??= { related: relatedLink(model, name, this.request) };
    }
  }

  /** What the app sent for a record, if this response is the answer to saving it. */
  _sentFor(model: Instance): Attrs | undefined {
    return model === this.primaryResource ? sentResourceFor(model, this.request) : undefined;
  }

  _modelType(): ModelType | undefined {
    return this.registry?.schema.typeForKey(this.type);
  }

  _appField(name: string): AppField | undefined {
    return appSchemaOf(this._modelType())?.fields.get(name);
  }
}
