import { foreignKeyFor } from '../../../orm/definitions/association-definition';
import { Model } from '../../../orm/instances/model';
import { didYouMean, fail } from '../../../support/errors';
import type { Inflector } from '../../../support/inflector';
import { getOwn } from '../../../support/objects';
import { camelize } from '../../../support/strings';
import { isValid } from '../schemas/is-valid';
import type { Schema } from '../schemas/schema';
import { propertiesOf, shapeOf } from '../schemas/shape';
import { areAlike, areSame, isExcerpt, isScalar } from './fields';
import { plain } from './names';
import type { Field, Relation, Resource, Site } from './types';

/** Finds the relations between resources, from their fields and from the nesting of their paths. */
export class RelationFinder {
  declare private resources: Resource[];
  declare private inflector: Inflector;
  declare private byName: Map<string, Resource>;
  declare private byKey: Map<string, Resource>;

  constructor(resources: Resource[], inflector: Inflector) {
    this.resources = resources;
    this.inflector = inflector;
    this.byName = new Map(resources.map((resource) => [plain(resource.model), resource]));
    this.byKey = new Map(resources.map((resource) => [resource.identity, resource]));
  }

  addFromFields(resource: Resource): void {
    for (const name of Object.keys(resource.options.relations ?? {})) {
      if (resource.fields.has(name)) continue;
      const hint = didYouMean(name, resource.fields.keys());
      fail('bad-option', `The relation "${name}" is no field of "${resource.model}".${hint}`);
    }
    const found = [...resource.fields.values()].flatMap(
      (field) => this.relationIn(field, resource) ?? [],
    );
    const linkFields = new Set(found.map(({ field }) => field));
    const plainFields = [...resource.fields.values()].filter((field) => !linkFields.has(field));
    for (const relation of found) {
      if (this.hasRoomFor(relation, resource, plainFields)) resource.relations.push(relation);
    }
  }

  addFromNesting(site: Site): void {
    const { resource, parent } = site;
    if (!parent) return;
    const owner = parent.resource;
    const word = camelize(plain(site.template.segments.at(-1)!.replace(/\.json$/, '')));
    const isHome = resource.sites[0] === site;
    const isNamesake = resource.sites[0]!.words.includes(plain(word)) && resource !== owner;
    const isView = site.template.segments.length > parent.itemTemplate!.segments.length + 1;

    if (isHome || isNamesake || (isView && resource !== owner)) {
      const pointing = resource.relations.filter((each) => each.target === owner && !each.isList);
      const relation = pointing.find(({ name }) => name === owner.model) ?? pointing[0];
      const link = relation ?? this.addImplied(resource, owner.model, owner, { isList: false });
      if (isHome) Object.assign(link, { isRequired: true, isOwned: true });
      site.nesting = { relation: link, heldBy: 'record' };
      return;
    }
    const own = owner.relations.find((each) => each.name === word && each.target === resource);
    const relation = own?.isList ? own : this.addImplied(owner, word, resource, { isList: true });
    site.nesting = { relation, heldBy: 'parent' };
  }

  /** Whether an association's name and key would hide no attribute and no other association. */
  hasRoomFor(relation: Relation, resource: Resource, attributes: Iterable<Field>): boolean {
    const keyOf = ({ name, isList }: Relation): string =>
      foreignKeyFor(name, isList ? 'hasMany' : 'belongsTo', this.inflector);
    const names = [relation.name, keyOf(relation)];
    const isReserved =
      relation.name in Model.prototype || /^(id|attrs|modelName|)$/.test(relation.name);
    const clashes = (other: Relation): boolean =>
      other.name === relation.name
        ? other.target !== relation.target || other.isList !== relation.isList
        : names.includes(keyOf(other)) || names.includes(other.name);
    const hidden = [...resource.uniques.keys(), ...Array.from(attributes, ({ alias }) => alias)];
    return (
      !isReserved &&
      !hidden.some((name) => names.includes(name)) &&
      !resource.relations.some(clashes)
    );
  }

  private addImplied(
    resource: Resource,
    name: string,
    target: Resource,
    { isList }: { isList: boolean },
  ): Relation {
    const relation: Relation = { name, target, isList };
    while (!this.hasRoomFor(relation, resource, resource.fields.values())) {
      relation.name = camelize(`linked_${relation.name}`);
    }
    resource.relations.push(relation);
    return relation;
  }

  private relationIn(field: Field, resource: Resource): Relation | undefined {
    const chosen = getOwn(resource.options.relations ?? {}, field.name);
    if (chosen === false || resource.uniques.has(field.name)) return undefined;
    const shape = shapeOf(field.schema);
    const isList = shape.type === 'array';
    const one = isList ? shape.items : field.schema;
    const stem = /^(.+)_(uu)?ids?$/.exec(plain(field.name))?.[1];
    const word = this.inflector.singularize(stem ?? plain(field.name));

    let form: Relation['form'] = isScalar(one) ? 'id' : 'record';
    if (resource.jsonApiType && field.keys[0] === 'relationships') form = 'identifier';
    const mayPoint = form !== 'id' || stem !== undefined;
    // A ticket's eventId is that of the special event whose key has the same name.
    const keyed = stem && this.byKey.get(field.name);
    const inferred = mayPoint ? (this.targetOf(form, word, one, resource) ?? keyed) : undefined;
    const target = chosen ? this.chosen(chosen) : inferred;
    if (!target) return undefined;

    const name = stem && isList ? this.inflector.pluralize(stem) : (stem ?? plain(field.name));
    const isRequired = field.isRequired && !isList && !isValid(null, field.schema);
    return { name: camelize(name), target, isList, field, form, isRequired };
  }

  private targetOf(form: Relation['form'], word: string, one: Schema, own: Resource) {
    const named = this.named(word, own);
    if (form === 'id') return named;
    if (form === 'identifier') {
      const type = shapeOf(propertiesOf(one).get('type') ?? {}).rules.enum?.[0];
      return this.resources.find(({ jsonApiType }) => type && jsonApiType === type) ?? named;
    }
    // An object without a name of its own is a part of its record.
    if (shapeOf(one).name === undefined || propertiesOf(one).size === 0) return undefined;
    const isTarget = ({ schema, sites }: Resource): boolean =>
      !sites[0]!.isSingleton && areSame(one, schema);
    if (named && isTarget(named)) return named;
    const isSummary = named && !named.sites[0]!.isSingleton && areAlike(one, named.schema);
    const isSource = ({ schema, sites }: Resource): boolean =>
      !sites[0]!.isSingleton && !sites[0]!.parent && isExcerpt(one, schema);
    const same = this.resources.find((each) => isTarget(each) || isSource(each));
    return same ?? (isSummary ? named : undefined);
  }

  /** "billing_account" names an account, and "parent" a record of the same kind. */
  private named(word: string, own: Resource): Resource | undefined {
    if (/^(parent|child)$/.test(word)) return own;
    const endings = word.split('_').map((_, at, parts) => parts.slice(at).join('_'));
    return endings.map((ending) => this.byName.get(ending)).find(Boolean);
  }

  private chosen(model: string): Resource {
    const known = this.resources.map((resource) => resource.model);
    return (
      this.byName.get(plain(String(model))) ??
      fail(
        'bad-option',
        `A relation names "${model}", which is no resource.${didYouMean(model, known)}`,
      )
    );
  }
}
