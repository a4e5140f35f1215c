import { randomUUID } from 'node:crypto';
import { fail } from '../../addon/support/errors';
import { cached } from '../../addon/support/objects';
import type { Attrs } from '../../addon/support/objects';

export type Id = string | number;
export type Row = Attrs & { id: Id };

export function isId(value: unknown): value is Id {
  return typeof value === 'number' || (typeof value === 'string' && value !== '');
}

/**
 * One array of a JSON file. The engine's tables turn ids into strings, and these must keep their
 * type. A row is replaced rather than changed, so that what is derived from it can be kept.
 */
export class Rows {
  private readonly byId = new Map<string, Row>();
  private readonly derived = new Map<string, unknown>();
  private highest = 0;
  private idKind?: 'number' | 'digits' | 'text';

  constructor(
    readonly name: string,
    records: Attrs[],
  ) {
    // Given ids first, so that a made-up one cannot collide with a later record's.
    for (const { id } of records) if (isId(id)) this.noteId(id);
    records.forEach((record, index) => {
      const place = `Record ${index + 1} of "${name}"`;
      const { id } = record;
      if (id != null && !isId(id)) {
        fail('bad-data', `${place} has the id ${JSON.stringify(id)}. Use a number or a text.`);
      }
      if (id != null && this.find(id)) {
        fail('bad-data', `${place} has the id ${id}, as an earlier one does. Change one of them.`);
      }
      this.put(record, id ?? this.nextId());
    });
  }

  get all(): Row[] {
    return this.derive('all', () => [...this.byId.values()]);
  }

  /** Works something out from the rows, and keeps it until the next write. */
  derive<T>(name: string, make: () => T): T {
    return cached(this.derived, name, make) as T;
  }

  /** A URL cannot tell 1 from "1", so neither does this. */
  find(id: unknown): Row | undefined {
    return isId(id) ? this.byId.get(String(id)) : undefined;
  }

  /** An id of the kind the rows have. That of a deleted row is not used again. */
  nextId(): Id {
    const next = this.highest + 1;
    if (this.idKind === 'text' || !Number.isSafeInteger(next)) return randomUUID();
    return this.idKind === 'digits' ? String(next) : next;
  }

  /** Adds a row, or replaces the one with this id in its place. */
  put(attrs: Attrs, id: Id): Row {
    const row = ('id' in attrs ? { ...attrs, id } : { id, ...attrs }) as Row;
    this.noteId(id);
    this.byId.set(String(id), row);
    this.derived.clear();
    return row;
  }

  remove(row: Row): void {
    this.byId.delete(String(row.id));
    this.derived.clear();
  }

  private noteId(id: Id): void {
    const isCounted = typeof id === 'number' || /^\d+$/.test(id);
    if (isCounted) this.highest = Math.max(this.highest, Math.floor(Number(id)));
    // The first id decides; a client's odd one does not change what the others get.
    const textKind = isCounted ? 'digits' : 'text';
    this.idKind ??= typeof id === 'number' ? 'number' : textKind;
  }
}
