import { isCollection } from '../../../orm/instances/collection';

/** A list whose records are loaded only when they are asked for, so that a page costs its size. */
export class Source {
  declare readonly length: number;
  /** Undefined where a key has outlived its record. */
  declare readonly at: (position: number) => unknown;

  constructor(length: number, at: (position: number) => unknown) {
    this.length = length;
    this.at = at;
  }

  /** A list as it is; one record as a list of one; nothing as an empty list. */
  static of(value: unknown): Source {
    if (value instanceof Source) return value;
    const items = isCollection(value) ? value.models : (value ?? []);
    const list: unknown[] = Array.isArray(items) ? items : [items];
    return new Source(list.length, (position) => list[position]);
  }

  slice(start = 0, end = this.length): unknown[] {
    const items: unknown[] = [];
    for (let position = start; position < Math.min(end, this.length); position++) {
      const item = this.at(position);
      if (item !== undefined) items.push(item);
    }
    return items;
  }
}
