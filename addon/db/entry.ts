import type { Attrs } from '../support/objects';

export type Row = Attrs & { id: string };

/**
 * A record's place in its table. A write replaces `row`, so an old row is a snapshot.
 * It is a class because V8 learns to put a long-lived literal straight into the old heap.
 */
export class Entry {
  declare id: string;
  /** Position in insertion order. */
  declare order: number;
  declare row: Row;
  declare removed: boolean;
  /** The row as models see it, every foreign key first. Kept by the ORM, dropped by a write. */
  declare view: Row | undefined;
  /** The journal's `linkEpoch` when the row's keys were last found to exist. */
  declare checkedAt: number;
  /** The journal's `linkEpoch` when the row's inverses were last found to point back. */
  declare mirroredAt: number;

  constructor(row: Row, order: number) {
    this.id = row.id;
    this.order = order;
    this.row = row;
    this.removed = false;
    this.view = undefined;
    this.checkedAt = this.mirroredAt = 0;
  }
}

export const byOrder = (a: Entry, b: Entry): number => a.order - b.order;
