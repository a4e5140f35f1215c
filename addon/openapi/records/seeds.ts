import type { Row } from '../../db/entry';
import { hasOwn, type Attrs } from '../../support/objects';
import type { Operation } from '../document/operation';
import type { Inference } from '../resources/infer';
import type { Relation, Resource, Site } from '../resources/types';
import { shapeOf } from '../schemas/shape';
import { validAmong } from '../schemas/validate';
import { exampleItemPaths, exampleRecords } from './examples';
import type { Factories } from './factories';
import { toAttributes } from './from-wire';
import { valueAt } from './paths';
import { rowsWithKeys } from './scope';
import type { Store } from './store';
import { UNLINKED } from './to-wire';

/** A document with more resources than this has each one seeded when a request first needs it. */
export const MOST_SEEDED_AT_ONCE = 50;
const MOST_EXAMPLES = 20;

/** Creates the records that a mock starts with. */
export class Seeds {
  declare private store: Store;
  declare private factories: Factories;
  declare private inference: Inference;
  declare private operations: Operation[];
  private count = 0;
  /** The resources that are still to be seeded. */
  private due = new Set<Resource>();

  constructor(store: Store, factories: Factories, inference: Inference, operations: Operation[]) {
    this.store = store;
    this.factories = factories;
    this.inference = inference;
    this.operations = operations;
  }

  /** Makes every resource that has no records yet due for `count` of them. */
  plan(count: number): void {
    const empty = this.inference.resources.filter((each) => this.store.table(each).size === 0);
    this.count = count;
    this.due = new Set(count > 0 ? empty : []);
  }

  sowAll(): void {
    for (const resource of this.due) this.sow(resource);
  }

  /** Seeds the resources that a request at this site can reach, if they are due. */
  sowAt(site: Site | undefined): void {
    if (!site || this.due.size === 0) return;
    this.sowAt(site.parent);
    this.sow(site.resource);
  }

  private sow(resource: Resource): void {
    if (!this.due.delete(resource)) return;
    const { relations, sites } = resource;
    for (const { target, isList } of relations) if (!isList) this.sow(target);

    const examples = exampleRecords(resource, this.inference.bindings).slice(0, MOST_EXAMPLES);
    for (const values of [...examples, ...this.keyExamples(resource)])
      this.addExample(resource, values);
    for (const site of sites) {
      if (!site.itemTemplate) continue;
      for (const path of exampleItemPaths(site, this.operations)) this.addAtPath(site, path);
    }
    const table = this.store.table(resource);
    while (table.size < this.wanted(resource))
      this.factories.create(resource, this.links(resource));

    for (const relation of relations) if (relation.isList) this.fillLists(resource, relation);
  }

  /** Each parent gets a record, and a path without a key needs just one. */
  private wanted({ sites }: Resource): number {
    const { parent, isSingleton } = sites[0]!;
    const parents = parent ? this.store.table(parent.resource).size : 1;
    return isSingleton && sites.length === 1 ? parents : Math.max(this.count, parents);
  }

  /** The single links of the next record. The targets take turns. */
  private links(resource: Resource): Attrs {
    const { store } = this;
    const turn = store.table(resource).size;
    const links = resource.relations
      .filter(({ isList }) => !isList)
      .map((relation) => {
        const targets = store.table(relation.target).all();
        const target = relation.target === resource ? targets[0] : targets[turn % targets.length];
        return store.linkTo(resource, relation, target ? [target] : []);
      });
    return Object.assign({}, ...links) as Attrs;
  }

  private fillLists(resource: Resource, relation: Relation): void {
    const { store } = this;
    const { target, field } = relation;
    this.sow(target);
    // Such a list fills as its records are linked to their owner.
    if (field && target.relations.some((back) => back.target === resource && !back.isList)) return;
    const targets = store.table(target).all();
    for (const [turn, row] of store.table(resource).all().entries()) {
      const isFilled = field && valueAt(row, [UNLINKED, field.name]);
      if (isFilled || store.linked(resource, row, relation).length > 0) continue;
      const chosen = [1, 2].flatMap((step) => targets[(turn + step) % targets.length] ?? []);
      store.update(resource, row, store.linkTo(resource, relation, chosen));
    }
  }

  /** The record that the examples of single fields add up to, if they give it a key. */
  private keyExamples({ fields, uniques }: Resource): Attrs[] {
    const examples = [...fields.values()].flatMap(({ name, schema }) => {
      const [example] = validAmong(shapeOf(schema).examples, schema);
      return example === undefined ? [] : [[name, example] as const];
    });
    return examples.some(([name]) => uniques.has(name)) ? [Object.fromEntries(examples)] : [];
  }

  private addExample(resource: Resource, values: Attrs): void {
    const { store } = this;
    const keys = [...resource.uniques.keys()].filter((attribute) => hasOwn(values, attribute));
    if (keys.some((attribute) => store.withKey(resource, values[attribute], attribute)[0])) return;
    if (resource.sites[0]!.isSingleton && store.table(resource).size > 0) return;
    const spelling = store.server.factoryFor(resource.model)?.attrs ?? {};
    const attrs = toAttributes(store, resource, values, spelling);
    // An example that names no stored parent must still be reachable under one.
    const links = Object.entries(this.links(resource)).filter(([key]) => {
      const isOwner = resource.relations.some(
        (r) => r.isOwned && store.foreignKey(resource, r) === key,
      );
      return !hasOwn(attrs, key) || (isOwner && attrs[key] === null);
    });
    this.factories.create(resource, { ...attrs, ...Object.fromEntries(links) });
  }

  /** Sees to it that a record is at the path. A gap in the path stands for the first parent. */
  private addAtPath(site: Site, path: unknown[]): Row | undefined {
    const { store } = this;
    const { resource, keys, nesting } = site;
    const keyValues = path.slice(site.template.names.length, site.itemTemplate!.names.length);
    if (keyValues.includes(undefined)) return store.table(resource).all()[0];
    const values = keys.map(({ attribute, member }, at) => [
      attribute,
      member ? { [member]: keyValues[at] } : keyValues[at],
    ]);
    this.addExample(resource, Object.fromEntries(values) as Attrs);
    const [row] = rowsWithKeys(store, site, keyValues);
    if (!row || nesting?.heldBy !== 'record') return row;
    this.sowAt(site.parent);
    const parent = this.addAtPath(site.parent!, path);
    return parent
      ? store.update(resource, row, store.linkTo(resource, nesting.relation, [parent]))
      : row;
  }
}
