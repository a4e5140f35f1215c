import {
  AssociationDefinition,
  foreignKeyFor,
} from '../../../orm/definitions/association-definition';
import { Model } from '../../../orm/instances/model';
import type { OpenServer, PluginHost } from '../../../server/plugin-host';
import { getOwn, isPlainObject, type Attrs } from '../../../support/objects';
import { camelize } from '../../../support/strings';
import type { ObjectType } from '../schema/fields';
import type { Kinds } from '../schema/kinds';
import { hiddenLinksOf } from './hidden-links';
import { findInverses } from './inverses';
import { linksOf, type Link } from './links';

type ModelNames = Map<ObjectType, string>;

const isReserved = (name: string): boolean =>
  name in Model.prototype || ['id', 'attrs', 'modelName'].includes(name);

/** The rows that a type has, or will have once the fixtures are loaded. */
function rowsOf({ server, options }: PluginHost, modelName: string): Attrs[] {
  const table = server.schema.toCollectionName(modelName);
  const fixtures = getOwn(options.fixtures ?? {}, table) ?? [];
  return [fixtures, server.db.table(table)?.all() ?? []].flat();
}

/** The links that a new model can have. Any other field is left to be an attribute. */
function linksForNewModel(host: PluginHost, modelName: string, links: Link[]): Link[] {
  const rows = rowsOf(host, modelName);
  const isEmbedded = (name: string): boolean =>
    rows.some((row) => [getOwn(row, name)].flat().some(isPlainObject));
  const keys = new Set<string>();
  return links.filter(({ name, isList }) => {
    const key = foreignKeyFor(name, isList ? 'hasMany' : 'belongsTo', host.server.inflector);
    if (keys.has(key) || isReserved(name) || isEmbedded(name)) return false;
    keys.add(key);
    return true;
  });
}

/** The associations of one of the app's models that leave their inverse open. */
function linksOfOwnModel(server: OpenServer, owner: ObjectType, names: ModelNames): Link[] {
  const { associations } = server.schema.typeFor(names.get(owner)!)!;
  return [...associations.values()]
    .filter(({ opts, isPolymorphic }) => opts.inverse === undefined && !isPolymorphic)
    .map(({ name, modelName, isList }) => {
      const targets = [...names.keys()].filter((type) => names.get(type) === modelName);
      return { owner, name, targets, isList, isPolymorphic: false };
    });
}

/** The association of one of the app's models that names `link` as its inverse. */
function claimedInverse(server: OpenServer, link: Link, names: ModelNames): string | undefined {
  const associations = link.targets.flatMap((target) => [
    ...(server.schema.typeFor(names.get(target)!)?.associations.values() ?? []),
  ]);
  return associations.find(
    ({ opts, modelName, isPolymorphic }) =>
      opts.inverse === link.name && (isPolymorphic || modelName === names.get(link.owner)),
  )?.name;
}

/** Gives each record type that has no model one, and returns those types. */
export function defineModels(host: PluginHost, kinds: Kinds, names: ModelNames): ObjectType[] {
  const { server } = host;
  const { schema } = server;
  const lacking = [...names.keys()].filter((type) => !schema.typeFor(names.get(type)!));
  if (lacking.length === 0) return [];

  const links = new Map<ObjectType, Link[]>();
  for (const type of lacking) {
    links.set(type, linksForNewModel(host, names.get(type)!, linksOf(kinds, type)));
  }
  for (const type of names.keys()) {
    if (!links.has(type)) links.set(type, linksOfOwnModel(server, type, names));
  }
  for (const type of lacking) links.get(type)!.push(...hiddenLinksOf(kinds, type, links));
  const inverses = findInverses(server.inflector, links);

  const associationFor = (link: Link): AssociationDefinition => {
    const kind = link.isList ? 'hasMany' : 'belongsTo';
    const inverse = claimedInverse(server, link, names) ?? inverses.get(link) ?? null;
    return link.isPolymorphic
      ? new AssociationDefinition(kind, { inverse, polymorphic: true })
      : new AssociationDefinition(kind, names.get(link.targets[0]!), { inverse });
  };
  const models = lacking.map((type) => {
    const members = links.get(type)!.map((link) => [link.name, associationFor(link)]);
    return [camelize(names.get(type)!), Model.extend(Object.fromEntries(members) as Attrs)];
  });
  host.models(Object.fromEntries(models) as Record<string, typeof Model>);
  return lacking;
}
