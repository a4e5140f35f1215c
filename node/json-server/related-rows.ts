import { singularize } from 'inflected';
import { cached, getOwn } from '../../addon/support/objects';
import type { Row, Rows } from './rows';

/** The key by which json-server expects other rows to refer to those of a collection. */
export function foreignKeyTo(collection: string): string {
  return `${singularize(collection)}Id`;
}

/** The rows whose `key` is exactly `value`: to json-server, 1 is not "1" here. */
export function rowsWith(table: Rows, key: string, value: unknown): Row[] {
  const groups = table.derive(`exactly by ${key}`, () => {
    const byValue = new Map<unknown, Row[]>();
    for (const row of table.all) cached(byValue, getOwn(row, key), () => []).push(row);
    return byValue;
  });
  return value === undefined ? [] : (groups.get(value) ?? []);
}
