import { memoize } from '../../../support/memoize';
import { underscore } from '../../../support/strings';

/** A name in snake case without punctuation, so that "page[size]" and "pageSize" are the same. */
export const plain = memoize((name) =>
  underscore(name)
    .replace(/[^\p{L}\d]+/gu, '_')
    .replace(/^_|_$/g, ''),
);

/** The first of `names` that is one of `wanted`, by the order of `wanted`, in any spelling. */
export function firstNamed(names: Iterable<string>, wanted: string[]): string | undefined {
  const all = [...names];
  for (const name of wanted) {
    const found = all.includes(name) ? name : all.find((each) => plain(each) === plain(name));
    if (found !== undefined) return found;
  }
  return undefined;
}

export const ID_NAMES = ['id', 'uuid', 'uid', 'guid'];

/** Fields by which people, and so paths and filters, name a record. */
export const NATURAL_KEYS = ['slug', 'username', 'login', 'handle', 'key', 'code', 'name'];

export const isIdLike = (name: string): boolean => /(^|_)(uu|gu|u)?id$/.test(plain(name));
