// Node 14 lacks `at`, `findLast` and `findLastIndex`.

export function lastOf<T>(list: readonly T[]): T | undefined {
  return list[list.length - 1];
}

export function findLastIndex<T>(list: readonly T[], matches: (item: T) => unknown): number {
  let index = list.length - 1;
  while (index >= 0 && !matches(list[index]!)) index--;
  return index;
}

export function findLast<T>(list: readonly T[], matches: (item: T) => unknown): T | undefined {
  const index = findLastIndex(list, matches);
  return index < 0 ? undefined : list[index];
}
