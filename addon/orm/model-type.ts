import type { Entry, Row } from '../db/entry';
import type { RowStore } from '../db/row-store';
import type { Table } from '../db/table';
import { fail } from '../support/errors';
import { hasOwn, isObject, setOwn, type Attrs } from '../support/objects';
import { Association, definitionsIn } from './association';
import { isCollection } from './collection';
import { insertDirectly, withLinks, type Link } from './create';
import { targetsIn } from './drafts';
import { callModel } from './hooks';
import { checkKeys, danglingKey, typeIn } from './keys';
import { Model } from './model';
import { createModelClass, defineAttribute } from './model-class';
import { isModel, ModelState } from './model-state';
import type { Schema } from './schema';

// An app may also patch the base class.
const { save, destroy } = Model.prototype;

/** Everything about one model on one server, worked out once, when the model is first used. */
export class ModelType {
  declare schema: Schema;
  declare name: string;
  declare collectionName: string;
  declare definition: typeof Model;
  /** The prototype of the definition. */
  declare members: Model;
  declare table: Table;
  declare store: RowStore;
  declare associations: Map<string, Association>;
  /** The associations as a save follows them: every belongsTo, then every hasMany. */
  declare linkOrder: Association[];
  declare dependents: Association[];
  declare foreignKeys: string[];
  declare hasLists: boolean;
  /** Every foreign key, set to null. */
  declare blank: Attrs;
  /** Each association by name and by foreign key; null for a known plain attribute. */
  declare fields: Map<string, Association | null>;
  declare builtClass: typeof Model | undefined;

  constructor(schema: Schema, name: string, collectionName: string, definition: typeof Model) {
    this.schema = schema;
    this.name = name;
    this.collectionName = collectionName;
    this.definition = definition;
    this.members = definition.prototype;
    this.table = schema.db.table(collectionName)!;
    this.store = this.table.store;
    const all = [...definitionsIn(this.members)].map(
      ([key, each], slot) => new Association(this, key, each, slot),
    );
    this.associations = new Map(all.map((each) => [each.name, each]));
    this.linkOrder = [...all].sort((a, b) => +a.isList - +b.isList);
    this.dependents = all.filter((each) => each.opts.dependent === 'destroy');
    this.foreignKeys = this.table.keyColumns = all.map((each) => each.foreignKey);
    this.hasLists = all.some((each) => each.isList);
    this.blank = Object.fromEntries(this.foreignKeys.map((key) => [key, null]));
    this.fields = new Map(this.associations);
    this.builtClass = undefined;
    for (const each of all) this.fields.set(each.foreignKey, each);
  }

  get modelClass(): typeof Model {
    if (!this.builtClass) {
      this.builtClass = createModelClass(this);
      this.fieldFor('id');
    }
    return this.builtClass;
  }

  /** The class, for the app to look at: its prototype then knows the model too. */
  reflectedClass(): typeof Model {
    Object.defineProperty(this.modelClass.prototype, '_type', { value: this });
    return this.modelClass;
  }

  /** The association that a key names. Any other key becomes a property of the models. */
  fieldFor(key: string): Association | null {
    const field = this.fields.get(key);
    if (field !== undefined) return field;
    this.fields.set(key, null);
    defineAttribute(this.modelClass.prototype, key);
    return null;
  }

  overrides(method: 'save' | 'destroy'): boolean {
    return method === 'save' ? this.members.save !== save : this.members.destroy !== destroy;
  }

  /** The associations of `types` that can point at this model. */
  referrers(types: ModelType[]): Association[] {
    const found: Association[] = [];
    for (const { linkOrder } of types) {
      for (const each of linkOrder) {
        if (each.isPolymorphic || typeIn(each, null) === this) found.push(each);
      }
    }
    return found;
  }

  /** An unsaved model. */
  new(given?: Attrs | null): Model {
    const links: Link[] = [];
    const state = new ModelState(this, this.attrsFrom(given, links));
    return withLinks(new this.modelClass(state), links);
  }

  create(given?: Attrs | null): Model {
    const links: Link[] = [];
    const state = new ModelState(this, this.attrsFrom(given, links));
    const model = new this.modelClass(state);
    if (!insertDirectly(state, links)) callModel(withLinks(model, links), 'save');
    return model;
  }

  /** Checks what a caller gave for a new model, and moves the linked models into `links`. */
  attrsFrom(given: Attrs | null | undefined, links: Link[]): Attrs {
    // Not a spread: V8 is many times slower at adding keys to the copy that a spread makes.
    const attrs: Attrs = {};
    for (let i = 0; i < this.foreignKeys.length; i++) attrs[this.foreignKeys[i]!] = null;
    for (const key in given) {
      if (!hasOwn(given, key)) continue;
      const value = given[key];
      const association = this.fieldFor(key);
      if (!association) {
        if (isObject(value)) this.refuseModels(key, value);
      } else if (association.name === key) {
        links.push({ association, targets: targetsIn(association, value) });
        continue;
      } else if (value === undefined) danglingKey(association, value);
      else checkKeys(association, value);
      setOwn(attrs, key, value);
    }
    return attrs;
  }

  instantiate(entry: Entry): Model {
    this.store.journal.stopGrowing(entry);
    return new this.modelClass(new ModelState(this, this.viewOf(this.checked(entry)), entry));
  }

  /** Throws if the row points at a record that does not exist. */
  checked(entry: Entry): Entry {
    const { linkEpoch } = this.store.journal;
    if (entry.checkedAt !== linkEpoch) {
      for (const each of this.linkOrder) checkKeys(each, entry.row[each.foreignKey]);
      entry.checkedAt = linkEpoch;
    }
    return entry;
  }

  viewOf(entry: Entry): Row {
    if (!entry.view) {
      const view = { ...this.blank, ...entry.row };
      for (const key of Object.keys(view)) {
        const association = this.fieldFor(key);
        if (association?.name === key) targetsIn(association, view[key]);
      }
      entry.view = view;
    }
    return entry.view;
  }

  /** `isShaped` promises that the attributes are as `new` built them. */
  insert(attrs: Attrs, isShaped: boolean): Entry {
    const entry = this.store.insert(attrs);
    if (isShaped) entry.view = entry.row;
    return entry;
  }

  /** Replaces a row with one that has the same columns, or more known ones after them. */
  write(entry: Entry, row: Row, onlyLostKeys = false): void {
    const isShaped = entry.view === entry.row;
    this.store.write(entry, row, onlyLostKeys);
    if (isShaped) entry.view = row;
  }

  refuseModels(key: string, value: object): void {
    if (isModel(value) || isCollection(value) || (Array.isArray(value) && value.some(isModel))) {
      fail(
        'unknown-association',
        `${this.name}.${key} was given a model, but is no association. ` +
          `Declare it on the ${this.name} model with belongsTo() or hasMany().`,
      );
    }
  }
}
