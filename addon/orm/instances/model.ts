import { fail } from '../../support/errors';
import { subclass } from '../../support/extend';
import { NODE_INSPECT, type InspectArguments } from '../../support/inspect';
import { defineValue, type Attrs } from '../../support/objects';
import { inverseOf } from '../definitions/inverse';
import type { Association, ModelType } from '../definitions/model-type';
import { assignAttribute } from './attributes';
import { isCollection } from './collection';
import { destroyRecords } from './destroy';
import { assignedTargets, attach, detach, detachAll } from './draft-links';
import { isSameRecord, ModelState, NO_DRAFTS, type Instance } from './model-state';
import { readLink } from './read-links';
import { saveModel, saveWithLinks, type Link } from './save';

const ATTRS: PropertyDescriptor & ThisType<Model> = {
  enumerable: true,
  configurable: true,
  get() {
    this._state.shareLists();
    return this._state.writableAttrs();
  },
  set(attrs: Attrs) {
    this._state.values = attrs;
    this._state.followed = undefined;
  },
};

/** One record, with its attributes and associations as properties. Get one from the schema. */
export class Model implements Instance {
  /** Defines a model: associations, methods and any other members. */
  static extend<T extends typeof Model>(this: T, members?: object, statics?: object): T {
    return subclass(this, members, statics);
  }

  declare id: string | undefined;
  declare modelName: string;
  /** The attributes and foreign keys. Changes to it reach the db on the next save. */
  declare attrs: Attrs;
  #state: ModelState;

  constructor(state: ModelState) {
    if (!(state instanceof ModelState)) {
      fail('bad-model', 'Make a model through the schema: schema.posts.new(attrs).');
    }
    this.modelName = state.type.name;
    // Tests compare models with deepEqual, which must see the attributes and no book-keeping.
    Object.defineProperty(this, 'attrs', ATTRS);
    this.#state = state;
  }

  get _state(): ModelState {
    return this.#state;
  }

  get _type(): ModelType {
    return this.#state.type;
  }

  get _schema(): object {
    return this._state.context.schema;
  }

  set _schema(schema: object) {
    defineValue(this, '_schema', schema);
  }

  /** The names of the foreign keys. */
  get fks(): string[] {
    return [...this._type.foreignKeys];
  }

  get associations(): Record<string, Association> {
    return Object.fromEntries(this._type.associations);
  }

  get belongsToAssociations(): Record<string, Association> {
    return Object.fromEntries([...this._type.associations].filter(([, each]) => !each.isList));
  }

  get hasManyAssociations(): Record<string, Association> {
    return Object.fromEntries([...this._type.associations].filter(([, each]) => each.isList));
  }

  get associationKeys(): Set<string> {
    return new Set(this._type.associations.keys());
  }

  get associationIdKeys(): Set<string> {
    return new Set(this._type.foreignKeys);
  }

  /** Stores this model, and the unsaved models linked to it. */
  save(): this {
    saveModel(this);
    return this;
  }

  /** Sets one attribute or several, then saves. */
  update(key?: string | object | null, value?: unknown): this {
    if (key == null) return this;
    const changes = (typeof key === 'object' ? key : { [key]: value }) as Attrs;
    const links: Link[] = [];
    for (const name of Object.keys(changes)) {
      const association = this._type.fieldFor(name);
      const targets = association && assignedTargets(this, association, name, changes[name]);
      if (targets) links.push({ association, targets });
      else if (!association) assignAttribute(this, name, changes[name]);
    }
    saveWithLinks(this, links);
    return this;
  }

  /** Removes the record, and every key that points at it. */
  destroy(): void {
    if (this._state.entry()) detachAll(this);
    destroyRecords([this]);
  }

  isNew(): boolean {
    return !this._state.entry();
  }

  isSaved(): boolean {
    return Boolean(this._state.entry());
  }

  /** Drops unsaved changes and reads the record again. */
  reload(): this {
    const { id } = this._state.attrs;
    if (id == null) this._state.drafts = NO_DRAFTS;
    else this._state.reload(this._state.entry() ?? this._type.table.missing(id));
    return this;
  }

  toJSON(): Attrs {
    return { ...this.attrs };
  }

  toString(): string {
    const { id } = this._state.attrs;
    return `model:${this._type.name}${id ? `(${id})` : ''}`;
  }

  [NODE_INSPECT](...[, options, inspect]: InspectArguments): string {
    return `${this.toString()} ${inspect(this._state.attrs, options)}`;
  }

  /** Whether both stand for the same record. */
  equals(other: Model): boolean {
    return this.toString() === other.toString();
  }

  associationFor(name: string): Association | undefined {
    return this._type.associations.get(name);
  }

  /** This model's association that mirrors another model's `association`. */
  inverseFor(association: Association): Association | null {
    return inverseOf(association, this._type);
  }

  hasInverseFor(association: Association): boolean {
    return inverseOf(association, this._type) !== null;
  }

  alreadyAssociatedWith(model: Model, association: Association): boolean {
    const linked = readLink(this._state, association);
    return isCollection(linked) ? linked.includes(model) : !!linked && isSameRecord(linked, model);
  }

  /** Links `model` on this side, in memory. */
  associate(model: Model, association: Association): void {
    attach(this, association, model);
  }

  /** Unlinks `model` on this side, in memory. */
  disassociate(model: Model, association: Association): void {
    const linked = readLink(this._state, association);
    if (linked && !isCollection(linked)) attach(this, association, linked);
    detach(this, association, model);
  }
}
