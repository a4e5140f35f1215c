// Each server gives each of its models a class of its own, with the accessors on its prototype.
// They find the server through the instance. A class outlives its server until the next full
// garbage collection, and would keep all of that server's data with it.

import { defineValue, hasOwn, setOwn, type Attrs } from '../support/objects';
import { capitalize } from '../support/strings';
import type { Association } from './association';
import { addLink, readKeys, readLink, targetsIn, writeKeys, writeLink } from './drafts';
import { callModel } from './hooks';
import type { Model } from './model';
import type { ModelType } from './model-type';

/** An attribute with one of these names is stored and served, and read through `attrs`. */
const RESERVED = /^(attrs|modelName|constructor|toJSON|toString|__proto__|_(type|schema|state))$/;

export function assignAttribute(model: Model, name: string, value: unknown): void {
  const state = model._state;
  setOwn(state.own(), name, value);
  (state.assigned ??= []).push(name);
  // A property that the app put on the instance would hide the attribute.
  if (hasOwn(model, name) && !RESERVED.test(name)) delete (model as unknown as Attrs)[name];
}

export function defineAttribute(prototype: Model, name: string): void {
  if (RESERVED.test(name)) return;
  Object.defineProperty(prototype, name, {
    configurable: true,
    get(this: Model): unknown {
      const { attrs, type } = this._state;
      return hasOwn(attrs, name) ? attrs[name] : Reflect.get(type.members, name, this);
    },
    set(this: Model, value: unknown) {
      const { attrs, type, live } = this._state;
      // As in Mirage, assignment changes an attribute but does not add one; `update` does.
      if (hasOwn(attrs, name)) {
        assignAttribute(this, name, value);
        if (live && !live.removed && !type.schema._behaviours.writeOnlyOnSave && name !== 'id') {
          type.write(live, { ...live.row, [name]: value });
        }
      } else if (!Reflect.set(type.members, name, value, this)) defineValue(this, name, value);
    },
  });
}

function defineAssociation(prototype: Model, { name, foreignKey, singular, isList }: Association) {
  const linkOf = (model: Model): Association => model._type.associations.get(name)!;

  const defineLink = (key: string, read: typeof readKeys, write: typeof writeKeys): unknown =>
    Object.defineProperty(prototype, key, {
      configurable: true,
      get(this: Model) {
        return read(this._state, linkOf(this));
      },
      set(this: Model, value: unknown) {
        // Undefined empties a list, but leaves a single link as it is.
        if (isList || value !== undefined) write(this, linkOf(this), value);
      },
    });
  defineLink(foreignKey, readKeys, writeKeys);
  defineLink(name, readLink, (model, association, value) =>
    writeLink(model, association, targetsIn(association, value || null)),
  );

  for (const verb of ['new', 'create'] as const) {
    Object.defineProperty(prototype, verb + capitalize(singular), {
      writable: true,
      configurable: true,
      value(this: Model, ...args: unknown[]): Model {
        const association = linkOf(this);
        const { schema } = association.owner;
        const target = association.isPolymorphic ? (args.shift() as string) : association.modelName;
        const type = schema.typeForKey(target) ?? schema._requireType(target);
        const model = type[verb](args[0] as Attrs | undefined);
        addLink(this, association, model);
        if (verb === 'new') return model;
        callModel(this, 'save');
        const entry = model._state.entry();
        if (entry) model._state.show(entry);
        return model;
      },
    });
  }
}

export function createModelClass(type: ModelType): typeof Model {
  const modelClass = class extends type.definition {};
  const { prototype } = modelClass;
  Object.defineProperty(prototype, 'modelName', { value: type.name, writable: true });
  for (const association of type.associations.values()) defineAssociation(prototype, association);
  return modelClass;
}
