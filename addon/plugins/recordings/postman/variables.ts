import { readDocument } from '../../../documents/read-document';
import { fail } from '../../../support/errors';
import { cached, isObject } from '../../../support/objects';

export type Variables = ReadonlyMap<string, string>;

const VARIABLE = /\{\{([^{}]+)\}\}/g;

/** Variables may hold each other, so a few of them can spell more text than memory holds. */
const LONGEST_VALUE = 1_000_000;
const DEEPEST_VALUE = 20;

/** The rows that are switched on, in one of Postman's lists of keys and values. */
export function enabledRows(list: unknown): [key: string, value: string][] {
  if (!Array.isArray(list)) return [];
  return list
    .filter((row) => isObject(row) && !row['disabled'] && row['enabled'] !== false)
    .filter((row) => (row.key ?? row.id) != null)
    .map(({ key, id, value }) => [String(key ?? id), String(value ?? '')]);
}

/** From an environment as Postman exports it, or from an object of names and values. */
export function readEnvironment(source: unknown): Variables {
  if (source === undefined) return new Map();
  const document = readDocument(source, 'The environment');
  const { values } = isObject(document['environment']) ? document['environment'] : document;
  if (Array.isArray(values)) return new Map(enabledRows(values));
  return new Map(Object.entries(document).map(([name, value]) => [name, String(value ?? '')]));
}

/** Replaces each `{{name}}` that `valueOf` knows. */
export function replaceVariables(
  text: string,
  valueOf: (name: string) => string | undefined,
): string {
  return text.replace(VARIABLE, (whole, name: string) => valueOf(name) ?? whole);
}

/** Fills in the variables that have a value. An empty one, or one within itself, stays. */
export function fill(text: string, variables: Variables): string {
  const resolved = new Map<string, string>();
  const resolve = (name: string, within: string[]): string | undefined => {
    const value = variables.get(name);
    if (!value || within.includes(name) || within.length >= DEEPEST_VALUE) return undefined;
    return cached(resolved, name, () => {
      let length = 0;
      return replaceVariables(value, (inner) => {
        const part = resolve(inner, [...within, name]);
        length += part?.length ?? 0;
        if (length <= LONGEST_VALUE) return part;
        fail(
          'bad-collection',
          `The variable {{${name}}} grows past a million characters. Shorten it.`,
        );
      });
    });
  };
  return replaceVariables(text, (name) => resolve(name, []));
}

const randomBelow = (limit: number): number => Math.floor(Math.random() * limit);

// crypto.randomUUID is missing from pages that are not secure.
const randomUuid = (): string =>
  'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => randomBelow(16).toString(16));

/** Postman's variables that have a new value in each response. */
export const DYNAMIC_VARIABLES = new Map<string, () => string>([
  ['$guid', randomUuid],
  ['$randomUUID', randomUuid],
  ['$timestamp', () => String(Math.floor(Date.now() / 1000))],
  ['$isoTimestamp', () => new Date().toISOString()],
  ['$randomInt', () => String(randomBelow(1001))],
  ['$randomBoolean', () => String(randomBelow(2) === 1)],
]);
