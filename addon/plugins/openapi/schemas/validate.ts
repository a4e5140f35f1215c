import { validate, type OutputUnit } from '@cfworker/json-schema';
import { shown } from '../../../support/errors';
import { cached, isObject, type Attrs } from '../../../support/objects';
import { keysOf } from '../document/refs';
import { isValid } from './is-valid';
import type { Schema } from './schema';

/** One way in which a value breaks its schema. */
export interface Flaw {
  /** The way from the value to the part that is wrong. */
  keys: string[];
  /** Completes a sentence about that part, such as "is required". */
  text: string;
}

/** These only announce the errors of their subschemas. */
const ANNOUNCERS = /^(allOf|if|(prefix)?items|(pattern|additional|unevaluated)?properties)$/i;

const TEXTS: Record<string, (rule: never) => string> = {
  type: (types: string[]) => `must be of the type ${types.join(' or ')}`,
  enum: (values: unknown[]) => `must be one of ${shown(values)}`,
  format: (format: string) => `must have the format ${format}`,
  pattern: (pattern: string) => `must match the pattern ${pattern}`,
  minLength: (count: number) => `must have a length of at least ${count}`,
  maxLength: (count: number) => `must have a length of at most ${count}`,
  minimum: (bound: number) => `must be at least ${bound}`,
  maximum: (bound: number) => `must be at most ${bound}`,
  exclusiveMinimum: (bound: number) => `must be greater than ${bound}`,
  exclusiveMaximum: (bound: number) => `must be less than ${bound}`,
  multipleOf: (step: number) => `must be a multiple of ${step}`,
  minItems: (count: number) => `must have ${count} or more items`,
  maxItems: (count: number) => `must have ${count} or fewer items`,
  uniqueItems: () => 'must not hold an item twice',
  minProperties: (count: number) => `must have ${count} or more properties`,
  maxProperties: (count: number) => `must have ${count} or fewer properties`,
  oneOf: () => 'must fit exactly one of the schemas in oneOf',
  not: () => 'is not allowed',
};

const valueAt = (start: unknown, keys: string[]): unknown =>
  keys.reduce((value, key) => (isObject(value) ? value[key] : undefined), start);

/** The errors of the branch that the value was most likely meant for. */
function closestBranch(union: OutputUnit, errors: OutputUnit[]): OutputUnit[] {
  const branches = new Map<string, OutputUnit[]>();
  for (const error of errors) {
    const index = error.keywordLocation.slice(union.keywordLocation.length).split('/')[1]!;
    cached(branches, index, () => []).push(error);
  }
  // A wrong type or a wrong tag says that another branch was meant.
  const weigh = ({ keyword, instanceLocation }: OutputUnit): number => {
    if (keyword === 'type' && instanceLocation === union.instanceLocation) return 100;
    return keyword === 'enum' ? 10 : 1;
  };
  const distance = (branch: OutputUnit[]): number =>
    branch.reduce((sum, error) => sum + weigh(error), 0);
  return [...branches.values()].map(causesAmong).sort((a, b) => distance(a) - distance(b))[0]!;
}

/** The validator lists an error for each level above a cause, and for each branch of a union. */
function causesAmong(errors: OutputUnit[]): OutputUnit[] {
  const causes: OutputUnit[] = [];
  for (let at = 0; at < errors.length; at++) {
    const error = errors[at]!;
    if (ANNOUNCERS.test(error.keyword)) continue;
    const start = at + 1;
    while (errors[at + 1]?.keywordLocation.startsWith(`${error.keywordLocation}/`)) at++;
    const fitsNoBranch = error.keyword === 'anyOf' || error.error.includes('(0 matches)');
    causes.push(...(fitsNoBranch ? closestBranch(error, errors.slice(start, at + 1)) : [error]));
  }
  return causes;
}

function describe(error: OutputUnit, whole: unknown, schema: Schema): Flaw {
  const keys = keysOf(error.instanceLocation);
  const missing = error.keyword === 'required' && /"(.*)"/s.exec(error.error)?.[1];
  if (missing) return { keys: [...keys, missing], text: 'is required' };
  const rule = valueAt(schema as Attrs, keysOf(error.keywordLocation));
  const text = TEXTS[error.keyword]?.(rule as never) ?? `breaks the rule ${error.keyword}`;
  const showsValue = /^(type|enum|format|pattern|\w*imum|multipleOf)$/.test(error.keyword);
  return { keys, text: showsValue ? `${text}, but is ${shown(valueAt(whole, keys))}` : text };
}

/** What is wrong with a value: one flaw for each part of it. */
export function flawsIn(value: unknown, schema: Schema): Flaw[] {
  if (isValid(value, schema)) return [];
  const { errors } = validate(value, schema as never, '2020-12', {}, false);
  const flaws = new Map<string, Flaw>();
  for (const error of causesAmong(errors)) {
    const flaw = describe(error, value, schema);
    cached(flaws, flaw.keys.join('/'), () => flaw);
  }
  return [...flaws.values()];
}

/** Copies of the examples that fit the schema. */
export function validAmong(examples: Iterable<unknown>, schema: Schema): unknown[] {
  // A document that was given as an object may hold dates and undefined.
  const copies = JSON.parse(JSON.stringify([...examples])) as unknown[];
  return copies.filter((example) => isValid(example, schema));
}
