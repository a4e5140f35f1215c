/** A shorter list is simply walked and copied each time. */
export const LONG_LIST = 16;

/** `shift` takes constant time, where `splice` moves all that follows. */
export function removeAt(list: unknown[], position: number): unknown[] {
  if (position === 0) list.shift();
  else list.splice(position, 1);
  return list;
}

/**
 * The long lists of one row that no app code has got hold of. They can change in place, without a
 * copy, as long as nothing remembers the row as it is now.
 */
export class PrivateLists {
  readonly lists = new WeakSet<readonly unknown[]>();
  /** How many marks had been made on the table. A later one may want this row back. */
  declare readonly marks: number;
  private readers = 0;

  constructor(marks: number) {
    this.marks = marks;
  }

  /** A reader keeps the present row, until it calls `removeReader`. */
  addReader(): this {
    this.readers++;
    return this;
  }

  removeReader(): void {
    this.readers--;
  }

  /** Whether nothing remembers the row, now that so many marks have been made. */
  isUnobserved(marks: number): boolean {
    return this.readers === 0 && this.marks === marks;
  }
}
