import type { Attrs } from '../support/objects';
import type { PrivateLists } from './private-lists';

export type Row = Attrs & { id: string };

/** A record's place in its table. A write replaces `row`, so an old row is a snapshot. */
export class Entry {
  declare id: string;
  /** Position in insertion order. */
  declare order: number;
  declare row: Row;
  declare removed: boolean;
  /** A reader may keep here what it has worked out from the row. A write clears it. */
  declare derived: unknown;
  /** How often the row's nested values were handed to code that may change them in place. */
  declare timesShared: number;
  declare privateLists: PrivateLists | undefined;

  constructor(row: Row, order: number) {
    this.id = row.id;
    this.order = order;
    this.row = row;
    this.removed = false;
    this.derived = undefined;
    this.timesShared = 0;
    this.privateLists = undefined;
  }
}

export const byOrder = (a: Entry, b: Entry): number => a.order - b.order;
