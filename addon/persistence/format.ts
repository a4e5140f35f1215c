import { fail } from '../support/errors';
import { isObject, isPlainObject, type Attrs } from '../support/objects';

// docs/persistence.md describes this format. Whatever one release writes, every later one must read.

export const FORMAT = 'morgana';
export const VERSION = 1;

/** Hears of a value, such as a File, of which only the JSON is kept. */
export type OnLoss = (key: string) => void;

/** Keys that start with `$` get one more in the text, so that data never looks like a tag. */
function renameKeys(value: unknown, from: RegExp, to: string): unknown {
  if (!isObject(value) || Array.isArray(value)) return value;
  return Object.keys(value).some((key) => from.test(key))
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key.replace(from, to), each]))
    : value;
}

/** JSON in which Dates, BigInts, NaN and the infinities are tagged. */
export function stringify(data: unknown, onLoss?: OnLoss, indent?: number): string {
  return JSON.stringify(
    data,
    function (this: Attrs, key, value: unknown) {
      const given = this[key];
      if (given instanceof Date) return { $date: value };
      if (typeof given === 'bigint') return { $bigint: `${given}` };
      if (typeof given === 'number' && !isFinite(given)) return { $number: `${given}` };
      if (Object(given) === given && !Array.isArray(given) && !isPlainObject(given)) onLoss?.(key);
      return renameKeys(value, /^(?=\$)/, '$');
    },
    indent,
  );
}

export function parse(text: string): unknown {
  return JSON.parse(text, (_, value: unknown) => {
    const { $date, $bigint, $number } = Object(value) as Record<string, string | undefined>;
    if ($date !== undefined) return new Date($date ?? NaN);
    if ($bigint) return BigInt($bigint);
    return $number ? Number($number) : renameKeys(value, /^\$(?=\$)/, '');
  });
}

export function encode(snapshot: object, onLoss?: OnLoss, indent?: number): string {
  return stringify({ format: FORMAT, version: VERSION, ...snapshot }, onLoss, indent);
}

export function decode(text: string): Attrs {
  const data = Object(parse(text)) as Attrs;
  if (data.format !== FORMAT || data.version !== VERSION) {
    fail('bad-data', `It is not version ${VERSION} of the format.`);
  }
  return data;
}
