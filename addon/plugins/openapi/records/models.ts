import { belongsTo, foreignKeyFor, hasMany } from '../../../orm/definitions/association-definition';
import type { AssociationDefinition } from '../../../orm/definitions/association-definition';
import { Model } from '../../../orm/instances/model';
import type { Schema } from '../../../orm/schema';
import { camelize } from '../../../support/strings';
import type { Relation, Resource } from '../resources/types';

/** One relation for each association. */
function associationsOf({ relations }: Resource): Relation[] {
  return relations.filter(({ name }, at) => relations.findIndex((r) => r.name === name) === at);
}

const between = (from: Resource, to: Resource): Relation[] =>
  associationsOf(from).filter(({ target }) => target === to);

/** The list on the target that mirrors a single link, if there is no doubt about which it is. */
function listMirroring(link: Relation, resource: Resource): Relation | undefined {
  const links = between(resource, link.target).filter(({ isList }) => !isList);
  // A list that only a path implies, such as a user's starred repositories, mirrors nothing.
  const lists = between(link.target, resource).filter(({ isList, field }) => isList && field);
  const main = links.find(({ isOwned }) => isOwned) ?? (links.length === 1 ? links[0] : undefined);
  return link === main && lists.length === 1 ? lists[0] : undefined;
}

/** A model for each resource that the app has none for. */
export function modelsFor(resources: Resource[], schema: Schema): Record<string, typeof Model> {
  const { inflector } = schema;
  const missing = resources.filter(({ model }) => !schema.hasModelForModelName(model));
  const members = new Map(missing.map((each) => [each, new Map<string, AssociationDefinition>()]));

  /** The app's own association that points back at `resource`, if it has just one. */
  function ownInverse({ target }: Relation, resource: Resource): string | null {
    const back = Object.values(schema.associationsFor(target.model)).filter(
      ({ modelName, opts }) => camelize(modelName) === resource.model && opts.inverse !== null,
    );
    return back.length === 1 && between(resource, target).length === 1 ? back[0]!.name : null;
  }

  /** Gives the target a list of the records that point at it, and returns the name of that. */
  function addMirror(link: Relation, resource: Resource): string | null {
    const { target } = link;
    const declared = listMirroring(link, resource);
    const name = declared?.name ?? camelize(inflector.pluralize(resource.model));
    const key = foreignKeyFor(name, 'hasMany', inflector);
    const taken = [
      ...Array.from(target.fields.values(), ({ alias }) => alias),
      ...target.relations.map((each) => (each.isList ? inflector.pluralize(each.name) : each.name)),
      ...target.relations.map((each) => each.name),
      ...members.get(target)!.keys(),
    ];
    const isMain =
      link.isOwned || link.name === target.model || between(resource, target).length === 1;
    const isFree = !taken.includes(name) && !taken.includes(key) && !(name in Model.prototype);
    if (!declared && !(isMain && isFree && resource !== target)) return null;
    const options = { inverse: link.name, ...(link.isOwned && { dependent: 'destroy' as const }) };
    members.get(target)!.set(name, hasMany(resource.model, options));
    return name;
  }

  function inverseOf(relation: Relation, resource: Resource): string | null {
    if (!members.has(relation.target)) return ownInverse(relation, resource);
    return relation.isList ? null : addMirror(relation, resource);
  }

  for (const [resource, own] of members) {
    for (const relation of associationsOf(resource)) {
      // A list may already be there as the mirror of a link.
      if (own.has(relation.name)) continue;
      const define = relation.isList ? hasMany : belongsTo;
      const inverse = inverseOf(relation, resource);
      own.set(relation.name, define(relation.target.model, { inverse }));
    }
  }
  return Object.fromEntries(
    Array.from(members, ([{ model }, own]) => [model, Model.extend(Object.fromEntries(own))]),
  );
}
