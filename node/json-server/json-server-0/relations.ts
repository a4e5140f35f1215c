import { pluralize } from 'inflected';
import { getOwn, setOwn } from '../../../addon/support/objects';
import type { Database } from '../database';
import { foreignKeyTo, rowsWith } from '../related-rows';
import type { Row, Rows } from '../rows';

/** Gives a row of `owner` the children that `_embed` names and the parents that `_expand` names. */
export function embedder(
  { tables }: Database,
  owner: Rows,
  query: Map<string, string[]>,
): (row: Row) => Row {
  const namesIn = (parameter: string): string[] => query.get(parameter)?.filter(Boolean) ?? [];
  const embeds = namesIn('_embed').map((name) => [name, tables.get(name)] as const);
  const expands = namesIn('_expand').map((name) => [name, tables.get(pluralize(name))] as const);
  if (embeds.length + expands.length === 0) return (row) => row;

  const key = foreignKeyTo(owner.name);
  return (row) => {
    const shown = { ...row };
    for (const [name, children] of embeds) {
      setOwn(shown, name, children ? rowsWith(children, key, owner.idOf(row)) : []);
    }
    for (const [name, parents] of expands) {
      if (parents) setOwn(shown, name, parents.find(getOwn(row, `${name}Id`)));
    }
    return shown;
  };
}

/** Removes each row that refers to a missing one. The rows that this orphans stay until next time. */
export function removeOrphans({ tables }: Database): void {
  const parentsByKey = new Map<string, Rows | undefined>();
  const isDangling = ([key, id]: [string, unknown]): boolean => {
    if (id === null || !key.endsWith('Id')) return false;
    if (!parentsByKey.has(key)) parentsByKey.set(key, tables.get(pluralize(key.slice(0, -2))));
    const parents = parentsByKey.get(key);
    return parents !== undefined && !parents.find(id);
  };
  const orphans = [...tables.values()].map((table) => ({
    table,
    rows: table.all.filter((row) => Object.entries(row).some(isDangling)),
  }));
  for (const { table, rows } of orphans) for (const row of rows) table.remove(row);
}
