import { defineValue } from '../../../support/objects';

/**
 * A schema of the document as plain JSON Schema 2020-12. It holds no `$ref`: its subschemas are the
 * objects themselves, so they may form a cycle through properties and items.
 */
export interface Schema {
  /** What the `$ref` that led here calls it. */
  name?: string;
  type?: string[];
  enum?: unknown[];
  format?: string;
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;

  items?: Schema;
  prefixItems?: Schema[];
  contains?: Schema;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;

  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  propertyNames?: Schema;
  required?: string[];
  minProperties?: number;
  maxProperties?: number;

  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;

  readOnly?: boolean;
  writeOnly?: boolean;
  default?: unknown;
  examples?: unknown[];
  xml?: { name?: string; attribute?: boolean; wrapped?: boolean };
}

export const ANYTHING: Schema = {};
export const NOTHING: Schema = { not: ANYTHING };
export const NULL: Schema = { type: ['null'] };

const isOnlyNull = ({ type, enum: values }: Schema): boolean =>
  (type?.every((each) => each === 'null') || values?.every((each) => each === null)) ?? false;

/** The alternatives that a schema's `oneOf` and `anyOf` offer, other than null. */
export function unionsIn({ oneOf, anyOf }: Schema): Schema[][] {
  return [oneOf, anyOf]
    .map((branches = []) => branches.filter((branch) => !isOnlyNull(branch)))
    .filter((branches) => branches.length > 0);
}

/** A schema and all those that any value of it, other than null, must also fit. */
export function partsOf(schema: Schema): Schema[] {
  const { allOf, oneOf, anyOf } = schema;
  if (!allOf && !oneOf && !anyOf) return [schema];
  const soleBranches = unionsIn(schema).filter((branches) => branches.length === 1);
  return [schema, ...[...(allOf ?? []), ...soleBranches.flat()].flatMap(partsOf)];
}

/** Gives a schema a keyword whose value is made when it is first read. */
export function defineLazily(schema: Schema, keyword: string, make: () => unknown): void {
  Object.defineProperty(schema, keyword, {
    enumerable: true,
    configurable: true,
    get() {
      const value = make();
      defineValue(schema, keyword, value);
      return value;
    },
  });
}
