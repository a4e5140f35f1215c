import { isPlainObject, type Attrs } from '../../../support/objects';
import { plain } from '../names';
import type { Composite } from '../schema/fields';
import type { FilterScope } from './filter';
import { subjectNamed } from './subjects';
import { compare, toComparable, type Comparable } from './values';

interface Direction {
  descends: boolean;
  /** Unless given, records without a value count as the greatest. */
  nullsFirst?: boolean;
}

interface SortKey extends Direction {
  /** Names, through links, down to a scalar. None stands for the order of creation. */
  path: string[];
}

const DIRECTION = /(?:^|[_: ]|(?<=[a-z])(?=[AD]))(asc|desc)(?:ending)?(?:_?nulls_?(first|last))?$/i;
const FIELD_KEY = /^(field|column|key|by|property|attribute|sortby|orderby)$/;
const DIRECTION_KEY = /^(direction|order|sort|dir|sortorder)$/;
const BY_AGE = new Map<string, Direction>([
  ['newest', { descends: true }],
  ['latest', { descends: true }],
  ['oldest', { descends: false }],
  ['natural', { descends: false }],
]);

/** Takes the direction off a text such as "desc", "title_DESC", "title:desc" or "-title". */
function splitDirection(text: string): [name: string, Direction | undefined] {
  if (text.startsWith('-')) return [text.slice(1), { descends: true }];
  const match = DIRECTION.exec(text);
  if (!match) return [text, undefined];
  const nullsFirst = match[2] === undefined ? undefined : /first/i.test(match[2]);
  return [text.slice(0, match.index), { descends: /desc/i.test(match[1]!), nullsFirst }];
}

export function directionIn(value: unknown): Direction | undefined {
  if (value === 1 || value === -1) return { descends: value === -1 };
  const [name, direction] = typeof value === 'string' ? splitDirection(value) : [];
  return name === '' ? direction : undefined;
}

function keysInObject(order: Attrs, fallback: Direction, path: string[]): SortKey[] {
  const entries = Object.entries(order).filter(([, value]) => value != null);
  const valueAt = (pattern: RegExp): unknown =>
    entries.find(([key]) => pattern.test(plain(key)))?.[1];
  const direction = directionIn(valueAt(DIRECTION_KEY));
  const field = valueAt(FIELD_KEY);
  if (field !== undefined && !directionIn(field)) return keysIn(field, direction ?? fallback, path);
  // Prisma's { title: { sort: asc, nulls: last } }.
  if (path.length > 0 && directionIn(order.sort)) {
    return [{ ...direction!, path, nullsFirst: order.nulls ? order.nulls === 'first' : undefined }];
  }
  return entries.flatMap(([name, value]) => keysIn(value, fallback, [...path, name]));
}

function keysIn(order: unknown, fallback: Direction, path: string[]): SortKey[] {
  if (Array.isArray(order)) return order.flatMap((each) => keysIn(each, fallback, path));
  if (isPlainObject(order)) return keysInObject(order, fallback, path);
  const alone = directionIn(order);
  if (alone) return [{ ...alone, path }];
  if (typeof order !== 'string') return [];
  return order.split(',').map((text) => {
    const [name, direction = fallback] = splitDirection(text.trim());
    const byAge = BY_AGE.get(plain(name));
    return byAge ? { ...byAge, path } : { ...direction, path: [...path, ...name.split(/\.|__/)] };
  });
}

type Reader = (record: unknown, position: number) => unknown;

function readerFor(scope: FilterScope, type: Composite, path: string[]): Reader | undefined {
  const [name, ...rest] = path;
  if (name === undefined) return (_, position) => position;
  const subject = subjectNamed(scope.records, type, plain(name) === 'primarykey' ? 'id' : name);
  if (!subject) {
    scope.onUnknown(name);
    return;
  }
  if (!subject.target) return subject.read;
  const linked = (record: unknown): unknown[] => subject.read(record) as unknown[];
  if (rest.length === 0 || plain(rest[0]!) === 'count') return (record) => linked(record).length;
  const readLinked = readerFor(scope, subject.target, rest);
  return readLinked && ((record) => linked(record).map(readLinked)[0]);
}

function compareBy(key: SortKey, a: Comparable | undefined, b: Comparable | undefined): number {
  if (a !== undefined && b !== undefined) return key.descends ? compare(b, a) : compare(a, b);
  const nullsLast = Number(a === undefined) - Number(b === undefined);
  return (key.nullsFirst ?? key.descends) ? -nullsLast : nullsLast;
}

/** Sorts by the values of the ordering arguments, in any of the usual forms. */
export function sortRecords(
  scope: FilterScope,
  type: Composite,
  list: unknown[],
  orders: unknown[],
): unknown[] {
  // A direction may be an argument of its own, beside the one that names the field.
  const fallback = orders.map(directionIn).find(Boolean);
  const named = orders.filter((order) => !directionIn(order));
  const keys = keysIn(named.length > 0 ? named : orders, fallback ?? { descends: false }, []);
  const columns = keys.flatMap((key) => {
    const read = readerFor(scope, type, key.path);
    const values =
      read && list.map(read).map((each) => (each == null ? undefined : toComparable(each)));
    return values ? { key, values } : [];
  });
  const byColumns = (a: number, b: number): number => {
    for (const { key, values } of columns) {
      const order = compareBy(key, values[a], values[b]);
      if (order !== 0) return order;
    }
    return 0;
  };
  return [...list.keys()].sort(byColumns).map((position) => list[position]);
}
