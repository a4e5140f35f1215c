import { plain } from '../names';
import { compare, isSame, textOf, toComparable } from './values';

/** Tests a record's value against the operand from the query. */
export type Operator = (value: unknown, operand: unknown) => boolean;

const listOf = (value: unknown): unknown[] => (value == null ? [] : [value].flat());

const not =
  (operator: Operator): Operator =>
  (value, operand) =>
    !operator(value, operand);

function lowerCase(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(lowerCase);
  return typeof value === 'string' ? value.toLowerCase() : value;
}

export const ignoringCase =
  (operator: Operator): Operator =>
  (value, operand) =>
    operator(lowerCase(value), lowerCase(operand));

const ordered =
  (holds: (order: number) => boolean): Operator =>
  (value, operand) =>
    value != null && holds(compare(toComparable(value), toComparable(operand)));

const onText =
  (holds: (text: string, operand: string) => boolean): Operator =>
  (value, operand) =>
    value != null && holds(textOf(value), textOf(operand));

/** SQL's LIKE. Each part is found once, from the left, so that no pattern can take long. */
function isLike(text: string, pattern: string): boolean {
  const parts = pattern.split(/(?<!\\)%/).map((part) =>
    part.replace(/\\(.)|[^a-z\d]/gi, (match, escaped?: string) => {
      if (match === '_') return '[^]';
      return `\\u${(escaped ?? match).charCodeAt(0).toString(16).padStart(4, '0')}`;
    }),
  );
  let from = 0;
  return parts.every((part, index) => {
    const end = index === parts.length - 1 ? '$' : '';
    const search = new RegExp(part + end, index === 0 ? 'y' : 'g');
    search.lastIndex = from;
    const isFound = search.test(text);
    from = search.lastIndex;
    return isFound;
  });
}

/** Whether the value, or an item of it, is the operand or one of its items. */
export const isAmong: Operator = (value, operand) =>
  listOf(value).some((item) => listOf(operand).some((wanted) => isSame(item, wanted)));

const hasEvery: Operator = (value, operand) =>
  listOf(operand).every((item) => isAmong(value, item));
const includesText = onText((text, part) => text.includes(part));
const contains: Operator = (value, operand) =>
  Array.isArray(value) ? hasEvery(value, operand) : includesText(value, operand);
const atLeast = ordered((order) => order >= 0);
const atMost = ordered((order) => order <= 0);
const between: Operator = (value, operand) =>
  atLeast(value, listOf(operand)[0]) && atMost(value, listOf(operand)[1]);
const isNull: Operator = (value, operand) => (value == null) === Boolean(operand);

/** Each operator's names, without case or underscores. */
const NAMED: [names: string, Operator][] = [
  ['eq equal equals equalto exact is', isSame],
  ['ne neq not isnot notequal notequals notequalto', not(isSame)],
  ['in oneof anyof has hassome overlaps', isAmong],
  ['gt greaterthan after', ordered((order) => order > 0)],
  ['gte ge greaterthanorequal greaterthanorequalto min from since', atLeast],
  ['lt lessthan before', ordered((order) => order < 0)],
  ['lte le lessthanorequal lessthanorequalto max to until', atMost],
  ['between range', between],
  ['contains includes', contains],
  ['hasevery containsall', hasEvery],
  ['startswith beginswith', onText((text, part) => text.startsWith(part))],
  ['endswith', onText((text, part) => text.endsWith(part))],
  ['like', onText(isLike)],
  ['isnull null', isNull],
  ['exists isset', not(isNull)],
  ['isempty', (value, operand) => (listOf(value).length === 0) === Boolean(operand)],
  ['regex matches', onText((text, pattern) => new RegExp(pattern).test(text))],
  ['iregex', onText((text, pattern) => new RegExp(pattern, 'i').test(text))],
];

const OPERATORS = new Map(
  NAMED.flatMap(([names, operator]) => names.split(' ').map((name) => [name, operator] as const)),
);

function positiveNamed(name: string): Operator | undefined {
  const known = OPERATORS.get(name);
  if (known) return known;
  const stems = [name.replace(/^i/, ''), name.replace(/(i|insensitive|nocase)$/, '')];
  const sensitive = stems.map((stem) => OPERATORS.get(stem)).find(Boolean);
  return sensitive && ignoringCase(sensitive);
}

/** Also takes the forms that negate one, as _nin and notIn do, or ignore case, as _ilike does. */
export function operatorNamed(given: string): Operator | undefined {
  const name = plain(given);
  const positive = positiveNamed(name);
  if (positive) return positive;
  const negated = positiveNamed(name.replace(/^(not|n)/, ''));
  return negated && not(negated);
}
