// Every request and answer is checked, and nearly all are valid. The library reads each keyword
// anew for each value, so the usual keywords are turned into tests here, once for each schema.

import { format as FORMATS, ucs2length, validate } from '@cfworker/json-schema';
import { memoize } from '../../../support/memoize';
import { cached, getOwn, hasOwn, isObject, type Attrs } from '../../../support/objects';
import type { Schema } from './schema';

type Test<Value = unknown> = (value: Value) => boolean;

const isRecord = (value: unknown): value is Attrs => isObject(value) && !Array.isArray(value);

// A keyword holds only for the values of its own type.
function ofTexts(test: Test<string>): Test {
  return (value) => typeof value !== 'string' || test(value);
}

function ofNumbers(test: Test<number>): Test {
  return (value) => typeof value !== 'number' || test(value);
}

function ofLists(test: Test<unknown[]>): Test {
  return (value) => !Array.isArray(value) || test(value);
}

function ofRecords(test: Test<Attrs>): Test {
  return (value) => !isRecord(value) || test(value);
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'integer') return Number.isInteger(value);
  if (value === null) return type === 'null';
  return type === (Array.isArray(value) ? 'array' : typeof value);
}

function byLibrary(schema: Schema): Test {
  return (value) => validate(value, schema as never, '2020-12', {}, true).valid;
}

/** Answers hold the same stored texts again and again, so the verdicts on them are kept. */
const formatTest = memoize((name) => memoize(getOwn(FORMATS, name) ?? (() => true)));

const TESTS: { [Keyword in keyof Schema]: (rule: Schema[Keyword] & {}, schema: Schema) => Test } = {
  type: (types) => (value) => types.some((type) => hasType(value, type)),
  enum: (values) =>
    values.some(isObject) ? byLibrary({ enum: values }) : (value) => values.includes(value),

  format: (name) => ofTexts(formatTest(name)),
  pattern(source) {
    const pattern = new RegExp(source, 'u');
    return ofTexts((text) => pattern.test(text));
  },
  minLength: (count) => ofTexts((text) => ucs2length(text) >= count),
  maxLength: (count) => ofTexts((text) => ucs2length(text) <= count),

  minimum: (bound) => ofNumbers((number) => number >= bound),
  maximum: (bound) => ofNumbers((number) => number <= bound),

  items: (schema) => ofLists((list) => list.every((item) => isValid(item, schema))),
  minItems: (count) => ofLists((list) => list.length >= count),
  maxItems: (count) => ofLists((list) => list.length <= count),

  required: (names) => ofRecords((record) => names.every((name) => hasOwn(record, name))),
  properties(properties) {
    const members = Object.entries(properties);
    return ofRecords((record) =>
      members.every(([name, schema]) => !hasOwn(record, name) || isValid(record[name], schema)),
    );
  },
  additionalProperties: (schema, { properties = {} }) =>
    ofRecords((record) =>
      Object.keys(record).every((key) => hasOwn(properties, key) || isValid(record[key], schema)),
    ),

  allOf: (parts) => (value) => parts.every((part) => isValid(value, part)),
  anyOf: (branches) => (value) => branches.some((branch) => isValid(value, branch)),
  oneOf: (branches) => (value) => branches.filter((branch) => isValid(value, branch)).length === 1,
  not: (schema) => (value) => !isValid(value, schema),
};

const ANNOTATION = /^(name|readOnly|writeOnly|default|examples|xml)$/;

/** Other keywords may depend on their neighbours, so one of them sends the whole schema to the library. */
function testsFor(schema: Schema): Test[] {
  const keywords = (Object.keys(schema) as (keyof Schema)[]).filter(
    (keyword) => !ANNOTATION.test(keyword) && schema[keyword] !== undefined,
  );
  if (!keywords.every((keyword) => keyword in TESTS)) return [byLibrary(schema)];
  return keywords.map((keyword) => TESTS[keyword]!(schema[keyword] as never, schema));
}

const testsBySchema = new WeakMap<Schema, Test[]>();

/** `value` must be what JSON can hold. */
export function isValid(value: unknown, schema: Schema): boolean {
  if (value === undefined) return false;
  for (const test of cached(testsBySchema, schema, testsFor)) if (!test(value)) return false;
  return true;
}
