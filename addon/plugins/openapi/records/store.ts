import type { Row } from '../../../db/entry';
import type { Table } from '../../../db/table';
import { foreignKeyFor } from '../../../orm/definitions/association-definition';
import { callMethod } from '../../../orm/instances/call-method';
import type { OpenServer } from '../../../server/plugin-host';
import { cached, getOwn, type Attrs } from '../../../support/objects';
import { camelize } from '../../../support/strings';
import type { Random } from '../../../values/random';
import type { Relation, Resource } from '../resources/types';
import { fit, fitScalar } from '../values/fit';

/** The records of the resources, in the server's db and through its models. */
export class Store {
  declare readonly server: OpenServer;
  declare readonly random: Random;
  private foreignKeys = new Map<Relation, string>();

  constructor(server: OpenServer, random: Random) {
    this.server = server;
    this.random = random;
  }

  table({ model }: Resource): Table {
    return this.server.db.table(this.server.schema.toCollectionName(model))!;
  }

  /** An attribute, under the document's name or in camel case. */
  read(resource: Resource, row: Attrs, name: string): unknown {
    const aliased = getOwn(row, resource.fields.get(name)?.alias ?? name);
    return aliased === undefined ? getOwn(row, name) : aliased;
  }

  /** An attribute that tells records apart. A record that lacks a valid one still has one here. */
  keyOf(resource: Resource, row: Row, attribute = resource.identity): unknown {
    const schema = resource.uniques.get(attribute);
    const value = this.read(resource, row, attribute) ?? row.id;
    if (!schema) return value;
    const spelled = fitScalar(value, schema);
    if (spelled !== undefined) return spelled;
    const subject = `${resource.model} ${row.id}`;
    return fit(value, schema, attribute, { random: this.random, subject });
  }

  /** The records whose attribute has this value, whether that is given as text or not. */
  withKey(resource: Resource, value: unknown, attribute = resource.identity): Row[] {
    const table = this.table(resource);
    const byId = attribute === 'id' && table.find(String(value));
    if (byId) return [byId];
    const text = String(value);
    return table.all().filter((row) => {
      const isStored = String(this.read(resource, row, attribute)) === text;
      return isStored || String(this.keyOf(resource, row, attribute)) === text;
    });
  }

  /** The attribute that holds a link. The app's own model may have its own name for it. */
  foreignKey(resource: Resource, relation: Relation): string {
    return cached(this.foreignKeys, relation, ({ name, target, isList }) => {
      const { schema, inflector } = this.server;
      const fitting = Object.values(schema.associationsFor(resource.model)).filter(
        (each) =>
          !each.isPolymorphic &&
          each.isList === isList &&
          camelize(each.modelName) === target.model,
      );
      const isOnlyOne =
        fitting.length === 1 && !resource.relations.some((r) => r.name === fitting[0]!.name);
      const own =
        fitting.find((each) => each.name === name) ?? (isOnlyOne ? fitting[0] : undefined);
      return own?.foreignKey ?? foreignKeyFor(name, isList ? 'hasMany' : 'belongsTo', inflector);
    });
  }

  linked(resource: Resource, row: Attrs, relation: Relation): Row[] {
    const ids = getOwn(row, this.foreignKey(resource, relation)) ?? [];
    return this.table(relation.target).find((Array.isArray(ids) ? ids : [ids]) as string[]);
  }

  /** The attribute that links a record to exactly these. */
  linkTo(resource: Resource, relation: Relation, targets: Row[]): Attrs {
    const ids = [...new Set(targets.map(({ id }) => id))];
    return { [this.foreignKey(resource, relation)]: relation.isList ? ids : (ids[0] ?? null) };
  }

  insert(resource: Resource, attrs: Attrs): Row {
    const { id } = this.server.schema.create(resource.model, attrs);
    return this.table(resource).find(id!)!;
  }

  update(resource: Resource, { id }: Row, changes: Attrs): Row {
    callMethod(this.server.schema.find(resource.model, id)!, 'update', changes);
    return this.table(resource).find(id)!;
  }

  destroy(resource: Resource, { id }: Row): void {
    // A client may choose ids, so it may also choose one again that it has deleted.
    this.table(resource).store.freed ??= new Set();
    callMethod(this.server.schema.find(resource.model, id)!, 'destroy');
  }
}
