// Parameters and forms arrive as text. Their schemas say what the text stands for.

import { getOwn, isObject, isPlainObject, setOwn, type Attrs } from '../../../support/objects';
import { isValid } from '../schemas/is-valid';
import { ANYTHING, type Schema } from '../schemas/schema';
import { propertiesOf, shapeOf } from '../schemas/shape';

const DEEPEST_KEY = 10;

export function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function coerceText(text: string, schema: Schema): unknown {
  const { type } = shapeOf(schema);
  if (type === 'array') {
    const parsed = parseOrKeep(text);
    return Array.isArray(parsed) ? parsed : coerce([text], schema);
  }
  if (type === 'string' || isValid(text, schema)) return text;
  const isNumeric = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && isFinite(Number(text));
  const value = isNumeric ? Number(text) : parseOrKeep(text);
  return isValid(value, schema) || !isValid([text], schema) ? value : [text];
}

/** Gives each text in `value` the type that its schema asks for, where it can be read as one. */
export function coerce(value: unknown, schema: Schema): unknown {
  if (typeof value === 'string') return coerceText(value, schema);
  const { type, items, others = ANYTHING } = shapeOf(schema);
  // A list in brackets may number its items: tags[0], tags[1].
  const isList = Array.isArray(value) || (type === 'array' && isObject(value));
  if (isList) return Object.values(value).map((item) => coerce(item, items));
  if (!isObject(value)) return value;
  const properties = propertiesOf(schema);
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, coerce(part, properties.get(key) ?? others)]),
  );
}

/** Builds the object that `a[b]=1&c=2&c=3` stands for. A name in `flat` keeps its brackets. */
export function nest(entries: Iterable<[string, string]>, flat: Map<string, unknown>): Attrs {
  const root: Attrs = {};
  for (const [name, text] of entries) {
    const keys = flat.has(name) ? [name] : (name.match(/[^[\]]+/g) ?? [name]).slice(0, DEEPEST_KEY);
    const last = keys.pop()!;
    let holder = root;
    for (const key of keys) {
      if (!isPlainObject(getOwn(holder, key))) setOwn(holder, key, {});
      holder = holder[key] as Attrs;
    }
    const earlier = getOwn(holder, last);
    if (Array.isArray(earlier)) earlier.push(text);
    else setOwn(holder, last, earlier === undefined ? text : [earlier, text]);
  }
  return root;
}
