import type { Db } from '../../db/db';
import { IdentityManager, type IdentityManagerClass } from '../../db/identity-manager';
import { Journal } from '../../db/journal';
import { RowStore } from '../../db/row-store';
import { isEqual } from '../../support/is-equal';
import { fieldsOf } from './footprint';
import { foreignCause, foreignPartsOf } from './plain-data';

/** An identity manager's fields, in a form that can be compared. */
function stateOf(manager: object): unknown[] {
  // Ours lists the ids that were ever taken, which has no bearing on the next one.
  const isOurList = (key: unknown): boolean => manager instanceof IdentityManager && key === '_ids';
  return [...fieldsOf(manager)]
    .filter(([key, value]) => typeof value !== 'function' && !isOurList(key))
    .map(([, value]) => (value instanceof Set || value instanceof Map ? [...value] : value));
}

/** Whether a new identity manager, once restored, would go on as this table's does. */
function canResumeIds(store: RowStore): boolean {
  const Manager = store.ids.constructor as IdentityManagerClass;
  if (Manager === IdentityManager) return true;
  const counters = store.counters();
  // A counter that is out of sight starts over, and would give a destroyed record's id again.
  if (Object.keys(counters).length === 0 && store.inserted > store.entries.size) return false;
  const rows = Array.from(store.entries.values(), ({ row }) => row);
  try {
    const trial = new RowStore(new Journal(), new Manager(), store.behaviours);
    trial.reset(rows, counters);
    return isEqual(stateOf(trial.ids), stateOf(store.ids));
  } catch {
    return false;
  }
}

/** Why a snapshot would not stand for this db, as the end of a sentence about the scenario. */
export function checkTables(db: Db): string | undefined {
  for (const name of db._tableNames()) {
    const { store } = db.table(name)!;
    for (const { id, row } of store.entries.values()) {
      const [foreign] = foreignPartsOf(row, `server.db.${name}.find("${id}")`);
      if (foreign) return foreignCause(...foreign);
    }
    if (!canResumeIds(store)) {
      return `leaves the identity manager of "${name}" in a state that its rows and counters do not tell`;
    }
  }
  return undefined;
}
