import { cached, isObject } from '../../../addon/support/objects';
import type { Row } from '../rows';
import { searchWithPatterns } from './patterns';
import type { Compile } from './patterns';
import { isAtMost, asString, valueAt } from './values';

interface Condition {
  field: string;
  operator: string;
  wanted: string[];
}

const NOT_A_FILTER = /^(q|callback|_|_(start|end|page|sort|order|limit|embed|expand|delay))$/;
const WITH_OPERATOR = /^(.*)_(gte|lte|ne|like)$/s;

/** Each name's values. `id[]=1` and `id[0]=1` belong to `id`, and `id[x]=1` matches nothing. */
export function groupByName(search: URLSearchParams): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [written, value] of search) {
    const [, name = written, key = ''] = /^([^[]+)\[([^\]]*)]/.exec(written) ?? [];
    const values = cached(groups, name, () => []);
    if (/^\d*$/.test(key)) values.push(value);
  }
  return groups;
}

function conditionsIn(query: Map<string, string[]>, rows: Row[]): Condition[] {
  return [...query].flatMap(([name, wanted]) => {
    if (NOT_A_FILTER.test(name)) return [];
    const [, field = name, operator = 'eq'] = WITH_OPERATOR.exec(name) ?? [];
    const isMeant = operator !== 'eq' || rows.some((row) => valueAt(row, field) !== undefined);
    return isMeant ? { field, operator, wanted } : [];
  });
}

function passes({ field, operator, wanted }: Condition, row: Row): boolean {
  const value = valueAt(row, field);
  if (value == null) return false;
  if (operator === 'gte') return wanted.some((bound) => isAtMost(bound, value));
  if (operator === 'lte') return wanted.some((bound) => isAtMost(value, bound));
  const isListed = wanted.includes(asString(value));
  return operator === 'ne' ? !isListed : isListed;
}

function keepMatching(rows: Row[], { field, wanted }: Condition, compile: Compile): Row[] {
  const tests = wanted.map(compile);
  return rows.filter((row) => {
    const value = valueAt(row, field);
    return value != null && tests.some((test) => test(asString(value)));
  });
}

/** Looks at any depth. `false` and 0 are never found. */
function mentions(value: unknown, word: string): boolean {
  if (isObject(value)) return Object.values(value).some((part) => mentions(part, word));
  return Boolean(value) && String(value).toLowerCase().includes(word);
}

export function filterRows(rows: Row[], query: Map<string, string[]>): Row[] {
  const word = query.get('q')?.[0]?.toLowerCase();
  const conditions = conditionsIn(query, rows);
  const patterns = conditions.filter(({ operator }) => operator === 'like');
  const plain = conditions.filter(({ operator }) => operator !== 'like');

  const kept = rows.filter(
    (row) => plain.every((condition) => passes(condition, row)) && (!word || mentions(row, word)),
  );
  if (patterns.length === 0) return kept;
  return searchWithPatterns((compile) =>
    patterns.reduce((left, condition) => keepMatching(left, condition, compile), kept),
  );
}
