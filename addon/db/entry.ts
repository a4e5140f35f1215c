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
  /** The row as its model sees it, once that has been worked out. */
  declare view: Row | undefined;
  /** The version of the data at which all that the row links to was found to point back. */
  declare mirroredAt: number | undefined;
  declare privateLists: PrivateLists | undefined;
  /** What the ORM knows of the row's long lists, by column. */
  declare keySets: Map<string, unknown> | undefined;

  constructor(row: Row, order: number) {
    this.id = row.id;
    this.order = order;
    this.row = row;
    this.removed = false;
    this.view = undefined;
    this.mirroredAt = undefined;
    this.privateLists = undefined;
    this.keySets = undefined;
  }

  /** Whether the row lacks nothing, and so is its own view. */
  get isComplete(): boolean {
    return this.view === this.row;
  }
}

export const byOrder = (a: Entry, b: Entry): number => a.order - b.order;
