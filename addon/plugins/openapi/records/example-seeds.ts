import type { Row } from '../../../db/entry';
import { hasOwn, type Attrs } from '../../../support/objects';
import type { Operation } from '../document/operation';
import type { Binding, Resource, Site } from '../resources/types';
import { exampleItemPaths, exampleRecords } from './examples';
import type { Factories } from './factories';
import { toAttributes } from './from-wire';
import { rowsWithKeys } from './scope';
import type { Store } from './store';

export const MOST_EXAMPLE_RECORDS = 20;

/** The single links for the next record of a resource. The targets take turns. */
export function nextLinks(store: Store, resource: Resource): Attrs {
  const turn = store.table(resource).size;
  const links = resource.relations
    .filter(({ isList }) => !isList)
    .map((relation) => {
      const targets = store.table(relation.target).all();
      const target = targets[relation.target === resource ? 0 : turn % targets.length];
      return store.linkTo(resource, relation, target ? [target] : []);
    });
  return Object.assign({}, ...links) as Attrs;
}

/** Creates the records that a document's examples speak of. */
export class ExampleSeeds {
  declare private store: Store;
  declare private factories: Factories;
  declare private bindings: Map<Operation, Binding>;
  declare private operations: Operation[];

  constructor(
    store: Store,
    factories: Factories,
    bindings: Map<Operation, Binding>,
    operations: Operation[],
  ) {
    this.store = store;
    this.factories = factories;
    this.bindings = bindings;
    this.operations = operations;
  }

  /** `sowAt` seeds the parent of a site, which an example's path may name. */
  sow(resource: Resource, sowAt: (site: Site) => void): void {
    const records = exampleRecords(resource, this.bindings).slice(0, MOST_EXAMPLE_RECORDS);
    for (const values of records) this.add(resource, values);
    for (const site of resource.sites.filter(({ itemTemplate }) => itemTemplate)) {
      for (const path of exampleItemPaths(site, this.operations)) {
        if (site.parent) sowAt(site.parent);
        this.addAtPath(site, path);
      }
    }
  }

  /** Does nothing if a record has one of its keys. */
  private add(resource: Resource, values: Attrs): void {
    const { store } = this;
    const keys = [...resource.uniques.keys()].filter((attribute) => hasOwn(values, attribute));
    if (keys.some((attribute) => store.withKey(resource, values[attribute], attribute)[0])) return;
    const spelling = store.server.factoryFor(resource.model)?.attrs ?? {};
    const attrs = toAttributes(store, resource, values, spelling);
    // An example that names no stored parent must still be reachable under one.
    const owner = resource.relations.find(({ isOwned }) => isOwned);
    const ownerKey = owner && store.foreignKey(resource, owner);
    if (ownerKey && attrs[ownerKey] === null) delete attrs[ownerKey];
    this.factories.create(resource, { ...nextLinks(store, resource), ...attrs });
  }

  /** Sees to it that a record is at the path. A gap in the path stands for the first record. */
  private addAtPath(site: Site, path: unknown[]): Row | undefined {
    const { store } = this;
    const { resource, keys, nesting } = site;
    const keyValues = path.slice(site.template.names.length, site.itemTemplate!.names.length);
    if (keyValues.includes(undefined)) return store.table(resource).all()[0];
    const values = keys.map(({ attribute, member }, at) => [
      attribute,
      member ? { [member]: keyValues[at] } : keyValues[at],
    ]);
    this.add(resource, Object.fromEntries(values) as Attrs);

    const [row] = rowsWithKeys(store, site, keyValues);
    const parent = row && nesting && this.addAtPath(site.parent!, path);
    if (!parent) return row;
    const { relation, heldBy } = nesting;
    if (heldBy === 'record')
      return store.update(resource, row, store.linkTo(resource, relation, [parent]));
    const owner = site.parent!.resource;
    store.update(
      owner,
      parent,
      store.linkTo(owner, relation, [...store.linked(owner, parent, relation), row]),
    );
    return row;
  }
}
