// The keywords that hold no subschema, in the spelling of JSON Schema 2020-12.

import { hasOwn, isPlainObject, type Attrs } from '../../../support/objects';
import type { Schema } from './schema';

const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];

const NUMERIC = [
  ...['minLength', 'maxLength', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  ...['multipleOf', 'minItems', 'maxItems', 'minContains', 'maxContains'],
  ...['minProperties', 'maxProperties'],
];

const INT32 = 2 ** 31;

function compiles(pattern: string): boolean {
  try {
    new RegExp(pattern, 'u');
    return true;
  } catch {
    return false;
  }
}

/** The pattern as the `u` flag accepts it. Undefined if it is in a dialect that JavaScript lacks. */
export function usablePattern(pattern: string): string | undefined {
  if (compiles(pattern)) return pattern;
  // Other dialects let any punctuation be escaped, and take "-" after \w or \d for itself.
  const respelled = pattern
    .replace(/\\([^a-z\d])/gi, (_, sign: string) => `\\u{${sign.codePointAt(0)!.toString(16)}}`)
    .replace(/\[[^\]]*\]/g, (set) => set.replace(/(\\[wds])-/g, '$1\\-'));
  return compiles(respelled) ? respelled : undefined;
}

function readBounds(raw: Attrs, schema: Schema): void {
  for (const keyword of NUMERIC) {
    if (typeof raw[keyword] === 'number') (schema as Attrs)[keyword] = raw[keyword];
  }
  // Before 3.1, these were flags on the inclusive bound.
  if (raw.exclusiveMinimum === true) schema.exclusiveMinimum = schema.minimum;
  if (raw.exclusiveMaximum === true) schema.exclusiveMaximum = schema.maximum;
  if (raw.format === 'int32') {
    schema.minimum ??= -INT32;
    schema.maximum ??= INT32 - 1;
  }
}

/** A keyword whose value is of the wrong kind is left out, since real documents have many. */
export function readKeywords(raw: Attrs): Schema {
  const schema: Schema = {};
  const named: unknown[] = Array.isArray(raw.type) ? raw.type : [raw.type];
  const types = named.filter((type): type is string => TYPES.includes(type as string));
  if (types.length > 0) schema.type = types;
  if (Array.isArray(raw.enum) && raw.enum.length > 0) schema.enum = raw.enum;
  if (hasOwn(raw, 'const')) schema.enum = [raw.const];
  if (typeof raw.pattern === 'string') schema.pattern = usablePattern(raw.pattern);
  // The validator's own test for "url" can take exponential time.
  if (typeof raw.format === 'string') schema.format = raw.format === 'url' ? 'uri' : raw.format;
  if (raw.type === 'file') Object.assign(schema, { type: ['string'], format: 'binary' });
  readBounds(raw, schema);

  for (const flag of ['uniqueItems', 'readOnly', 'writeOnly'] as const) {
    if (raw[flag] === true) schema[flag] = true;
  }
  if (isPlainObject(raw.dependentRequired)) {
    Object.assign(schema, { dependentRequired: raw.dependentRequired });
  }
  if (isPlainObject(raw.xml)) schema.xml = raw.xml;
  if (raw.default !== undefined) schema.default = raw.default;
  if (Array.isArray(raw.examples)) schema.examples = raw.examples;
  if (raw.example !== undefined) schema.examples = [raw.example, ...(schema.examples ?? [])];
  return schema;
}
