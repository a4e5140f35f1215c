import type { Row } from '../../../db/entry';
import { HttpError } from '../../../http/error';
import { shown } from '../../../support/errors';
import { getOwn, type Attrs } from '../../../support/objects';
import { plain } from '../resources/names';
import type { Key, Resource, Site } from '../resources/types';
import { valueAt } from './paths';
import type { Store } from './store';
import { WireWriter } from './to-wire';

/** A record that has no value for the key is found under any. */
function mayHave(store: Store, resource: Resource, row: Row, key: Key, wanted: unknown): boolean {
  const field = resource.fields.get(key.attribute);
  const whole = field
    ? new WireWriter(store).field(resource, row, field)
    : getOwn(row, key.attribute);
  const value = key.member ? valueAt(whole, [key.member]) : whole;
  return value == null || String(value) === String(wanted);
}

/** The records with these values for a site's keys, whatever they lie under. */
export function rowsWithKeys(store: Store, { keys, resource }: Site, values: unknown[]): Row[] {
  const last = keys.at(-1)!;
  const rows = last.member
    ? store.table(resource).all()
    : store.withKey(resource, values.at(-1), last.attribute);
  const rest = last.member ? keys : keys.slice(0, -1);
  return rows.filter((row) =>
    rest.every((key, at) => mayHave(store, resource, row, key, values[at])),
  );
}

/** The records that one request's path can reach at a site. */
export class Scope {
  declare readonly site: Site;
  /** The record that the path lies under. */
  declare readonly parent: Row | undefined;
  declare private store: Store;
  declare private pathValues: string[];

  /** Throws a 404 if the path lies under a record that does not exist. */
  constructor(store: Store, site: Site, pathValues: string[]) {
    this.store = store;
    this.site = site;
    this.pathValues = pathValues;
    this.parent = site.parent && new Scope(store, site.parent, pathValues).requireItem();
  }

  /** The values of the parameters that name an item. */
  get keyValues(): string[] {
    const start = this.site.template.names.length;
    return this.pathValues.slice(start, start + this.site.keys.length);
  }

  get isSingleton(): boolean {
    return this.site.isSingleton && this.keyValues.length === 0;
  }

  /** The parameters before the collection that name no resource, such as a tenant. */
  get partition(): Attrs {
    const { template, parent } = this.site;
    const entries = template.names.map((name, index) => [name, this.pathValues[index]]);
    return Object.fromEntries(entries.slice(parent?.itemTemplate!.names.length));
  }

  rows(): Row[] {
    const { store, site, parent } = this;
    const { nesting, resource } = site;
    if (nesting?.heldBy !== 'parent') return this.within(store.table(resource).all());
    return store.linked(site.parent!.resource, parent!, nesting.relation);
  }

  /** The record that the path names. A path without a key names the newest. */
  item(): Row | undefined {
    if (this.isSingleton) return this.rows().at(-1);
    return this.within(rowsWithKeys(this.store, this.site, this.keyValues))[0];
  }

  requireItem(): Row {
    const row = this.item();
    if (!row) throw this.notFound();
    return row;
  }

  notFound(): HttpError {
    const { keys, resource } = this.site;
    const named = keys.map(({ attribute }, at) => `the ${attribute} ${shown(this.keyValues[at])}`);
    const kind = plain(resource.model).replaceAll('_', ' ');
    return new HttpError(404, `There is no ${kind} with ${named.join(' and ')}.`);
  }

  /** The attributes that put a new record into this scope. */
  placement(): Attrs {
    const { nesting, resource } = this.site;
    if (nesting?.heldBy !== 'record') return this.partition;
    return { ...this.partition, ...this.store.linkTo(resource, nesting.relation, [this.parent!]) };
  }

  /** Changes the parent's list, where it is the parent that holds the links. */
  changeList(change: (rows: Row[]) => Row[]): void {
    const { nesting, parent: site } = this.site;
    if (nesting?.heldBy !== 'parent') return;
    const { store } = this;
    const parent = store.table(site!.resource).find(this.parent!.id)!;
    const rows = change(store.linked(site!.resource, parent, nesting.relation));
    store.update(site!.resource, parent, store.linkTo(site!.resource, nesting.relation, rows));
  }

  private within(rows: Row[]): Row[] {
    const { nesting, resource } = this.site;
    if (nesting?.heldBy === 'parent') {
      const ids = new Set(this.rows().map(({ id }) => id));
      return rows.filter(({ id }) => ids.has(id));
    }
    const foreignKey = nesting && this.store.foreignKey(resource, nesting.relation);
    const partition = Object.entries(this.partition);
    return rows.filter(
      (row) =>
        (!foreignKey || String(getOwn(row, foreignKey)) === this.parent!.id) &&
        partition.every(([attribute, value]) =>
          mayHave(this.store, resource, row, { attribute }, value),
        ),
    );
  }
}
