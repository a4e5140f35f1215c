import type { Attrs } from '../support/objects';

export type Row = Attrs & { id: string };

/** A record's place in its table. A write replaces `row`, so an old row is a snapshot. */
export interface Entry {
  id: string;
  /** Position in insertion order. */
  order: number;
  row: Row;
  removed: boolean;
  /** The row as models see it, every foreign key first. Kept by the ORM, dropped by a write. */
  view: Row | undefined;
  /** The journal's `linkEpoch` when the row's keys were last found to exist. */
  checkedAt: number;
  /** The journal's `linkEpoch` when the row's inverses were last found to point back. */
  mirroredAt: number;
}

export const byOrder = (a: Entry, b: Entry): number => a.order - b.order;
