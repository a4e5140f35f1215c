import { isObject } from '../../support/objects';

/** How the values of one field are read and ordered. */
export interface FieldType {
  /** Completes "should be ...". */
  name: string;
  /** The comparable form of a stored value or a parameter's text; NaN if it has none. */
  read(value: unknown): Comparable;
  compare(a: Comparable, b: Comparable): number;
}

export type Comparable = string | number;

const ISO_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:?\d\d)?)?$/;

const subtract = (a: Comparable, b: Comparable): number => +a - +b;
const toNumber = (value: unknown): number => (String(value).trim() ? Number(value) : NaN);

const NUMBER: FieldType = { name: 'a number', read: toNumber, compare: subtract };

const BOOLEAN: FieldType = {
  name: 'true or false',
  read: (value) => (/^(true|1)$/.test(`${value}`) ? 1 : /^(false|0)$/.test(`${value}`) ? 0 : NaN),
  compare: subtract,
};

const DATE: FieldType = {
  name: 'an ISO 8601 date',
  read(value) {
    if (value instanceof Date) return +value;
    // An unescaped "+" before the zone arrives as a space.
    const text = String(value).replace(/ (?=\d\d:?\d\d$)/, '+');
    return ISO_DATE.test(text) ? Date.parse(text) : NaN;
  },
  compare: subtract,
};

const isNumeric = (value: unknown): boolean => Number.isFinite(toNumber(value));
const isDate = (value: unknown): boolean => value instanceof Date || ISO_DATE.test(String(value));

export function toText(value: unknown): string {
  // A polymorphic link compares by its id.
  return String(isObject(value) && 'id' in value ? value.id : value);
}

/** Works out a field's type from its values. Ids are text, but 9 comes before 10. */
export function typeOf(values: unknown[], isId: boolean): FieldType {
  const present = values.flat().filter((value) => value != null && value !== '');
  if (present.length && !isId) {
    if (present.every((value) => typeof value === 'boolean')) return BOOLEAN;
    // A form writes numbers as text, which must not change the type of the field.
    if (present.some((value) => typeof value === 'number') && present.every(isNumeric)) {
      return NUMBER;
    }
    if (present.every(isDate)) return DATE;
  }
  let collator: Intl.Collator | undefined;
  return {
    name: 'text',
    read: toText,
    compare: (a, b) =>
      (collator ??= new Intl.Collator('en', { numeric: isId })).compare(`${a}`, `${b}`),
  };
}
