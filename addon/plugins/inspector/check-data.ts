import { FORMAT, VERSION } from '../../persistence/format';
import { fail } from '../../support/errors';
import { isObject, isPlainObject, type Attrs } from '../../support/objects';
import { isIsoDate } from './iso-date';
import { clipped, messageOf } from './text';

// Stored data only needs a verdict. An imported file may have been edited, so its faults are named.

function refuse(message: string): never {
  return fail('bad-data', message);
}

function expect(isMet: unknown, path: string, wanted: string, value: unknown): asserts isMet {
  if (isMet) return;
  const found = value === undefined ? 'missing' : clipped(JSON.stringify(value), 60);
  refuse(`${path} must be ${wanted}, but is ${found}.`);
}

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

const TAGS: Record<string, [wanted: string, test: (value: unknown) => boolean]> = {
  $date: ['a date such as "2030-01-31T09:00:00Z"', (value) => value === null || isIsoDate(value)],
  $bigint: ['digits in quotes', (value) => typeof value === 'string' && /^-?\d+$/.test(value)],
  $number: [
    '"NaN", "Infinity" or "-Infinity"',
    (value) => typeof value === 'string' && /^(NaN|-?Infinity)$/.test(value),
  ],
};

function checkTags(value: unknown, path: string): void {
  if (!isObject(value)) return;
  const entries = Object.entries(value);
  for (const [key, each] of entries) {
    const place = Array.isArray(value) ? `${path}[${key}]` : `${path}.${key}`;
    if (!Object.hasOwn(TAGS, key)) checkTags(each, place);
    else if (entries.length > 1) refuse(`${place} is a tag and must stand alone. Write $${key}.`);
    else expect(TAGS[key]![1](each), place, TAGS[key]![0], each);
  }
}

function checkTable(table: unknown, path: string): void {
  expect(isPlainObject(table), path, 'an object with "rows"', table);
  const { rows, counters = {} } = table as Attrs;
  expect(Array.isArray(rows), `${path}.rows`, 'an array', rows);
  const ids = new Set<unknown>();
  (rows as unknown[]).forEach((row, at) => {
    const place = `${path}.rows[${at}]`;
    expect(isPlainObject(row), place, 'an object', row);
    const { id } = row as Attrs;
    expect(typeof id === 'string', `${place}.id`, 'a string', id);
    if (ids.has(id)) refuse(`${place} has the id "${id as string}" of an earlier row.`);
    ids.add(id);
  });
  expect(isPlainObject(counters), `${path}.counters`, 'an object', counters);
  const { _nextId: next = 1 } = counters as Attrs;
  expect(Number.isFinite(next), `${path}.counters._nextId`, 'a number', next);
}

/** Throws, naming the place, unless `text` is in the format. */
export function checkData(text: string): void {
  if (!text.trim()) refuse('The file is empty.');
  let data: Attrs;
  try {
    data = Object(JSON.parse(text)) as Attrs;
  } catch (error) {
    refuse(`The file is not valid JSON: ${messageOf(error)}.`);
  }
  const { format, version, tables, sequences } = data;
  if (format !== FORMAT) refuse(`The file is not an export: it lacks "format": "${FORMAT}".`);
  if (typeof version === 'number' && version > VERSION) {
    refuse(
      `The file is version ${version}, and this release reads ${VERSION}. Update the package.`,
    );
  }
  expect(version === VERSION, 'version', `${VERSION}`, version);
  expect(isPlainObject(tables), 'tables', 'an object', tables);
  for (const [name, table] of Object.entries(tables as Attrs)) checkTable(table, `tables.${name}`);
  checkTags(tables, 'tables');
  expect(isPlainObject(sequences), 'sequences', 'an object', sequences);
  for (const [name, value] of Object.entries(sequences as Attrs)) {
    expect(isCount(value), `sequences.${name}`, 'a whole number', value);
  }
}
