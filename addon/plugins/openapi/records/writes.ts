import type { Row } from '../../../db/entry';
import { copyInto, deepCopy, hasOwn, setOwn, type Attrs } from '../../../support/objects';
import { plain } from '../resources/names';
import type { Field, Relation, Resource } from '../resources/types';
import { isValid } from '../schemas/is-valid';
import { shapeOf } from '../schemas/shape';
import { fitScalar } from '../values/fit';
import type { Factories } from './factories';
import { relationNamed, toAttributes } from './from-wire';
import { valueAt } from './paths';
import type { Store } from './store';
import { UNLINKED } from './to-wire';

const CREATED = /^((date_)?(created|creation|inserted)(_(at|on|date|time))?|create_time)$/;
const UPDATED = /^((date_|last_)?(updated|modified)(_(at|on|date|time))?|update_time)$/;

/** What a client or an example says of a record. */
export interface Given {
  /** By the names of their fields. */
  values: Attrs;
  /** Whether a field that is not among the values was left out on purpose. */
  couldSay(field: Field): boolean;
}

function nowFor({ name, schema }: Field, pattern: RegExp): unknown {
  return pattern.test(plain(name)) ? fitScalar(new Date(), schema) : undefined;
}

/** What a real back end would give a field of a new record. Undefined if there is no telling. */
function initialValue({ name, schema }: Field): unknown {
  const isCount = /(^|_)(count|total)(_|$)/.test(plain(name));
  const { type } = shapeOf(schema);
  // A schema without a type takes null, but does not mean to.
  const guesses: unknown[] = type ? [null] : [];
  if (type === 'boolean') guesses.unshift(/^(is_)?(active|enabled)$/.test(plain(name)));
  if (type === 'array') guesses.unshift([]);
  if (isCount) guesses.unshift(0);
  return guesses.find((guess) => isValid(guess, schema));
}

/** What a factory built, with the decided fields under the factory's own spelling of them. */
function withDecided(built: Attrs, decided: Attrs, { fields }: Resource): Attrs {
  const attrs: Attrs = {};
  const replaced = new Set<string>();
  const attributeFor = (name: string): string => {
    const { alias } = fields.get(name)!;
    return hasOwn(built, alias) ? alias : name;
  };
  const names = Object.keys(decided);
  for (const name of names) replaced.add(name).add(attributeFor(name));
  for (const name of Object.keys(built)) if (!replaced.has(name)) setOwn(attrs, name, built[name]);
  for (const name of names) {
    if (decided[name] !== undefined) setOwn(attrs, attributeFor(name), decided[name]);
  }
  return attrs;
}

/** Stores what clients and examples say, and fills in what a back end would. */
export class Writes {
  declare private store: Store;
  declare private factories: Factories;

  constructor(store: Store, factories: Factories) {
    this.store = store;
    this.factories = factories;
  }

  /** `placement` holds attributes that the path decides. */
  create(resource: Resource, { values, couldSay }: Given, placement: Attrs = {}): Row {
    const { store } = this;
    const isLink = (name: string): boolean => !!relationNamed(store, resource, name);
    const decided: Attrs = {};
    for (const field of resource.fields.values()) {
      const { name } = field;
      if (isLink(name)) continue;
      if (hasOwn(values, name)) setOwn(decided, name, values[name]);
      else if (!resource.uniques.has(name)) this.decide(decided, resource, field, couldSay);
    }
    // The factory gives the rest. It sees these, because some attributes follow from others.
    const attrs = withDecided(store.server.build(resource.model, decided), decided, resource);
    copyInto(attrs, toAttributes(store, resource, values, attrs));
    copyInto(attrs, placement);
    const row = store.insert(resource, attrs);
    const isGiven = ({ field }: Relation): boolean =>
      !!field && valueAt(row, [UNLINKED, field.name]) != null;
    return this.factories.linkRequired(resource, row, isGiven);
  }

  update(resource: Resource, row: Row, values: Attrs): Row {
    const touched = [...resource.fields.values()]
      .map((field) => [field.name, nowFor(field, UPDATED)])
      .filter(([, now]) => now !== undefined);
    const changes = toAttributes(
      this.store,
      resource,
      { ...values, ...Object.fromEntries(touched) },
      row,
    );
    return this.store.update(resource, row, changes);
  }

  /** Sets a field that was not given, unless it is left to the factory. Undefined leaves it out. */
  private decide(
    decided: Attrs,
    resource: Resource,
    field: Field,
    couldSay: Given['couldSay'],
  ): void {
    const { name, schema, isRequired } = field;
    const { default: preset } = shapeOf(schema).rules;
    const now = nowFor(field, CREATED) ?? nowFor(field, UPDATED);
    if (now !== undefined) return setOwn(decided, name, now);
    if (isValid(preset, schema)) return setOwn(decided, name, deepCopy(preset));
    if (!isRequired && couldSay(field)) return setOwn(decided, name, undefined);
    const initial = this.factories.appsOwn.has(resource) ? undefined : initialValue(field);
    if (initial !== undefined) setOwn(decided, name, initial);
  }
}
