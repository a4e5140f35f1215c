import { IdentityManager as Counter, type Id } from '../db/identity-manager';

/** Hands out a table's ids. */
export interface IdentityManager {
  /** A new id, for a record that has none. */
  fetch(record?: Record<string, unknown>): string;
  /** Told of an id that the caller chose; throws if it is taken. */
  set(id: Id): void;
  reset(): void;
  /** The number that the next id will have. */
  get?(): number;
  inc?(): number;
}

/** Hands out "1", "2", "3" and so on, skipping past numeric ids that were set by hand. */
export const IdentityManager: new () => IdentityManager & { get(): number; inc(): number } =
  Counter;
