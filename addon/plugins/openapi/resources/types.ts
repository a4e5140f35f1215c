import type { Operation } from '../document/operation';
import type { PathTemplate } from '../document/path-template';
import type { ResourceOptions } from '../options';
import type { Schema } from '../schemas/schema';

/** A property of a resource's records. It is stored under the name that the document gives it. */
export interface Field {
  name: string;
  /** Its name in camel case, which the app's own factories and tests may use in its place. */
  alias: string;
  /** The way to it within a record. JSON:API has more than one step. */
  keys: string[];
  schema: Schema;
  isRequired: boolean;
}

/** An association of a resource's model. Several fields may show the same one. */
export interface Relation {
  name: string;
  target: Resource;
  isList: boolean;
  /** Undefined if only a path implies the relation. */
  field?: Field;
  /** What the field holds: the whole record, its id, or JSON:API's `{ type, id }`. */
  form?: 'record' | 'id' | 'identifier';
  /** Whether a record cannot be shown or reached without the link. */
  isRequired?: boolean;
  /** Whether the record goes when its target is destroyed. */
  isOwned?: boolean;
}

/** A kind of record, which becomes a model. */
export interface Resource {
  model: string;
  schema: Schema;
  /** Its `type`, if its records are written as JSON:API's resource objects. */
  jsonApiType: string | undefined;
  fields: Map<string, Field>;
  /** The attribute by which other records refer to one. */
  identity: string;
  /** The attributes that no two records share, each with the schema of its values. */
  uniques: Map<string, Schema>;
  relations: Relation[];
  /** The first is its home. */
  sites: Site[];
  /** The sites that lie under its items. */
  nested: Site[];
  options: ResourceOptions;
}

/** The attribute that a parameter of an item's path names. */
export interface Key {
  attribute: string;
  /** The member to compare, if the attribute is an object: a repository's `owner.login`. */
  member?: string;
}

/** A place in the paths at which a resource's records are served. */
export interface Site {
  resource: Resource;
  /** The path of the collection. */
  template: PathTemplate;
  /** The path of an item, if there is one. */
  itemTemplate: PathTemplate | undefined;
  keys: Key[];
  /** The names under which an envelope may hold its records, in snake case. */
  words: string[];
  /** Whether the collection's path names one record without a key, as `/user` does. */
  isSingleton: boolean;
  /** The site of the item that the path lies under. */
  parent?: Site;
  /** The link to that item: from each record, or else a list of the item's. */
  nesting?: { relation: Relation; heldBy: 'record' | 'parent' };
  operations: Operation[];
}

export type Action = 'list' | 'show' | 'create' | 'update' | 'delete' | 'link' | 'mark';

/** What an operation such as POST /articles/{slug}/favorite sets. */
export interface Mark {
  field: string;
  value: unknown;
  /** The field that counts how often it is set. */
  counter?: string;
}

/** What an operation does to the records of a site. */
export interface Binding {
  action: Action;
  site: Site;
  /** What "link" changes. */
  relation?: Relation;
  mark?: Mark;
}
