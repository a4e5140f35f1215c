// What a document's examples say about the records that should exist.

import { isObject, type Attrs } from '../../../support/objects';
import type { Operation } from '../document/operation';
import { findList, findRecord } from '../resources/envelopes';
import { usualMedia } from '../resources/evidence';
import { areAlike } from '../resources/fields';
import { outlineOf } from '../resources/path-groups';
import type { Binding, Resource, Site } from '../resources/types';
import { shapeOf } from '../schemas/shape';
import { validAmong } from '../schemas/validate';
import { flatten } from './from-wire';
import { valueAt } from './paths';

function recordsShownBy(operation: Operation, { action, site }: Binding): unknown[] {
  const media = usualMedia(operation);
  if (!media) return [];
  const examples = [...media.examples.values(), ...shapeOf(media.schema).examples];
  const bodies = validAmong(examples, media.schema);
  const list = action === 'list' ? findList(media.schema, site.words) : undefined;
  const found = list ?? findRecord(media.schema, site.words);
  if (!found || !areAlike(found.record, site.resource.schema)) return [];
  const contents = bodies.map((body) => valueAt(body, found.keys));
  return list ? contents.flat().map((item) => valueAt(item, list.itemKeys)) : contents;
}

/** The record that the examples of single fields add up to, if they give it a key. */
function recordOfFields({ fields, uniques }: Resource): Attrs[] {
  const examples = [...fields.values()].flatMap(({ name, schema }) => {
    const [example] = validAmong(shapeOf(schema).examples, schema);
    return example === undefined ? [] : [[name, example] as const];
  });
  return examples.some(([name]) => uniques.has(name)) ? [Object.fromEntries(examples)] : [];
}

/** The valid examples of a resource's records, flattened, the fullest first. */
export function exampleRecords(resource: Resource, bindings: Map<Operation, Binding>): Attrs[] {
  const shownBy = (action: string): unknown[] =>
    resource.sites
      .flatMap(({ operations }) => operations)
      .filter((operation) => bindings.get(operation)?.action === action)
      .flatMap((operation) => recordsShownBy(operation, bindings.get(operation)!));
  const own = validAmong(shapeOf(resource.schema).examples, resource.schema);
  const records = [...shownBy('show'), ...own, ...shownBy('list'), ...shownBy('create')];
  const flattened = records.filter(isObject).map((record) => flatten(resource, record));
  const all = [...flattened, ...recordOfFields(resource)];
  const distinct = [...new Map(all.map((record) => [JSON.stringify(record), record])).values()];
  return resource.sites.every(({ isSingleton }) => isSingleton) ? distinct.slice(0, 1) : distinct;
}

/** The values that the examples of an operation's parameters give its path. A gap has none. */
function examplePaths({ template, details }: Operation): unknown[][] {
  const columns = template.names.map((name) => {
    const parameter = details.parameters.find((each) => each.in === 'path' && each.name === name);
    if (!parameter) return [];
    const examples = [...parameter.examples, ...shapeOf(parameter.schema).examples];
    // YAML reads an example such as 42 as a number, whatever the type.
    const spellings = examples.flatMap((each) =>
      typeof each === 'number' ? [each, `${each}`] : [each],
    );
    return validAmong(spellings, parameter.schema);
  });
  const length = Math.max(0, ...columns.map((column) => column.length));
  return Array.from({ length }, (_, row) => columns.map((column) => column[row] ?? column[0]));
}

/** The example paths of the operations on a site's items, and of those that lie under them. */
export function exampleItemPaths(site: Site, operations: Operation[]): unknown[][] {
  const { names, segments } = site.itemTemplate!;
  const outline = outlineOf(segments);
  const paths = operations
    .filter(({ template }) => template.names.length >= names.length)
    .filter(({ template }) => outlineOf(template.segments.slice(0, segments.length)) === outline)
    .flatMap(examplePaths)
    .map((values) => values.slice(0, names.length));
  return paths.filter((values) =>
    values.slice(-site.keys.length).every((each) => each !== undefined),
  );
}
