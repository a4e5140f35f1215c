// Each server gives each of its models a class of its own, with the accessors on its prototype.

import { defineValue, hasOwn, type Attrs } from '../support/objects';
import { capitalize } from '../support/strings';
import type { Association } from './association';
import { addLink, readKeys, readLink, targetsIn, writeKeys, writeLink } from './drafts';
import { callModel } from './hooks';
import type { Model } from './model';
import type { ModelType } from './model-type';

function defineAccessor(
  prototype: Model,
  name: string,
  get: (this: Model) => unknown,
  set: (this: Model, value: unknown) => void,
): void {
  Object.defineProperty(prototype, name, { get, set, configurable: true });
}

export function defineAttribute(type: ModelType, name: string): void {
  const inherited = type.definition.prototype;
  defineAccessor(
    type.modelClass.prototype,
    name,
    function () {
      return hasOwn(this._attrs, name) ? this._attrs[name] : Reflect.get(inherited, name, this);
    },
    function (value) {
      // As in Mirage, assignment changes an attribute but does not add one; `update` does.
      if (hasOwn(this._attrs, name)) {
        this._assign(name, value);
        const live = !type.schema.strict && name !== 'id' && this._state.live;
        if (live && !live.removed) type.write(live, { ...live.row, [name]: value });
      } else if (!Reflect.set(inherited, name, value, this)) defineValue(this, name, value);
    },
  );
}

function defineAssociation(prototype: Model, association: Association): void {
  const { isList, isPolymorphic, owner } = association;
  // Undefined empties a list, but leaves a single link as it is.
  const isIgnored = (value: unknown): boolean => value === undefined && !isList;
  defineAccessor(
    prototype,
    association.foreignKey,
    function () {
      return readKeys(this, association);
    },
    function (value) {
      if (!isIgnored(value)) writeKeys(this, association, value);
    },
  );
  defineAccessor(
    prototype,
    association.name,
    function () {
      return readLink(this, association);
    },
    function (value) {
      if (!isIgnored(value)) writeLink(this, association, targetsIn(association, value || null));
    },
  );

  for (const verb of ['new', 'create'] as const) {
    Object.defineProperty(prototype, verb + capitalize(association.singular), {
      writable: true,
      configurable: true,
      value(this: Model, ...args: unknown[]): Model {
        const modelName = isPolymorphic ? (args.shift() as string) : association.modelName;
        const type = owner.schema.typeForKey(modelName) ?? owner.schema._requireType(modelName);
        const target = type[verb](args[0] as Attrs | undefined);
        addLink(this, association, target);
        if (verb === 'create') callModel(this, 'save');
        return target;
      },
    });
  }
}

export function createModelClass(type: ModelType): typeof Model {
  const modelClass = class extends type.definition {};
  Object.defineProperties(modelClass.prototype, {
    _type: { value: type },
    _schema: { value: type.schema, writable: true },
    modelName: { value: type.name, writable: true },
  });
  for (const association of type.associations.values()) {
    defineAssociation(modelClass.prototype, association);
  }
  return modelClass;
}
