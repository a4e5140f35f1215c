import { IdentityManager } from '../../../db/identity-manager';
import type { Attrs } from '../../../support/objects';
import type { Relation, Resource, Site } from '../resources/types';
import { nextLinks, type ExampleSeeds } from './example-seeds';
import type { Factories } from './factories';
import { valueAt } from './paths';
import type { Store } from './store';
import { UNLINKED } from './to-wire';

/** A document with more resources than this has each one seeded when a request first needs it. */
export const MOST_SEEDED_AT_ONCE = 50;

/** Creates the records that a mock starts with. */
export class Seeds {
  declare private store: Store;
  declare private factories: Factories;
  declare private examples: ExampleSeeds;
  declare private resources: Resource[];
  private count = 0;
  /** What is still to be seeded. */
  private due = new Set<Resource>();
  private dueLists = new Set<Relation>();

  constructor(store: Store, factories: Factories, examples: ExampleSeeds, resources: Resource[]) {
    this.store = store;
    this.factories = factories;
    this.examples = examples;
    this.resources = resources;
  }

  /** Gives `count` records to each resource that has none. */
  start(count: number): void {
    const empty = this.resources.filter((each) => count > 0 && this.store.table(each).size === 0);
    this.count = count;
    this.due = new Set(empty);
    this.dueLists = new Set(
      empty.flatMap(({ relations }) => relations.filter(({ isList }) => isList)),
    );
    if (!this.isAtOnce) return;
    for (const resource of empty) this.sow(resource);
    for (const resource of empty) this.fillLists(resource, resource.relations);
  }

  /** Seeds what a request at this site can reach, if that is still due. */
  sowAt({ resource, parent, nesting }: Site): void {
    if (this.isAtOnce && this.due.size === 0) return;
    if (parent) this.sowAt(parent);
    this.sow(resource);
    if (nesting?.heldBy === 'parent') this.fillLists(parent!.resource, [nesting.relation]);
  }

  private get isAtOnce(): boolean {
    return this.resources.length <= MOST_SEEDED_AT_ONCE;
  }

  private sow(resource: Resource): void {
    if (!this.due.delete(resource)) return;
    const { store, factories } = this;
    // In a large document, following every link would seed most of it for the first request.
    for (const { target, isList, isRequired } of resource.relations) {
      if (!isList && (isRequired || this.isAtOnce)) this.sow(target);
    }
    const table = store.table(resource);
    // This frees the ids of records that have been deleted.
    if (table.size === 0) table.remove();
    this.examples.sow(resource, (site) => this.sowAt(site));
    while (table.size < this.wanted(resource)) {
      factories.create(resource, { ...this.lowestFreeId(resource), ...nextLinks(store, resource) });
    }
  }

  /** Each parent gets a record, and a path without a key needs just one. */
  private wanted({ sites }: Resource): number {
    const { parent } = sites[0]!;
    const parents = parent ? this.store.table(parent.resource).size : 1;
    const isOneEach = sites.every(({ isSingleton, itemTemplate }) => isSingleton && !itemTemplate);
    return isOneEach ? parents : Math.max(this.count, parents);
  }

  /** Counted ids would go on after an example's 4711, but people try /pets/1 first. */
  private lowestFreeId(resource: Resource): Attrs {
    const table = this.store.table(resource);
    const isCounted = table.store.ids.constructor === IdentityManager;
    if (!isCounted || 'id' in this.store.server.factoryFor(resource.model)!.attrs) return {};
    let id = 1;
    while (table.find(id)) id++;
    return { id: String(id) };
  }

  /** Puts two records into each of these lists that is empty. */
  private fillLists(resource: Resource, relations: Relation[]): void {
    const { store } = this;
    for (const relation of relations.filter((each) => this.dueLists.delete(each))) {
      const { target, field } = relation;
      // Such a list fills as its records are linked to their owner.
      const isMirror =
        field && target.relations.some((back) => back.target === resource && !back.isList);
      const targets = isMirror ? [] : store.table(target).all();
      for (const [turn, row] of store.table(resource).all().entries()) {
        const isFromExample = field && valueAt(row, [UNLINKED, field.name]);
        if (isFromExample || store.linked(resource, row, relation).length > 0) continue;
        const chosen = [1, 2].flatMap((step) => targets[(turn + step) % targets.length] ?? []);
        store.update(resource, row, store.linkTo(resource, relation, chosen));
      }
    }
  }
}
