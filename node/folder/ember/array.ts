import { isObject } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import { get, set } from './properties';
import { compare, isNone } from './utils';

type List = unknown[];
type Test = (item: unknown, index: number) => unknown;
/** A key and the value that it must have. Without a value, any truthy one will do. */
type Condition = [key: string, value?: unknown];

function matching(...condition: Condition): Test {
  const [key, value] = condition;
  return (item) => (condition.length > 1 ? get(item, key) === value : get(item, key));
}

function uniqueBy(list: List, keyOf: (item: unknown) => unknown): List {
  const seen = new Set<unknown>();
  return list.filter((item) => {
    const key = keyOf(item);
    const isNew = !seen.has(key);
    seen.add(key);
    return isNew;
  });
}

function compareBy(keys: string[]): (first: unknown, second: unknown) => number {
  return (first, second) =>
    keys.map((key) => compare(get(first, key), get(second, key))).find(Boolean) ?? 0;
}

/** Gives `list` these items in place of its own. */
function refill(list: List, items: List): List {
  list.length = 0;
  for (const item of items) list.push(item);
  return list;
}

/** Each gets the array first. */
const READERS = {
  any: (list: List, test: Test) => list.some(test),
  compact: (list: List) => A(list.filter((item) => !isNone(item))),
  filterBy: (list: List, ...by: Condition) => A(list.filter(matching(...by))),
  findBy: (list: List, ...by: Condition) => list.find(matching(...by)),
  get,
  getEach: (list: List, key: string) => A(list.map((item) => get(item, key))),
  invoke: (list: List, name: string, ...args: List) =>
    A(list.map((item) => (item as Record<string, (...args: List) => unknown>)[name]?.(...args))),
  isAny: (list: List, ...by: Condition) => list.some(matching(...by)),
  isEvery: (list: List, ...by: Condition) => list.every(matching(...by)),
  mapBy: (list: List, key: string) => A(list.map((item) => get(item, key))),
  objectAt: (list: List, index: number) => list[index],
  objectsAt: (list: List, indexes: number[]) => indexes.map((index) => list[index]),
  reject: (list: List, test: Test) => A(list.filter((item, index) => !test(item, index))),
  rejectBy: (list: List, ...by: Condition) =>
    A(list.filter((item, at) => !matching(...by)(item, at))),
  sortBy: (list: List, ...keys: string[]) => A([...list].sort(compareBy(keys))),
  toArray: (list: List) => [...list],
  uniq: (list: List) => A([...new Set(list)]),
  uniqBy: (list: List, key: string | ((item: unknown) => unknown)) =>
    A(uniqueBy(list, typeof key === 'function' ? key : (item) => get(item, key))),
  without: (list: List, unwanted: unknown) => A(list.filter((item) => item !== unwanted)),
};

const WRITERS = {
  addObject: (list: List, item: unknown) =>
    list.includes(item) ? list : refill(list, [...list, item]),
  addObjects: (list: List, items: List) =>
    refill(list, [...list, ...new Set(items.filter((item) => !list.includes(item)))]),
  clear: (list: List) => refill(list, []),
  insertAt: (list: List, at: number, item: unknown) =>
    refill(list, [...list.slice(0, at), item, ...list.slice(at)]),
  popObject: (list: List) => list.pop(),
  pushObject: (list: List, item: unknown) => list[list.push(item) - 1],
  pushObjects: (list: List, items: List) => refill(list, [...list, ...items]),
  removeAt: (list: List, at: number, count = 1) =>
    refill(list, [...list.slice(0, at), ...list.slice(at + count)]),
  removeObject: (list: List, unwanted: unknown) =>
    refill(
      list,
      list.filter((item) => item !== unwanted),
    ),
  removeObjects: (list: List, unwanted: List) =>
    refill(
      list,
      list.filter((item) => !unwanted.includes(item)),
    ),
  reverseObjects: (list: List) => list.reverse(),
  setEach: (list: List, key: string, value: unknown) =>
    list.forEach((item) => set(item as object, key, value)),
  setObjects: (list: List, items: List) => refill(list, [...items]),
  shiftObject: (list: List) => list.shift(),
  unshiftObject: (list: List, item: unknown) => refill(list, [item, ...list])[0],
  unshiftObjects: (list: List, items: List) => refill(list, [...items, ...list]),
};

const MEMBERS: PropertyDescriptorMap = {};
for (const [name, method] of Object.entries({ ...READERS, ...WRITERS })) {
  function value(this: List, ...args: List): unknown {
    return (method as (list: List, ...args: List) => unknown)(this, ...args);
  }
  MEMBERS[name] = { value, configurable: true, writable: true };
}
for (const name of ['firstObject', 'lastObject']) {
  MEMBERS[name] = {
    configurable: true,
    get(this: List) {
      return get(this, name);
    },
  };
}

export const isEmberArrayMember = (name: string): boolean => Object.hasOwn(MEMBERS, name);

/** Gives an array Ember's methods. They are not enumerable, so it still counts as plain data. */
export function A(list?: List | null): List {
  return Object.defineProperties(list ?? [], MEMBERS);
}

/** Gives them to every array, as Ember did before version 6. */
export function extendArrayPrototype(): void {
  if (!('mapBy' in Array.prototype)) A(Array.prototype);
}

export function isArray(value: unknown): boolean {
  return (
    isObject(value) && (Array.isArray(value) || typeof (value as Attrs)['length'] === 'number')
  );
}

export function makeArray(value: unknown): List {
  if (isNone(value)) return [];
  return Array.isArray(value) ? value : [value];
}
