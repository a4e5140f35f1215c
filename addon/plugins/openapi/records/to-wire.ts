// From a stored row to the record as the document writes it.

import type { Row } from '../../../db/entry';
import { cached, getOwn, isObject, type Attrs } from '../../../support/objects';
import { propertiesOf } from '../schemas/shape';
import type { Field, Relation, Resource } from '../resources/types';
import { putAt, valueAt } from './paths';
import type { Store } from './store';

/** The attribute that keeps what a client sent for a relation, where that names no stored record. */
export const UNLINKED = 'unlinked';

/** How deep records are embedded in each other. Below that, only their own fields are shown. */
const EMBEDDING_DEPTH = 3;

const knownAttributes = new WeakMap<Resource, Set<string>>();

export class WireWriter {
  declare private store: Store;
  /** What stands before the document's paths in links. */
  declare private baseUrl: string;

  constructor(store: Store, baseUrl = '') {
    this.store = store;
    this.baseUrl = baseUrl;
  }

  /** It may hold more than a schema allows. `around` names the records that embed this one. */
  record(resource: Resource, row: Row, around: string[] = []): Attrs {
    const label = `${resource.model} ${row.id}`;
    const inside = [...around, label];
    const showsLinks = !around.includes(label) && around.length < EMBEDDING_DEPTH;
    const record: Attrs = {};
    const others = resource.jsonApiType ? ['attributes'] : [];
    for (const name of this.undeclaredIn(resource, row))
      putAt(record, [...others, name], row[name]);
    for (const field of resource.fields.values()) {
      const isEmbedded = this.relationOf(resource, field)?.form === 'record';
      if (isEmbedded && !showsLinks) continue;
      const value = this.field(resource, row, field, inside);
      if (value !== undefined) putAt(record, field.keys, value);
    }
    if (resource.jsonApiType) this.addJsonApiMembers(record, resource, row);
    return record;
  }

  field(resource: Resource, row: Row, field: Field, around: string[] = []): unknown {
    const { store } = this;
    if (resource.uniques.has(field.name)) return store.keyOf(resource, row, field.name);
    const relation = this.relationOf(resource, field);
    if (!relation) return store.read(resource, row, field.name);

    // A test or the app's own model may hold the field as a plain attribute.
    const isForeignKey = field.name === store.foreignKey(resource, relation);
    const own = getOwn(row, field.name);
    if (own != null && !isForeignKey) return own;
    const targets = store.linked(resource, row, relation);
    const shown = targets.map((target) => this.link(relation, target, around));
    const unlinked = valueAt(row, [UNLINKED, field.name]);
    if (relation.isList) return [...shown, ...[unlinked ?? []].flat()];
    return shown[0] ?? unlinked ?? own ?? null;
  }

  /** The URL of a record, if it has a path that needs nothing but its key. */
  urlOf(resource: Resource, row: Row): string | undefined {
    const site = resource.sites.find(({ itemTemplate }) => itemTemplate?.names.length === 1);
    const key = site && this.store.keyOf(resource, row, site.keys[0]!.attribute);
    return site && `${this.baseUrl}${site.itemTemplate!.fill([key])}`;
  }

  private relationOf({ relations }: Resource, field: Field): Relation | undefined {
    return relations.find((relation) => relation.field === field);
  }

  private link({ target, form }: Relation, row: Row, around: string[]): unknown {
    if (form === 'record') return this.record(target, row, around);
    const id = this.store.keyOf(target, row);
    return form === 'id' ? id : { type: target.jsonApiType ?? target.model, id };
  }

  /** The attributes that are no fields, and that the mock does not keep for itself. */
  private undeclaredIn(resource: Resource, row: Row): string[] {
    const { store } = this;
    const declared = cached(knownAttributes, resource, ({ fields, uniques, model, relations }) => {
      const names = [...fields.values()].flatMap(({ name, alias }) => [name, alias]);
      const links = relations.map((relation) => store.foreignKey(resource, relation));
      const { foreignKeys } = store.server.schema.typeFor(model)!;
      return new Set(['id', UNLINKED, ...names, ...uniques.keys(), ...links, ...foreignKeys]);
    });
    return Object.keys(row).filter((name) => !declared.has(name));
  }

  private addJsonApiMembers(record: Attrs, resource: Resource, row: Row): void {
    const self = this.urlOf(resource, row);
    Object.assign(record, { type: resource.jsonApiType, links: self && { self } });
    const relationships = propertiesOf(resource.schema).get('relationships') ?? {};
    for (const name of propertiesOf(relationships).keys()) {
      const hasPath = resource.nested.some(({ template }) => template.segments.at(-1) === name);
      const linkage = valueAt(record, ['relationships', name]);
      const links = self && hasPath ? { related: `${self}/${name}` } : undefined;
      putAt(record, ['relationships', name], { ...(isObject(linkage) && linkage), links });
    }
  }
}
