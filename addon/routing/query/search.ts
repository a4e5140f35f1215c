import { containsText } from './filter';
import type { QueryOptions } from './parameters';
import type { Source } from './source';

/** The test for a search: `searchFields` if they are given, else all text but ids. */
export function searchFor<Item>(
  text: string,
  source: Source<Item>,
  { searchFields }: QueryOptions,
): (item: Item) => boolean {
  const searchable = (attribute: string, value: unknown): unknown[] => {
    if (searchFields) return searchFields.includes(attribute) ? [value].flat() : [];
    if (source.isId(attribute)) return [];
    return [value].flat().filter((part) => typeof part === 'string');
  };
  return (item) =>
    Object.entries(source.rowOf(item)).some(([attribute, value]) =>
      searchable(attribute, value).some((part) => containsText(part, text)),
    );
}
