export const JSON_TYPE = 'application/json';
export const GRAPHQL_TYPE = 'application/graphql-response+json';

const SERVED = new Map([
  [GRAPHQL_TYPE, GRAPHQL_TYPE],
  [JSON_TYPE, JSON_TYPE],
  ['application/*', JSON_TYPE],
  ['*/*', JSON_TYPE],
]);

/** The type to answer in, by the Accept header; undefined if the client takes neither. */
export function mediaTypeFor(accept: string | undefined): string | undefined {
  const ranges = (accept || JSON_TYPE).toLowerCase().split(',');
  const offers = ranges.map((range) => ({
    type: SERVED.get(range.split(';')[0]!.trim()),
    quality: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1),
  }));
  return offers
    .filter(({ type, quality }) => type && quality > 0)
    .sort((a, b) => b.quality - a.quality)[0]?.type;
}
