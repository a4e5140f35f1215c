import { readKeys } from '../orm/instances/read-links';
import type { Instance } from '../orm/instances/model-state';
import { type Attrs, deepCopy, getOwn, setOwn } from '../support/objects';
import { embeddedHash, enclose } from './embed';
import { RestSerializer } from './rest-serializer';
import type { DidSerialize } from './types';

/** One entry of an Ember Data serializer's `attrs`. */
export interface Transform {
  key?: string;
  serialize?: string | boolean;
  deserialize?: string | boolean;
}

function transformFor({ transforms }: EmberDataSerializer, name: string): Transform {
  const given = transforms && getOwn(transforms, name);
  return { key: name, serialize: 'ids', ...(typeof given === 'string' ? { key: given } : given) };
}

function keyFor(serializer: EmberDataSerializer, name: string): string {
  return transformFor(serializer, name).key ?? name;
}

/** A RestSerializer that is set up like an Ember Data serializer, with `transforms` for `attrs`. */
export class EmberDataSerializer extends RestSerializer {
  /** A payload key, or a key and how to write the association, by property name. */
  declare transforms: Record<string, string | Transform> | undefined;

  override keyForAttribute(attr: string): string {
    return attr === 'id' ? this.keyForId() : keyFor(this, attr);
  }

  override keyForRelationship(name: string): string {
    return keyFor(this, name);
  }

  override keyForEmbeddedRelationship(name: string): string {
    return keyFor(this, name);
  }

  override keyForRelationshipIds(name: string): string {
    return keyFor(this, name);
  }

  override keyForForeignKey(name: string): string {
    return keyFor(this, name);
  }

  override getKeysForIncluded(): string[] {
    return [...this.getAssociationKeys()];
  }

  override getKeysForEmbedded(): string[] {
    return Object.keys(this.transforms ?? {}).filter(
      (name) => transformFor(this, name).serialize === 'records',
    );
  }

  override _addAssociations(model: Instance, hash: Attrs, didSerialize: DidSerialize = {}): Attrs {
    const enclosing = enclose(didSerialize, model);
    for (const [name, association] of model._type.associations) {
      const { serialize } = transformFor(this, name);
      const nested = serialize === 'records' && embeddedHash(this, model, name, enclosing);
      if (nested) setOwn(hash, this.keyForRelationship(name), nested);
      else if (serialize)
        setOwn(hash, keyFor(this, name), deepCopy(readKeys(model._state, association)));
    }
    return hash;
  }

  override _nameForKey(key: string): string {
    return Object.keys(this.transforms ?? {}).find((name) => keyFor(this, name) === key) ?? key;
  }
}
