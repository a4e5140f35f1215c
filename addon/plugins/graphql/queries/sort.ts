import type { OrderKey, Query } from '../../../query/query';
import { isPlainObject, type Attrs } from '../../../support/objects';
import { plain } from '../names';
import type { Composite } from '../schema/fields';
import type { FilterScope } from './filter';
import { subjectNamed } from './subjects';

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

/** The path as a query spells it, in which a link's `count` is the link itself. */
function checkedPath(scope: FilterScope, type: Composite, path: string[]): string[] | undefined {
  const [name = '', ...rest] = path;
  const subject = subjectNamed(scope.records, type, plain(name) === 'primarykey' ? 'id' : name);
  if (!subject) {
    scope.onUnknown(name);
    return;
  }
  if (!subject.target || rest.length === 0 || plain(rest[0]!) === 'count') return [subject.name];
  const inner = checkedPath(scope, subject.target, rest);
  return inner && [subject.name, ...inner];
}

/** Reads the values of the ordering arguments, in any of the usual forms. */
export function parseOrder(
  scope: FilterScope,
  type: Composite,
  orders: unknown[],
  isReversed: boolean,
): Query {
  // A direction may be an argument of its own, beside the one that names the field.
  const fallback = orders.map(directionIn).find(Boolean);
  const named = orders.filter((order) => !directionIn(order));
  const keys = keysIn(named.length > 0 ? named : orders, fallback ?? { descends: false }, []);
  const order: OrderKey[] = [];
  for (const { path: given, descends, nullsFirst = descends } of keys) {
    // The order of creation leaves no ties for later keys.
    if (given.length === 0) return { order, reversesTies: descends !== isReversed };
    const path = checkedPath(scope, type, given);
    if (!path) continue;
    order.push({ path, descends: descends !== isReversed, nullsFirst: nullsFirst !== isReversed });
  }
  return { order, reversesTies: isReversed };
}
