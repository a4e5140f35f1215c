import { EVENT_ID } from 'js-yaml';
import type { Event } from 'js-yaml';
import { MAX_ALIASED_VALUES, MAX_DEPTH, TOO_DEEP } from './limits';

/** How large a YAML node is once its aliases are written out. */
interface Extent {
  values: number;
  depth: number;
}

/**
 * Refuses YAML whose aliases make it endless, too large or too deep. The parser shares an aliased
 * value at no cost, but whatever walks the result visits it once for each alias.
 */
export function checkAliases(
  events: Event[],
  text: string,
  failAt: (offset: number, problem: string) => never,
): void {
  const anchors = new Map<string, Extent>();
  /** The document, and then each collection that has begun and not ended. */
  const open: Extent[] = [];
  let aliasedValues = 0;

  const addToParent = ({ values, depth }: Extent): void => {
    const parent = open.at(-1);
    if (!parent) return;
    parent.values += values;
    parent.depth = Math.max(parent.depth, depth + 1);
  };

  const follow = (anchor: string, offset: number): void => {
    const extent = anchors.get(anchor);
    // The parser reports an unknown anchor.
    if (!extent) return;
    if (open.includes(extent)) {
      failAt(offset, `*${anchor} lies inside the value that it names. Use a $ref for a cycle`);
    }
    aliasedValues += extent.values;
    if (aliasedValues > MAX_ALIASED_VALUES) {
      const limit = MAX_ALIASED_VALUES.toLocaleString('en');
      failAt(offset, `the aliases stand for more than ${limit} values, which is the limit`);
    }
    if (open.length - 1 + extent.depth > MAX_DEPTH) failAt(offset, TOO_DEEP);
    addToParent(extent);
  };

  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT) open.push({ values: 0, depth: 0 });
    else if (event.type === EVENT_ID.POP) addToParent(open.pop()!);
    else if (event.type === EVENT_ID.ALIAS) {
      follow(text.slice(event.anchorStart, event.anchorEnd), event.anchorStart);
    } else {
      const isScalar = event.type === EVENT_ID.SCALAR;
      const extent = { values: 1, depth: isScalar ? 0 : 1 };
      if (event.anchorStart >= 0)
        anchors.set(text.slice(event.anchorStart, event.anchorEnd), extent);
      if (isScalar) addToParent(extent);
      else if (open.length > MAX_DEPTH) failAt(event.start, TOO_DEEP);
      else open.push(extent);
    }
  }
}
