import { cached, isObject } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import { EmberObject } from './object';
import { isDecoratingMember, UnknownClass } from './placeholder';
import { dasherize } from './string';

interface Relationship {
  kind: 'belongsTo' | 'hasMany';
  type?: string | null;
  options: Attrs;
}

/** For `@belongsTo('user') author`: by the prototype, and then by the field's name. */
const decorated = new WeakMap<object, Map<string, Relationship>>();
/** For `author: belongsTo('user')`: by the value that the prototype holds. */
const assigned = new WeakMap<object, Relationship>();

const declaring =
  (kind: Relationship['kind']) =>
  (...args: unknown[]): unknown => {
    const isBare = isDecoratingMember(args);
    const type = !isBare && !isObject(args[0]) ? (args[0] as string | null) : undefined;
    const relationship = { kind, type, options: (!isBare && args.find(isObject)) || {} };
    const decorator = (prototype: object, name: string): void => {
      decorated.set(prototype, (decorated.get(prototype) ?? new Map()).set(name, relationship));
    };
    assigned.set(decorator, relationship);
    return isBare ? decorator(args[0] as object, args[1] as string) : decorator;
  };

export const belongsTo = declaring('belongsTo');
export const hasMany = declaring('hasMany');

/** Ember Data's `Model`, as far as declaring one goes. */
export class Model extends EmberObject {}

/** A class from an addon, such as a fragment, counts as a model when it is among the models. */
export function isModelClass(value: unknown): value is typeof Model {
  const prototype: unknown = typeof value === 'function' && value.prototype;
  return prototype instanceof Model || prototype instanceof UnknownClass;
}

function declaredOn(prototype: object | null): [string, Relationship][] {
  if (!prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([, { value }]) => assigned.has(value))
    .map(([name, { value }]): [string, Relationship] => [name, assigned.get(value)!]);
  return [
    ...declaredOn(Object.getPrototypeOf(prototype)),
    ...own,
    ...(decorated.get(prototype) ?? []),
  ];
}

/** A model's relationships, inherited ones too, with their types as Ember Data spells them. */
export function relationshipsOf(
  model: typeof Model,
  singularize: (word: string) => string,
): Map<string, Relationship> {
  return new Map(
    declaredOn(model.prototype).map(([name, relationship]) => {
      const written = dasherize(relationship.type ?? name);
      const type = relationship.kind === 'hasMany' ? singularize(written) : written;
      return [name, { ...relationship, type, name, key: name }];
    }),
  );
}

/** The same relationships as a model's `relationships` has them: a list for each related type. */
export function byType(relationships: Map<string, Relationship>): Map<unknown, Relationship[]> {
  const lists = new Map<unknown, Relationship[]>();
  for (const each of relationships.values()) cached(lists, each.type, () => []).push(each);
  return lists;
}
