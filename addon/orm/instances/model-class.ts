// Each server gives each of its models a class of its own, with the accessors on its prototype.
// They find the server through the instance. A class outlives its server until the next full
// garbage collection, and would keep all of that server's data with it.

import { cached, type Attrs } from '../../support/objects';
import { capitalize } from '../../support/strings';
import type { Association, ModelType } from '../definitions/model-type';
import { defineAttribute } from './attributes';
import { callMethod } from './call-method';
import { addLink, assignedTargets, setLink } from './draft-links';
import type { Model } from './model';
import type { Instance } from './model-state';
import { readKeys, readLink } from './read-links';

/** `newAuthor` and `createAuthor` take the attributes, after a model's name if it is polymorphic. */
function targetAndAttrs(association: Association, args: unknown[]): [ModelType, Attrs | undefined] {
  const [name, attrs] = association.isPolymorphic ? args : [association.modelName, ...args];
  const { catalog } = association.owner;
  return [catalog.typeForKey(name) ?? catalog.requireType(name as string), attrs as Attrs];
}

type Accessors = [key: string, descriptor: PropertyDescriptor][];

function accessorsOf({ name, foreignKey, singular }: Association): Accessors {
  const associationOf = (model: Instance): Association => model._type.associations.get(name)!;
  const assign = (model: Instance, key: string, value: unknown): void => {
    const targets = assignedTargets(model, associationOf(model), key, value);
    if (targets) setLink(model, associationOf(model), targets);
  };

  const members = {
    get [foreignKey]() {
      return readKeys(this._state, associationOf(this));
    },
    set [foreignKey](value: unknown) {
      assign(this, foreignKey, value);
    },
    get [name]() {
      return readLink(this._state, associationOf(this));
    },
    set [name](value: unknown) {
      assign(this, name, value);
    },
    [`new${capitalize(singular)}`](...args: unknown[]): Instance {
      const association = associationOf(this);
      const target = this._state.context.build(...targetAndAttrs(association, args));
      addLink(this, association, target);
      return target;
    },
    [`create${capitalize(singular)}`](...args: unknown[]): Instance {
      const association = associationOf(this);
      const target = this._state.context.create(...targetAndAttrs(association, args));
      addLink(this, association, target);
      callMethod(this, 'save');
      const entry = target._state.entry();
      if (entry) target._state.reload(entry);
      return target;
    },
  } satisfies ThisType<Instance>;

  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(members));
  return descriptors.map(([key, descriptor]) => [key, { ...descriptor, enumerable: false }]);
}

/** They follow from an association's names alone, so servers share them. */
const accessorsByNames = new Map<string, Accessors>();

function defineAssociation(prototype: Model, association: Association): void {
  const names = `${association.name} ${association.foreignKey} ${association.singular}`;
  for (const [key, descriptor] of cached(accessorsByNames, names, () => accessorsOf(association))) {
    Object.defineProperty(prototype, key, descriptor);
  }
}

export function createModelClass(type: ModelType): typeof Model {
  const modelClass = class extends (type.definition as typeof Model) {};
  const { prototype } = modelClass;
  Object.defineProperty(prototype, 'modelName', { value: type.name, writable: true });
  for (const association of type.associations.values()) defineAssociation(prototype, association);

  type.fieldFor('id');
  for (const [name, association] of type.fields) if (!association) defineAttribute(prototype, name);
  type.onAttribute = defineAttribute.bind(undefined, prototype);
  return modelClass;
}
