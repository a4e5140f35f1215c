// Everything in a URL is text, so a field's stored values say what a parameter must look like.

import { timeIn } from '../../query/compare';

export interface FieldType {
  /** Completes "should be ...". */
  name: string;
  /** What a parameter's text or a stored value stands for; undefined if it is of another type. */
  read(value: unknown): unknown;
}

const NUMBER_TYPE: FieldType = {
  name: 'a number',
  read: (value) =>
    String(value).trim() && !Number.isNaN(Number(value)) ? Number(value) : undefined,
};

const BOOLEAN_TYPE: FieldType = {
  name: 'true or false',
  read: (value) => (/^(true|false|0|1)$/.test(`${value}`) ? /true|1/.test(`${value}`) : undefined),
};

const DATE_TYPE: FieldType = {
  name: 'an ISO 8601 date',
  read: (value) => (Number.isNaN(timeIn(value)) ? undefined : value),
};

export const TEXT_TYPE: FieldType = { name: 'text', read: (value) => value };

export function typeOf(values: unknown[]): FieldType {
  const parts = values.some(Array.isArray) ? values.flat() : values;
  const present = parts.filter((value) => value != null && value !== '');
  const fits = (type: FieldType) => present.every((value) => type.read(value) !== undefined);
  const has = (kind: string) => present.some((value) => typeof value === kind);
  // A form writes numbers and booleans as text, which must not change the type of the field.
  if (has('number') && fits(NUMBER_TYPE)) return NUMBER_TYPE;
  if (has('boolean') && fits(BOOLEAN_TYPE)) return BOOLEAN_TYPE;
  return present.length > 0 && fits(DATE_TYPE) ? DATE_TYPE : TEXT_TYPE;
}
