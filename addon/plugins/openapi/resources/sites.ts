import type { Inflector } from '../../../support/inflector';
import { camelize } from '../../../support/strings';
import { hasParameter, PathTemplate } from '../document/path-template';
import type { ResourceOptions } from '../options';
import type { Schema } from '../schemas/schema';
import { propertiesOf, shapeOf } from '../schemas/shape';
import { evidenceIn, type Evidence } from './evidence';
import { fieldsOf, isJsonApi } from './fields';
import { resourceServedBy } from './joins';
import { chosenKey, keyFor, markUnique, visible } from './keys';
import { firstNamed, ID_NAMES, plain } from './names';
import { outlineOf, type PathGroup } from './path-groups';
import type { Resource, Site } from './types';

function jsonApiTypeOf(record: Schema, word: string): string | undefined {
  if (!isJsonApi(record)) return undefined;
  const { rules, examples } = shapeOf(propertiesOf(record).get('type') ?? {});
  return String(rules.enum?.[0] ?? rules.default ?? examples[0] ?? word);
}

/** Turns groups of paths into sites, and gathers the sites that serve the same records. */
export class SiteFinder {
  readonly resources: Resource[] = [];
  /** By the outline of the collection's path. */
  readonly sites = new Map<string, Site>();
  private itemSites = new Map<string, Site>();
  private tableNames = new Set<string>();
  declare private inflector: Inflector;

  constructor(inflector: Inflector) {
    this.inflector = inflector;
  }

  /** With `options`, weak evidence is enough. */
  add(group: PathGroup, options: ResourceOptions | undefined): Site | undefined {
    const word = group.topic;
    const named = [options?.envelope ?? [], options?.model ?? []].flat().map(plain);
    const singular = this.inflector.singularize(word);
    const words = [...named, word, singular, this.inflector.pluralize(singular)];
    const evidence = evidenceIn(group, words, this.inflector);
    if (!evidence) return undefined;

    const parent = this.itemSiteAbove(group.segments);
    const beside = this.sites.get(outlineOf(group.segments.slice(0, -1)))?.resource;
    const known = options?.model
      ? this.resources.find(({ model }) => model === camelize(options.model!))
      : resourceServedBy({ group, evidence, name: singular, parent, beside }, this.resources);
    if (!known && !evidence.standsAlone && !options) return undefined;
    const resource = known ?? this.addResource(group, evidence, options?.model);
    Object.assign(resource.options, options);

    const site: Site = {
      resource,
      template: new PathTemplate(group.segments.join('/')),
      itemTemplate: group.onItem[0]?.template,
      keys: [],
      words: [...new Set([...words, ...(resource.sites[0]?.words ?? [])])],
      isSingleton: evidence.isSingleton,
      parent,
      operations: [...group.onCollection, ...group.onItem],
    };
    resource.sites.push(site);
    parent?.resource.nested.push(site);
    this.sites.set(group.outline, site);
    if (site.itemTemplate) this.addKeys(site, group, options?.key);
    return site;
  }

  /** The site of the nearest item that a path lies under. */
  itemSiteAbove(segments: string[]): Site | undefined {
    for (let length = segments.length - 1; length > 0; length--) {
      const site = this.itemSites.get(outlineOf(segments.slice(0, length)));
      if (site) return site;
    }
    return undefined;
  }

  private addKeys(site: Site, { onItem, keyCount }: PathGroup, chosen: string | undefined): void {
    const { resource, words } = site;
    const { template, details } = onItem[0]!;
    site.keys = template.names.slice(-keyCount).map((name, index) => {
      const parameter = details.parameters.find((each) => each.in === 'path' && each.name === name);
      if (index < keyCount - 1) return keyFor(name, parameter, resource.fields, words);
      const key = chosen
        ? chosenKey(chosen, resource)
        : visible(keyFor(name, parameter, resource.fields, words), site);
      if (!key.member) markUnique(resource, key.attribute, parameter);
      if (!key.member && !resource.fields.has(resource.identity)) resource.identity = key.attribute;
      return key;
    });
    this.itemSites.set(outlineOf(template.segments), site);
  }

  private addResource(group: PathGroup, { record }: Evidence, model: string | undefined): Resource {
    const fields = fieldsOf(record);
    const name = model ? camelize(model) : this.freeName(group, record);
    const identity = firstNamed(fields.keys(), [...ID_NAMES, `${name}_id`]);
    const resource: Resource = {
      model: name,
      schema: record,
      jsonApiType: jsonApiTypeOf(record, group.word),
      fields,
      identity: identity ?? 'id',
      uniques: new Map(),
      relations: [],
      sites: [],
      nested: [],
      options: {},
    };
    if (identity) markUnique(resource, identity);
    this.resources.push(resource);
    this.tableNames.add(this.inflector.pluralize(plain(name)));
    return resource;
  }

  /** The collection's word, with as many of the words before it as make it the only one. */
  private freeName({ segments, topic }: PathGroup, record: Schema): string {
    const { singularize, pluralize } = this.inflector;
    const isFree = (name: string): boolean => !this.tableNames.has(pluralize(name));
    const before = segments.slice(0, -1).filter((segment) => !hasParameter(segment));

    let name = singularize(topic || plain(shapeOf(record).name ?? '')) || 'record';
    for (let count = 2; !isFree(name); count++) {
      const prefix = before.pop();
      name = prefix ? `${singularize(plain(prefix))}_${name}` : `${name}${count}`;
    }
    return camelize(name);
  }
}
