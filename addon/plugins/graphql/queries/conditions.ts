// What a filter asks of one field: `title: "Tides"`, `views: { gt: 3 }` or `posts: { some: … }`.

import { isPlainObject, type Attrs } from '../../../support/objects';
import { plain } from '../names';
import { storedValue } from '../records/stored-value';
import { ignoringCase, isAmong, operatorNamed } from './operators';
import { isSame } from './values';

export type Test = (value: unknown) => boolean;

interface ConditionScope {
  nullCounts: boolean;
  onUnknown(name: string): void;
}

/** The fields by which an argument may name a record, as in `repository(owner: "octo")`. */
export const NAMING_FIELDS = ['id', 'slug', 'login', 'username', 'handle', 'code', 'key', 'name'];

export const every =
  (tests: Test[]): Test =>
  (value) =>
    tests.every((test) => test(value));

export const some =
  (tests: Test[]): Test =>
  (value) =>
    tests.some((test) => test(value));

function operatorsTest({ mode, ...operands }: Attrs, scope: ConditionScope): Test {
  const tests = Object.entries(operands).flatMap(([name, operand]): Test | [] => {
    if (plain(name) === 'not' && isPlainObject(operand)) {
      const holds = operatorsTest({ mode, ...operand }, scope);
      return (value) => !holds(value);
    }
    const named = operatorNamed(name);
    if (!named) scope.onUnknown(name);
    if (!named || operand === undefined) return [];
    const takesNull = /^(eq|is|ne|not$|notequal)/.test(plain(name));
    if (operand === null && !takesNull) return scope.nullCounts ? () => false : [];
    const operator = /^insensitive$/i.test(String(mode)) ? ignoringCase(named) : named;
    return (value) => operator(value, operand);
  });
  return every(tests);
}

/** A condition on a scalar, or on a list of them. */
export function valueTest(condition: unknown, scope: ConditionScope): Test {
  if (!isPlainObject(condition)) {
    return (value) => isSame(value, condition) || isAmong(value, condition);
  }
  const names = Object.keys(condition);
  const isJson =
    names.length > 0 && !names.some((name) => /^(_|mode$)/.test(name) || operatorNamed(name));
  return isJson ? (value) => isSame(value, condition) : operatorsTest(condition, scope);
}

type Quantifier = (linked: unknown[], holds: Test) => boolean;

const anyOf: Quantifier = (linked, holds) => linked.some(holds);
const noneOf: Quantifier = (linked, holds) => !linked.some(holds);

const QUANTIFIERS = new Map<string, Quantifier>([
  ['some', anyOf],
  ['any', anyOf],
  ['is', anyOf],
  ['eq', anyOf],
  ['in', anyOf],
  ['every', (linked, holds) => linked.every(holds)],
  ['none', noneOf],
  ['isnot', noneOf],
]);

/** A condition on linked records, which the test gets as an array. */
export function linkTest(condition: unknown, compile: (filter: Attrs) => Test): Test {
  const quantified = (quantifier: Quantifier, wanted: unknown): Test => {
    if (wanted === null) return (linked) => !quantifier(linked as unknown[], () => true);
    const holds: Test = isPlainObject(wanted)
      ? compile(wanted)
      : (record) => NAMING_FIELDS.some((name) => isAmong(storedValue(record, name), wanted));
    return (linked) => quantifier(linked as unknown[], holds);
  };
  if (!isPlainObject(condition)) return quantified(anyOf, condition);

  const tests: Test[] = [];
  const ofLinked: [string, unknown][] = [];
  for (const [name, wanted] of Object.entries(condition)) {
    const quantifier = QUANTIFIERS.get(plain(name));
    if (quantifier) tests.push(quantified(quantifier, wanted));
    else ofLinked.push([name, wanted]);
  }
  const isBare = ofLinked.length > 0 || tests.length === 0;
  if (isBare) tests.push(quantified(anyOf, Object.fromEntries(ofLinked)));
  return every(tests);
}
