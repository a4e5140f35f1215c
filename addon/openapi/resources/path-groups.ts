import { cached } from '../../support/objects';
import type { Operation } from '../document/operation';
import { hasParameter } from '../document/path-template';

/** The operations on a collection's path, and on the path of its items. */
export interface PathGroup {
  /** The collection's path without the names of its parameters. */
  outline: string;
  /** As the document spells them. */
  segments: string[];
  /** The last fixed segment. */
  word: string;
  /** How many parameters name an item: two in `/repos/{owner}/{repo}`. */
  keyCount: number;
  onCollection: Operation[];
  onItem: Operation[];
}

const withoutExtension = (segment: string): string => segment.replace(/\.json$/, '');

const isKey = (segment: string): boolean => /^\{[^{}]+\}$/.test(withoutExtension(segment));

export function outlineOf(segments: string[]): string {
  return segments.map((each) => `/${withoutExtension(each).replace(/\{[^{}]+\}/g, '{}')}`).join('');
}

/** Those with the fewest parameters come first, so a parent comes before what lies under it. */
export function groupByPath(operations: Operation[]): PathGroup[] {
  const groups = new Map<string, PathGroup>();
  for (const operation of operations) {
    const all = operation.template.segments;
    const segments = all.slice(0, all.findLastIndex((segment) => !isKey(segment)) + 1);
    const word = withoutExtension(segments.at(-1) ?? '');
    // A custom method, such as {id}:cancel or books:search, and JSON:API's links are no collections.
    if (hasParameter(word) || word.includes(':') || segments.at(-2) === 'relationships') continue;
    const outline = outlineOf(segments);
    const group = cached(groups, outline, () => {
      return { outline, segments, word, keyCount: 0, onCollection: [], onItem: [] };
    });

    const keyCount = all.length - segments.length;
    if (keyCount === 0) group.onCollection.push(operation);
    else if (keyCount === group.keyCount) group.onItem.push(operation);
    else if (group.keyCount === 0 || keyCount < group.keyCount) {
      Object.assign(group, { keyCount, onItem: [operation] });
    }
  }
  const depthOf = ({ segments }: PathGroup): number => segments.filter(hasParameter).length;
  const lacksItems = ({ keyCount }: PathGroup): number => Number(keyCount === 0);
  // Of /user and /users, the plural is the home.
  const isSingular = ({ outline }: PathGroup): number => Number(groups.has(`${outline}s`));
  return [...groups.values()].sort(
    (a, b) =>
      depthOf(a) - depthOf(b) ||
      lacksItems(a) - lacksItems(b) ||
      a.segments.length - b.segments.length ||
      isSingular(a) - isSingular(b),
  );
}
