import type { Behaviours } from '../support/behaviours';
import { getOwn, setOwn } from '../support/objects';
import { splitAt } from '../support/strings';
import { decodeUtf8 } from '../support/utf8';
import type { QueryParams } from './types';

/** Bytes that are no UTF-8 become U+FFFD. */
function decodeEscapes(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return decodeUtf8(Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16)));
  }
}

/** As in the URL standard, a % that starts no escape stays. */
function decodePart(part: string): string {
  if (!/[+%]/.test(part)) return part;
  return part.replace(/\+/g, ' ').replace(/(?:%[\da-f]{2})+/gi, decodeEscapes);
}

/** Keys stay flat and `key[]` collects. */
export function parseQuery(query: string, behaviours: Behaviours): QueryParams {
  const params: QueryParams = {};
  for (const pair of query.split('&')) {
    if (!pair) continue;
    const [name, text] = behaviours.cutQueryValuesAtEquals ? pair.split('=') : splitAt(pair, '=');
    const value = text === undefined ? 'true' : decodePart(text);
    const fullKey = decodePart(name!);
    const isList = text !== undefined && /.\[]$/s.test(fullKey);
    const key = isList ? fullKey.slice(0, -2) : fullKey;
    const earlier = isList || behaviours.collectRepeatedQueryKeys ? getOwn(params, key) : undefined;
    if (Array.isArray(earlier)) earlier.push(value);
    else if (earlier !== undefined) setOwn(params, key, [earlier, value]);
    else setOwn(params, key, isList ? [value] : value);
  }
  return params;
}
