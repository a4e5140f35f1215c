import { cached, getOwn, hasOwn } from '../../addon/support/objects';
import type { Attrs } from '../../addon/support/objects';

export type Id = string | number;
export type Row = Attrs;

/** A row's place in its table, which stays when the row is replaced. */
interface Slot {
  row: Row;
}

export function isId(value: unknown): value is Id {
  return typeof value === 'number' || (typeof value === 'string' && value !== '');
}

/**
 * One array of a JSON file. The engine's tables turn ids into strings and keep them unique, and
 * these must stay as the file has them. A row is replaced rather than changed, so that what is
 * derived from it can be kept.
 */
export class Rows {
  private readonly slots = new Set<Slot>();
  private readonly slotsByRow = new Map<Row, Slot>();
  private readonly slotsById = new Map<string, Set<Slot>>();
  private readonly derived = new Map<string, unknown>();
  private highest = 0;
  private idKind?: 'number' | 'digits' | 'text';

  constructor(
    readonly name: string,
    records: Attrs[],
    readonly idKey = 'id',
  ) {
    // Copies, since YAML can list one object twice.
    for (const record of records) this.add({ ...record });
  }

  get all(): Row[] {
    return this.derive('all', () => Array.from(this.slots, ({ row }) => row));
  }

  /** Works something out from the rows, and keeps it until the next write. */
  derive<T>(name: string, make: () => T): T {
    return cached(this.derived, name, make) as T;
  }

  idOf(row: Row): unknown {
    return getOwn(row, this.idKey);
  }

  /** The first row with this id. A URL cannot tell 1 from "1", so neither does this. */
  find(id: unknown): Row | undefined {
    const [first] = (isId(id) && this.slotsById.get(String(id))) || [];
    return first?.row;
  }

  /** An id of the kind the rows have. That of a deleted row is not used again. */
  nextId(): Id {
    const next = this.highest + 1;
    if (this.idKind === 'text' || !Number.isSafeInteger(next)) return crypto.randomUUID();
    return this.idKind === 'digits' ? String(next) : next;
  }

  /** A row with these attributes and this id, which comes first unless it has a place already. */
  withId(attrs: Attrs, id: unknown): Row {
    const { idKey } = this;
    return hasOwn(attrs, idKey) ? { ...attrs, [idKey]: id } : { [idKey]: id, ...attrs };
  }

  add(row: Row): Row {
    const slot = { row };
    this.slots.add(slot);
    return this.fill(slot, row);
  }

  /** Puts `attrs` in the place of `row`, under its id unless another is given. */
  replace(row: Row, attrs: Attrs, id = this.idOf(row)): Row {
    const slot = this.slotsByRow.get(row)!;
    this.slotsByRow.delete(row);
    if (id !== this.idOf(row)) this.forgetId(slot);
    return this.fill(slot, this.withId(attrs, id));
  }

  remove(row: Row): void {
    const slot = this.slotsByRow.get(row);
    if (!slot) return;
    this.slots.delete(slot);
    this.slotsByRow.delete(row);
    this.forgetId(slot);
    this.derived.clear();
  }

  private fill(slot: Slot, row: Row): Row {
    slot.row = row;
    this.slotsByRow.set(row, slot);
    const id = this.idOf(row);
    if (isId(id)) {
      cached(this.slotsById, String(id), () => new Set()).add(slot);
      this.noteId(id);
    }
    this.derived.clear();
    return row;
  }

  private forgetId(slot: Slot): void {
    const id = this.idOf(slot.row);
    if (isId(id)) this.slotsById.get(String(id))!.delete(slot);
  }

  private noteId(id: Id): void {
    const isCounted = typeof id === 'number' || /^\d+$/.test(id);
    if (isCounted) this.highest = Math.max(this.highest, Math.floor(Number(id)));
    // The first id decides; a client's odd one does not change what the others get.
    const textKind = isCounted ? 'digits' : 'text';
    this.idKind ??= typeof id === 'number' ? 'number' : textKind;
  }
}
