import { fail } from '../support/errors';
import type { Attrs } from '../support/objects';

export type Id = string | number;

/** What a table asks of the object that hands out its ids. */
export interface IdSource {
  /** A new id, for a record that has none. */
  fetch(record?: Attrs): Id;
  /** Told of an id that the caller chose; throws if it is taken. */
  set(id: Id): void;
  reset(): void;
}

export type IdentityManagerClass = new () => IdSource;

export function idTaken(id: Id): never {
  return fail('id-taken', `The id "${id}" is already used. Give another id, or none.`);
}

/** Hands out "1", "2", "3" and so on, skipping past numeric ids that were set by hand. */
export class IdentityManager implements IdSource {
  declare _nextId: number;
  declare _ids: Record<string, boolean>;

  constructor() {
    this._nextId = 1;
    this._ids = Object.create(null) as Record<string, boolean>;
  }

  /** The number that the next id will have. */
  get(): number {
    return this._nextId;
  }

  set(id: Id): void {
    if (this._ids[id]) idTaken(id);
    const number = Number(id);
    if (String(number) === String(id) && number >= this._nextId) this._nextId = number + 1;
    this._ids[id] = true;
  }

  inc(): number {
    this._nextId++;
    return this._nextId;
  }

  fetch(): string {
    const id = this.get();
    this._ids[id] = true;
    this.inc();
    return String(id);
  }

  reset(): void {
    this._nextId = 1;
    this._ids = Object.create(null) as Record<string, boolean>;
  }
}

/** Hands out random version 4 UUIDs. */
export class UuidIdentityManager extends IdentityManager {
  override fetch(): string {
    // crypto.randomUUID is missing on plain-http pages, and mock ids need no secrecy.
    const id = 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (slot) => {
      const digit = Math.floor(Math.random() * 16);
      return (slot === 'x' ? digit : 8 + (digit % 4)).toString(16);
    });
    this.set(id);
    return id;
  }
}

export function isBuiltIn(ids: IdSource): ids is IdentityManager {
  return ids.constructor === IdentityManager || ids.constructor === UuidIdentityManager;
}
