import type { Model } from '../orm/model';
import { dasherize } from '../support/strings';
import { planIncludes } from './include-graph';
import { peerFor } from './pass';
import { addRelationships } from './resource-object';
import { isModel, modelNameOf, RecordSet } from './resources';
import { Serializer } from './serializer';
import type { HashWithIncludes, Resource, ResourceObject, SerializerRequest } from './types';

/** Speaks JSON:API, with dasherized keys and `?include=`. */
export class JSONAPISerializer extends Serializer {
  /** Whether every relationship has `data`, included or not. */
  declare alwaysIncludeLinkageData: boolean;

  override get _family(): Serializer {
    return JSONAPISerializer.prototype;
  }

  override keyForModel(modelName: string): string {
    return dasherize(modelName);
  }

  override keyForCollection(modelName: string): string {
    return dasherize(modelName);
  }

  override keyForAttribute(attr: string): string {
    return dasherize(attr);
  }

  /** The key of a relationship. */
  override keyForRelationship(relationshipName: string): string {
    return dasherize(relationshipName);
  }

  /** A record's `type`. */
  typeKeyForModel(model: Model): string {
    return this._container.inflector.pluralize(model._type.name);
  }

  /** A record's links, by association name. */
  links(model: Model): object | undefined;
  links(): undefined {}

  /** Whether a relationship that is not included has `data` all the same. */
  shouldIncludeLinkageData(relationshipName: string, model: Model): boolean;
  shouldIncludeLinkageData(): boolean {
    return false;
  }

  override getCoalescedIds(request?: SerializerRequest): unknown {
    const ids = request?.queryParams?.['filter[id]'];
    return typeof ids === 'string' ? ids.split(',') : ids;
  }

  override getHashForPrimaryResource(resource: Resource): HashWithIncludes {
    const included = planIncludes(this, resource);
    return [{ data: this.getHashForResource(resource) }, included];
  }

  override getHashForIncludedResource(resource: Resource): HashWithIncludes {
    const objects = this._ownSerializer(modelNameOf(resource)).getHashForResource(resource);
    return [{ included: Array.isArray(objects) ? objects : [objects] }, []];
  }

  // @ts-expect-error Here Mirage returns the resource objects alone, and overrides rely on that.
  override getHashForResource(resource: Resource): ResourceObject | ResourceObject[] {
    if (isModel(resource)) return this.getResourceObjectForModel(resource);
    const mixed = !modelNameOf(resource) && !this.type;
    // The specification allows a record once in a document.
    const written = new RecordSet();
    return resource.models
      .filter((model) => written.add(model))
      .map((model) =>
        (mixed ? this._ownSerializer(model._type.name) : this).getResourceObjectForModel(model),
      );
  }

  getResourceObjectForModel(model: Model): ResourceObject {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    const { id, ...attributes } = this._attrsForModel(model);
    const object = { type: this.typeKeyForModel(model), id: model._attrs.id, attributes };
    return this._maybeAddRelationshipsToResourceObjectForModel(object, model);
  }

  _maybeAddRelationshipsToResourceObjectForModel(
    object: ResourceObject,
    model: Model,
  ): ResourceObject {
    return addRelationships(this, model, object);
  }

  /** A model's serializer. If it is of another family, only its `attrs` can apply here. */
  _ownSerializer(modelName: string | undefined): JSONAPISerializer {
    const peer: Serializer | JSONAPISerializer = peerFor(this, modelName);
    if (peer instanceof JSONAPISerializer) return peer;
    const standIn = new JSONAPISerializer(this.registry, modelName, this.request);
    return Object.assign(standIn, { attrs: peer.attrs, _pass: peer._pass });
  }
}

JSONAPISerializer.prototype.alwaysIncludeLinkageData = false;
