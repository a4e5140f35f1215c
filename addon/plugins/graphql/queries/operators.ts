// The names that schemas give to operators.

import { isInputObjectType, type GraphQLSchema } from 'graphql';
import type { Operator } from '../../../query/operators';
import type { Comparison, Condition } from '../../../query/query';
import { memoize } from '../../../support/memoize';
import { cached } from '../../../support/objects';
import { underscore } from '../../../support/strings';
import { IGNORES_CASE, plain } from '../names';
import { fieldsOf } from '../schema/fields';

interface Meaning {
  operator: Operator | 'between';
  isNegated?: boolean;
  ignoresCase?: boolean;
}

/** Without case or underscores. */
const NAMES: [names: string, Meaning['operator'], isNegated?: boolean][] = [
  ['eq equal equals equalto exact is', 'eq'],
  ['ne neq not isnot notequal notequals notequalto', 'eq', true],
  ['in oneof anyof has hassome overlaps', 'in'],
  ['gt greaterthan after', 'gt'],
  ['gte ge greaterthanorequal greaterthanorequalto min from since', 'gte'],
  ['lt lessthan before', 'lt'],
  ['lte le lessthanorequal lessthanorequalto max to until', 'lte'],
  ['between range', 'between'],
  ['contains includes', 'contains'],
  ['hasevery containsall', 'hasEvery'],
  ['startswith beginswith', 'startsWith'],
  ['endswith', 'endsWith'],
  ['like', 'like'],
  ['isnull null', 'isNull'],
  ['exists isset', 'isNull', true],
  ['isempty', 'isEmpty'],
  ['regex matches', 'regex'],
];

const MEANINGS = new Map<string, Meaning>(
  NAMES.flatMap(([names, operator, isNegated]) =>
    names.split(' ').map((name) => [name, { operator, isNegated }] as const),
  ),
);

function inEitherCase(name: string): Meaning | undefined {
  if (MEANINGS.has(name)) return MEANINGS.get(name);
  const stems = [name.replace(/^i/, ''), name.replace(/(i|insensitive|nocase)$/, '')];
  const meaning = stems.map((stem) => MEANINGS.get(stem)).find(Boolean);
  return meaning && { ...meaning, ignoresCase: true };
}

/** Also takes the forms that negate one, as _nin and notIn do, or ignore case, as _ilike does. */
export const operatorNamed = memoize((given): Meaning | null => {
  const positive = inEitherCase(plain(given));
  const negated = inEitherCase(plain(given).replace(/^(not|n)/, ''));
  return positive ?? (negated ? { ...negated, isNegated: !negated.isNegated } : null);
});

const verdicts = new WeakMap<GraphQLSchema, boolean>();

/**
 * A schema that has its own way to ignore case, such as `icontains` or `mode`, means `contains`
 * exactly, unless it describes it otherwise.
 */
function mindsCase(schema: GraphQLSchema): boolean {
  const isCaseless = ({ name }: { name: string }): boolean =>
    /^mode$|(^|_)i_?contains$|contains_?(i|insensitive|no_?case)$/.test(underscore(name));
  const inputs = Object.values(schema.getTypeMap()).flatMap((type) =>
    isInputObjectType(type)
      ? [Object.values(type.getFields())]
      : fieldsOf(type).map(({ args }) => args),
  );
  return inputs.some((members) => {
    const contains = members.find(({ name }) => /(^|_)contains$/.test(underscore(name)));
    return contains && members.some(isCaseless) && contains.description !== IGNORES_CASE;
  });
}

export function conditionFor(
  schema: GraphQLSchema,
  { operator, isNegated = false, ignoresCase }: Meaning,
  asked: Omit<Comparison, 'operator'>,
): Condition {
  ignoresCase ||= asked.ignoresCase;
  ignoresCase ||= operator === 'contains' && !cached(verdicts, schema, mindsCase);
  const comparing = (operator: Operator, operand = asked.operand): Condition => ({
    field: asked.field,
    operator,
    operand,
    ignoresCase,
  });
  const [least = null, most = null] = [asked.operand].flat();
  const condition =
    operator === 'between'
      ? { all: [comparing('gte', least), comparing('lte', most)] }
      : comparing(operator);
  const isDenied = (operator === 'isNull' || operator === 'isEmpty') && !asked.operand;
  return isNegated === isDenied ? condition : { not: condition };
}
