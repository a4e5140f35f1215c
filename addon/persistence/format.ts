import type { DbState } from '../db/db';
import { fail } from '../support/errors';
import { isObject, isPlainObject, type Attrs } from '../support/objects';

// docs/persistence.md describes this format. Whatever one release writes, every later one must read.

export const FORMAT = 'morgana';
export const VERSION = 1;

/** Hashes of the seeds' functions, of the fixtures, and of the records that they gave. */
export interface SeedStamp {
  code: string;
  fixtures: string;
  records: string;
}

/** What is stored: a server's snapshot, and what is known of it. */
export interface Data {
  tables: DbState;
  sequences: Record<string, number>;
  /** The seeds that the data grew from. */
  seeds?: SeedStamp;
  /** In an export, that the server itself held links whose two sides disagree. */
  oneSidedLinks?: boolean;
}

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

export function encode(snapshot: Data, onLoss?: OnLoss, indent?: number): string {
  return stringify({ format: FORMAT, version: VERSION, ...snapshot }, onLoss, indent);
}

/** Throws unless the text is of this version. The rows are checked as they are restored. */
export function decode(text: string): Data {
  const data = parse(text) as Data & Attrs;
  const counts = Object.values(data.tables).map((table) => table.counters?._nextId ?? 1);
  if (
    data.format !== FORMAT ||
    data.version !== VERSION ||
    !isPlainObject(data.tables) ||
    ![...counts, ...Object.values(data.sequences)].every(Number.isFinite)
  ) {
    fail('bad-data', 'The data is damaged.');
  }
  return data;
}
