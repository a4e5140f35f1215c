import type { Entry } from '../db/entry';
import { fail } from '../support/errors';
import { subclass } from '../support/extend';
import { hasOwn, setOwn, type Attrs } from '../support/objects';
import type { Association } from './association';
import { isCollection, isSameRecord } from './collection';
import { destroyRecords } from './destroy';
import { attach, detach, detachAll, readLink } from './drafts';
import { callModel } from './hooks';
import { inverseOf } from './inverse';
import { ModelState } from './model-state';
import type { ModelType } from './model-type';
import { saveModel } from './save';
import type { Schema } from './schema';

const ATTRS: PropertyDescriptor & ThisType<Model> = {
  enumerable: true,
  configurable: true,
  get() {
    this._lend();
    return this._own();
  },
  set(attrs: Attrs) {
    this._state.held = attrs;
    this._state.live = undefined;
  },
};

/** One record, with its attributes and associations as properties. Get one from the schema. */
export class Model {
  /** Defines a model: associations, methods and any other members. */
  static extend<T extends typeof Model>(this: T, members?: object, statics?: object): T {
    return subclass(this, members, statics);
  }

  declare id: string | undefined;
  declare modelName: string;
  declare _type: ModelType;
  declare _schema: Schema;
  /** The attributes and foreign keys. Changes to it reach the db on the next save. */
  declare attrs: Attrs;
  #state: ModelState;

  constructor(attrs: Attrs, wasStored: boolean) {
    const type = this._type;
    if (!type) fail('bad-model', 'Make a model through the schema: schema.posts.new(attrs).');
    this.modelName = type.name;
    // Tests compare models with deepEqual, which must see the attributes and no book-keeping.
    Object.defineProperty(this, 'attrs', ATTRS);
    this.#state = new ModelState(attrs, wasStored);
  }

  get _state(): ModelState {
    return this.#state;
  }

  /** The names of the foreign keys. */
  get fks(): string[] {
    return [...this._type.foreignKeys];
  }

  get associations(): Record<string, Association> {
    return Object.fromEntries(this._type.associations);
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
    for (const name of Object.keys(changes)) {
      if (this._type.fieldFor(name)) (this as unknown as Attrs)[name] = changes[name];
      else this._assign(name, changes[name]);
    }
    callModel(this, 'save');
    return this;
  }

  /** Removes the record, and every key that points at it. */
  destroy(): void {
    if (this._entry()) detachAll(this);
    destroyRecords([this]);
  }

  isNew(): boolean {
    return !this._entry();
  }

  isSaved(): boolean {
    return Boolean(this._entry());
  }

  /** Drops unsaved changes and reads the record again. */
  reload(): this {
    const { id } = this._attrs;
    if (id == null) this._state.drafts = undefined;
    else this._show(this._entry() ?? this._type.table.missing(id));
    return this;
  }

  toJSON(): Attrs {
    return { ...this.attrs };
  }

  toString(): string {
    const { id } = this._attrs;
    return `model:${this._type.name}${id ? `(${id})` : ''}`;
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
    const linked = readLink(this, association);
    return isCollection(linked) ? linked.includes(model) : !!linked && isSameRecord(linked, model);
  }

  /** Links `model` on this side, in memory. */
  associate(model: Model, association: Association): void {
    attach(this, association, model);
  }

  /** Unlinks `model` on this side, in memory. */
  disassociate(model: Model, association: Association): void {
    const linked = readLink(this, association);
    if (linked && !isCollection(linked)) attach(this, association, linked);
    detach(this, association, model);
  }

  /** The attributes, for reading only. */
  get _attrs(): Attrs {
    const state = this._state;
    let { live } = state;
    if (live?.removed && this._type.store.isRestored) live = state.live = this._entry() ?? live;
    if (live && live.view !== state.stored) state.catchUp(this._type.viewOf(live));
    return state.held;
  }

  _entry(): Entry | undefined {
    const { id } = this._state.held;
    return id == null ? undefined : this._type.store.get(id);
  }

  /** The attributes, as an object that this instance alone holds. */
  _own(): Attrs {
    const attrs = this._attrs;
    return attrs === this._state.stored ? (this._state.held = { ...attrs }) : attrs;
  }

  _assign(name: string, value: unknown): void {
    setOwn(this._own(), name, value);
    (this._state.assigned ??= []).push(name);
    // A property that the app put on the instance would hide the attribute.
    if (hasOwn(this, name) && this._type.exposes(name)) delete (this as unknown as Attrs)[name];
  }

  /** Call it before handing out the id lists. */
  _lend(): void {
    const entry = this._type.hasLists && this._entry();
    if (!entry) return;
    this._type.store.lend(entry);
    this._trimLists(entry);
  }

  _trimLists(entry: Entry | undefined): void {
    const state = this._state;
    if (state.live || state.stored === entry?.view) return;
    for (const column of this._type.foreignKeys) {
      const keys = state.stored[column] as unknown[];
      const gone = this._schema._dropped.get(keys);
      if (!gone || !keys.some((key) => gone.has(key))) continue;
      const kept = keys.filter((key) => !gone.has(key));
      this._schema._dropped.set(kept, gone);
      state.catchUp({ ...state.stored, [column]: kept });
    }
  }

  /** Makes this instance show the stored record. */
  _show(entry: Entry, follow = this._state.live === entry): void {
    const { _state: state, _type: type } = this;
    state.live = follow ? entry : undefined;
    state.held = state.stored = type.viewOf(entry);
    state.wasStored = true;
    state.assigned = state.drafts = undefined;
    const { growing } = type.store.journal;
    if (!follow && growing.size) growing.delete(entry);
  }
}
