import { cached } from '../support/objects';
import { compare, isSame, timeIn, toComparable, toSortable, toText } from './compare';

export type Test<Value = unknown> = (value: Value) => boolean;

interface Manner {
  ignoresCase?: boolean;
  isNatural?: boolean;
  isText?: boolean;
}

/** Prepares the test that a field's value is put to. */
type Maker = (operand: unknown, manner: Manner) => Test;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

/** A list passes if one of its items does. */
const onItems =
  (holds: Test): Test =>
  (value) =>
    Array.isArray(value) ? value.some(holds) : holds(value);

const onText = (holds: Test<string>): Test =>
  onItems((item) => item != null && holds(toText(item)));

const withText =
  (holds: (text: string, part: string) => boolean): Maker =>
  (operand) => {
    const part = toText(operand);
    return onText((text) => holds(text, part));
  };

function among(operand: unknown): Test {
  // A client may ask for hundreds of ids at once.
  const byKey = new Map<unknown, unknown[]>();
  for (const each of listOf(operand)) cached(byKey, toComparable(each), () => []).push(each);
  return onItems((item) => !!byKey.get(toComparable(item))?.some((each) => isSame(item, each)));
}

const ordered =
  (holds: Test<number>): Maker =>
  (operand, { isNatural, isText }) => {
    const bound = toSortable(operand, isText);
    return onItems((item) => {
      const key = toSortable(item, isText);
      if (key === undefined || bound === undefined) return false;
      const areAlike = (typeof key === 'string') === (typeof bound === 'string');
      if (areAlike) return holds(compare(key, bound, isNatural));
      // The title "1984" is less than "A", but a blank is neither less nor more than a number.
      const areTexts = typeof item === 'string' && typeof operand === 'string' && item !== '';
      return areTexts && holds(compare(item, operand, isNatural));
    });
  };

/** A day as the last bound includes all of that day. */
function endOf(bound: unknown): unknown {
  const end = typeof bound === 'string' && `${bound}T23:59:59.999Z`;
  return Number.isNaN(timeIn(end)) ? bound : end;
}

/** SQL's LIKE. Each part is found once, from the left, so that no pattern can take long. */
function like(operand: unknown): Test {
  const parts = [''];
  for (const token of toText(operand).match(/\\?[^]/g) ?? []) {
    const code = token.charCodeAt(token.length - 1).toString(16);
    if (token === '%') parts.push('');
    else parts[parts.length - 1] += token === '_' ? '[^]' : `\\u${code.padStart(4, '0')}`;
  }
  parts[parts.length - 1] += '$';
  const searches = parts.map((part, index) => new RegExp(part, index === 0 ? 'y' : 'g'));
  return onText((text) => {
    let from = 0;
    return searches.every((search) => {
      search.lastIndex = from;
      const isFound = search.test(text);
      from = search.lastIndex;
      return isFound;
    });
  });
}

function hasEvery(operand: unknown): Test {
  const tests = listOf(operand).map((each) => among([each]));
  return (value) => tests.every((holds) => holds(value));
}

const substring = withText((text, part) => text.includes(part));

const OPERATORS = {
  eq: (operand) =>
    Array.isArray(operand)
      ? (value) => isSame(value, operand)
      : onItems((item) => isSame(item, operand)),
  in: among,
  gt: ordered((order) => order > 0),
  gte: ordered((order) => order >= 0),
  lt: ordered((order) => order < 0),
  lte: (operand, manner) => ordered((order) => order <= 0)(endOf(operand), manner),
  /** A part of a text, or whole items of a list. */
  contains(operand, manner) {
    const [inList, inText] = [hasEvery(operand), substring(operand, manner)];
    return (value) => (Array.isArray(value) ? inList : inText)(value);
  },
  substring,
  startsWith: withText((text, part) => text.startsWith(part)),
  endsWith: withText((text, part) => text.endsWith(part)),
  like,
  regex(operand, { ignoresCase }) {
    const pattern = new RegExp(toText(operand), ignoresCase ? 'i' : '');
    return onText((text) => pattern.test(text));
  },
  hasEvery,
  isNull: () => (value) => value == null,
  isEmpty: () => (value) => value == null || listOf(value).length === 0,
} satisfies Record<string, Maker>;

export type Operator = keyof typeof OPERATORS;

function lowerCase(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(lowerCase);
  return typeof value === 'string' ? value.toLowerCase() : value;
}

export function operatorTest(operator: Operator, operand: unknown, manner: Manner): Test {
  const make: Maker = OPERATORS[operator];
  // In a pattern, \W and \w differ.
  if (!manner.ignoresCase || operator === 'regex') return make(operand, manner);
  const holds = make(lowerCase(operand), manner);
  return (value) => holds(lowerCase(value));
}
