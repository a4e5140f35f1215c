import { cached } from '../../../support/objects';
import type { Operation } from '../document/operation';
import { hasParameter } from '../document/path-template';
import { plain } from './names';

/** The operations on a collection's path, and on the path of its items. */
export interface PathGroup {
  /** The collection's path without the names of its parameters. */
  outline: string;
  /** As the document spells them. */
  segments: string[];
  /** The last fixed segment. */
  word: string;
  /** What the path is about: its word, or the one before a word such as "search". It may be empty. */
  topic: string;
  /** How many parameters name an item: two in `/repos/{owner}/{repo}`. */
  keyCount: number;
  onCollection: Operation[];
  onItem: Operation[];
}

const withoutExtension = (segment: string): string => segment.replace(/\.json$/, '');

const isKey = (segment: string): boolean => /^\{[^{}]+\}$/.test(withoutExtension(segment));

const SAYS_NOTHING = /^(v?[\d_]+|api|rest|all|list|search|query|me|current|(by|find|get|list)_.*)$/;

function topicOf(segments: string[]): string {
  const fixed = segments.slice(segments.findLastIndex(hasParameter) + 1);
  const words = fixed.map((segment) => plain(withoutExtension(segment)));
  return words.findLast((word) => !SAYS_NOTHING.test(word)) ?? '';
}

export function outlineOf(segments: string[]): string {
  return segments.map((each) => `/${withoutExtension(each).replace(/\{[^{}]+\}/g, '{}')}`).join('');
}

/** Of /docs/{section} and /docs/{section}/{title}, the items are where more operations are. */
function settleKeyCount(group: PathGroup): void {
  const countOf = ({ template }: Operation): number =>
    template.segments.length - group.segments.length;
  const having = (count: number): Operation[] =>
    group.onItem.filter((each) => countOf(each) === count);
  const counts = group.onItem
    .map(countOf)
    .sort((a, b) => having(b).length - having(a).length || a - b);
  group.keyCount = counts[0] ?? 0;
  group.onItem = having(group.keyCount);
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
      return {
        outline,
        segments,
        word,
        topic: topicOf(segments),
        keyCount: 0,
        onCollection: [],
        onItem: [],
      };
    });

    const keyCount = all.length - segments.length;
    if (keyCount === 0) group.onCollection.push(operation);
    else group.onItem.push(operation);
  }
  for (const group of groups.values()) settleKeyCount(group);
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
