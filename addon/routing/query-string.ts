import type { Behaviours } from '../support/behaviours';
import { getOwn, setOwn } from '../support/objects';
import { decode } from './location';
import type { QueryParams } from './types';

const decodePart = (part: string): string => decode(part.replaceAll('+', ' '), '');

/** Keys stay flat and `key[]` collects. */
export function parseQuery(query: string, behaviours: Behaviours): QueryParams {
  const params: QueryParams = {};
  for (const pair of query.split('&')) {
    if (!pair) continue;
    const [name, ...rest] = pair.split('=');
    const text = behaviours.cutQueryValuesAtEquals ? rest[0]! : rest.join('=');
    const value = rest.length ? decodePart(text) : 'true';
    const fullKey = decodePart(name!);
    const isList = rest.length > 0 && /.\[]$/s.test(fullKey);
    const key = isList ? fullKey.slice(0, -2) : fullKey;
    const earlier = isList || behaviours.collectRepeatedQueryKeys ? getOwn(params, key) : undefined;
    if (Array.isArray(earlier)) earlier.push(value);
    else if (earlier !== undefined) setOwn(params, key, [earlier, value]);
    else setOwn(params, key, isList ? [value] : value);
  }
  return params;
}
