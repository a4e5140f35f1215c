import { pluralize, singularize } from 'inflected';
import { getOwn } from '../../../addon/support/objects';
import type { Database } from '../database';
import { foreignKeyTo, rowsWith } from '../related-rows';
import type { Row, Rows } from '../rows';

/** Gives each row of `owner` its parent for a singular `name`, and else its children. */
export function embed({ tables }: Database, owner: Rows, rows: Row[], name: string): Row[] {
  const isParent = singularize(name) === name;
  const related = tables.get(isParent ? pluralize(name) : name);
  if (!related) return rows;
  const key = foreignKeyTo(owner.name);
  const relatedTo = (row: Row): Row | Row[] | undefined =>
    isParent
      ? rowsWith(related, related.idKey, getOwn(row, `${name}Id`))[0]
      : rowsWith(related, key, owner.idOf(row));
  return rows.map((row) => ({ ...row, [name]: relatedTo(row) }));
}

/** Sets the keys that named a removed row to null. In `dependents`, rows with a null key go. */
export function unlink({ tables }: Database, owner: Rows, row: Row, dependents: string[]): void {
  const key = foreignKeyTo(owner.name);
  for (const table of tables.values()) {
    if (table === owner) continue;
    for (const child of rowsWith(table, key, owner.idOf(row))) {
      table.replace(child, { ...child, [key]: null });
    }
    if (!dependents.includes(table.name)) continue;
    for (const orphan of rowsWith(table, key, null)) table.remove(orphan);
  }
}
