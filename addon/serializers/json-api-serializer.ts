import type { Instance } from '../orm/instances/model-state';
import { dasherize } from '../support/strings';
import { planIncludes } from './include-graph';
import { asksForIncludes } from './include-paths';
import { peerFor } from './serialization';
import { attributesOf } from './record-hash';
import { addRelationships } from './resource-object';
import { distinctBy, identityOf, isModel, modelNameOf } from './resources';
import { Serializer } from './serializer';
import { merge } from './sideload';
import type { Hash, HashWithIncludes, Resource, ResourceObject, SerializerRequest } from './types';

/** Speaks JSON:API, with dasherized keys and `?include=`. */
export class JSONAPISerializer extends Serializer {
  /** Whether every relationship has `data`, included or not. */
  declare alwaysIncludeLinkageData: boolean | undefined;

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
  typeKeyForModel(model: Instance): string {
    return this._container.inflector.pluralize(model._type.name);
  }

  /** A record's links, by association name. */
  links(model: Instance): object | undefined;
  links(): undefined {}

  /** Whether a relationship that is not included has `data` all the same. */
  shouldIncludeLinkageData(relationshipName: string, model: Instance): boolean;
  shouldIncludeLinkageData(): boolean {
    return false;
  }

  override getCoalescedIds(request?: SerializerRequest): unknown {
    const ids = request?.queryParams?.['filter[id]'];
    return typeof ids === 'string' ? ids.split(',') : ids;
  }

  override buildPayload(resource: Resource): Hash {
    const [payload, included] = this.getHashForPrimaryResource(resource);
    if (this.getHashForIncludedResource !== this._family.getHashForIncludedResource) {
      for (const each of included) {
        const [hash, more] = this.getHashForIncludedResource(each);
        merge(payload, hash);
        included.push(...more);
      }
    } else if (included.length) {
      merge(payload, { included: included.flatMap((each) => this._objectsFor(each)) });
    }
    const listsIncluded = this.schema._behaviours.alwaysListIncluded && asksForIncludes(this);
    if (listsIncluded) merge(payload, { included: [] });
    return payload;
  }

  override getHashForPrimaryResource(resource: Resource): HashWithIncludes {
    const included = planIncludes(this, resource);
    return [{ data: this.getHashForResource(resource) }, included];
  }

  override getHashForIncludedResource(resource: Resource): HashWithIncludes {
    return [{ included: [this._objectsFor(resource)].flat() }, []];
  }

  /** Here Mirage gives the resource objects alone, and overrides rely on that. */
  override getHashForResource(resource: Resource): ResourceObject | ResourceObject[] {
    if (isModel(resource)) return this.getResourceObjectForModel(resource);
    const { oneSerializerForMixedLists, repeatResources } = this.schema._behaviours;
    const mixed = !modelNameOf(resource) && !this.type && !oneSerializerForMixedLists;
    // The specification allows a record once in a document.
    const models = repeatResources ? resource.models : distinctBy(resource.models, identityOf);
    return models.map((model) =>
      (mixed ? this._ownSerializer(model._type.name) : this).getResourceObjectForModel(model),
    );
  }

  getResourceObjectForModel(model: Instance): ResourceObject {
    // Leaving the id out is much faster than taking it out afterwards.
    const isPlain = this._attrsForModel === this._family._attrsForModel;
    const attributes = isPlain
      ? attributesOf(this, model, 'id')
      : { ...this._attrsForModel(model) };
    if (!isPlain) delete attributes.id;
    const object = { type: this.typeKeyForModel(model), id: model._state.attrs.id, attributes };
    return this._maybeAddRelationshipsToResourceObjectForModel(object, model);
  }

  _maybeAddRelationshipsToResourceObjectForModel(
    object: ResourceObject,
    model: Instance,
  ): ResourceObject {
    return addRelationships(this, model, object);
  }

  _objectsFor(resource: Resource): ResourceObject | ResourceObject[] {
    return this._ownSerializer(modelNameOf(resource)).getHashForResource(resource);
  }

  /** A model's serializer. If it is of another family, only its `attrs` can apply here. */
  _ownSerializer(modelName: string | undefined): JSONAPISerializer {
    const peer = peerFor(this, modelName);
    if (peer._family === this._family) return peer as JSONAPISerializer;
    const standIn = new JSONAPISerializer(this.registry, modelName, this.request);
    return Object.assign(standIn, { attrs: peer.attrs, _serialization: peer._serialization });
  }
}
