import { isObject } from '../support/objects';
import { byOrder, type Entry } from './entry';

const isOutOfPlace = (entry: Entry, i: number, bucket: Entry[]): boolean =>
  entry.removed || (i > 0 && entry.order <= bucket[i - 1]!.order);

/**
 * Finds the rows that may hold a value, or hold it in a list or as an object's `id`, in one column.
 * It can name too many, never too few, so callers check each candidate and removals cost nothing.
 */
export class ColumnIndex {
  declare column: string;
  buckets = new Map<string, Entry[]>();
  /** Rows to read before the next lookup. */
  pending = new Set<Entry>();
  /** The keys whose buckets hold live rows in order. Undefined while all of them do. */
  tidy: Set<string> | undefined;
  /** Objects compare by rules of their own, so a query cannot use an index that has any. */
  hasObjects = false;
  keysAdded = 0;
  declare keysAtStart: number;

  constructor(column: string, entries: Iterable<Entry>) {
    this.column = column;
    for (const entry of entries) this.read(entry);
    this.keysAtStart = this.keysAdded;
  }

  /** Old keys are never taken out, so after many writes a new index is cheaper to search. */
  get isCluttered(): boolean {
    return this.keysAdded >= 1000 + 3 * this.keysAtStart;
  }

  /** Live rows, in table order. */
  candidates(key: string): Entry[] {
    if (this.pending.size) {
      for (const entry of this.pending) this.read(entry);
      this.pending.clear();
    }
    let bucket = this.buckets.get(key);
    if (!bucket) return [];
    if (this.tidy && !this.tidy.has(key)) {
      this.tidy.add(key);
      if (bucket.some(isOutOfPlace)) {
        bucket = [...new Set(bucket)].filter((entry) => !entry.removed).sort(byOrder);
        this.buckets.set(key, bucket);
      }
    }
    return bucket;
  }

  remove(entry: Entry): void {
    this.pending.delete(entry);
    if (!this.tidy || this.tidy.size) this.tidy = new Set();
  }

  read(entry: Entry): void {
    const value = entry.row[this.column];
    if (isObject(value) || typeof value === 'function') this.hasObjects = true;
    if (Array.isArray(value)) for (const item of value) this.add(item, entry);
    else this.add(value, entry);
  }

  add(value: unknown, entry: Entry): void {
    const key = String(isObject(value) ? value.id : value);
    const bucket = this.buckets.get(key);
    if (!bucket) this.buckets.set(key, [entry]);
    else {
      const last = bucket[bucket.length - 1];
      if (last !== entry) bucket.push(entry);
      if (last && last.order > entry.order) {
        this.tidy ??= new Set();
        this.tidy.delete(key);
      }
    }
    this.keysAdded++;
  }
}
