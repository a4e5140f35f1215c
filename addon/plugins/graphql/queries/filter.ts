// From arguments, or a `filter` or `where` input, to a query's condition.

import { testFor } from '../../../query/conditions';
import type { Test } from '../../../query/operators';
import type { Condition } from '../../../query/query';
import { isPlainObject, type Attrs } from '../../../support/objects';
import { plain, wordsOf } from '../names';
import type { Records } from '../records/records';
import type { Composite } from '../schema/fields';
import { conditionFor, operatorNamed } from './operators';
import { readerOf, subjectNamed, type Subject } from './subjects';

export interface FilterScope {
  records: Records;
  /** Whether `title: null` asks for records without a title. Otherwise it asks for nothing. */
  nullCounts: boolean;
  /** Hears of a name that means nothing here. The filter goes on without it. */
  onUnknown(name: string): void;
}

/** What an argument, or a key of a filter, is about. */
interface FilterKey {
  subject: Subject;
  /** The rest of its name: an operator, or a field of a linked record. */
  part?: string;
}

const SEARCH =
  /^(q|query|search|searchterm|searchtext|searchstring|searchquery|term|text|keywords?|filter)$/;

/** The fields by which an argument may name a record, as in `repository(owner: "octo")`. */
const NAMING_FIELDS = ['id', 'slug', 'login', 'username', 'handle', 'code', 'key', 'name'];

/** Each way to cut a name in two, the longest field first. */
function cutsOf(name: string): [field: string, part: string][] {
  const words = wordsOf(name);
  const cuts: [string, string][] = [];
  for (let at = words.length - 1; at > 0; at--) {
    cuts.push([words.slice(0, at).join('_'), words.slice(at).join('_')]);
  }
  if (/^(min|max)$/.test(words[0] ?? '')) cuts.push([words.slice(1).join('_'), words[0]!]);
  return cuts;
}

/** Reads a field's name, or one such as views_gt, minPrice, createdAfter or authorName. */
function readKey(records: Records, type: Composite, name: string): FilterKey | undefined {
  const { inflector } = records.server;
  // `ids` and `states` give several values for one field; `tag` gives one for a list.
  for (const spelling of [name, inflector.singularize(name), inflector.pluralize(name)]) {
    const subject = subjectNamed(records, type, spelling);
    if (subject) return { subject };
  }
  for (const [field, part] of cutsOf(name)) {
    const subject =
      subjectNamed(records, type, field) ?? subjectNamed(records, type, `${field}_at`);
    if (!subject) continue;
    const isOfLinked =
      subject.target &&
      (/^(some|every|none)$/.test(part) || readKey(records, subject.target, part));
    if (isOfLinked || operatorNamed(part)) return { subject, part };
  }
}

/** `views: { gt: 3, lt: 9 }`. */
function byOperators(scope: FilterScope, field: string, { mode, ...operands }: Attrs): Condition {
  const ignoresCase = /^insensitive$/i.test(String(mode));
  const all = Object.entries(operands).flatMap(([name, operand]): Condition | [] => {
    if (plain(name) === 'not' && isPlainObject(operand)) {
      return { not: byOperators(scope, field, { mode, ...operand }) };
    }
    const meaning = operatorNamed(name);
    if (!meaning) scope.onUnknown(name);
    if (!meaning || operand === undefined) return [];
    if (operand === null && meaning.operator !== 'eq') return scope.nullCounts ? { any: [] } : [];
    return conditionFor(scope.records.kinds.schema, meaning, { field, operand, ignoresCase });
  });
  return { all };
}

/** A condition on a scalar, or on a list of them. */
function onValue(scope: FilterScope, field: string, operand: unknown): Condition {
  const isEqual: Condition = { field, operator: 'eq', operand };
  if (Array.isArray(operand)) return { any: [{ field, operator: 'in', operand }, isEqual] };
  if (!isPlainObject(operand)) return isEqual;
  const names = Object.keys(operand);
  const isJson =
    names.length > 0 && !names.some((name) => /^(_|mode$)/.test(name) || operatorNamed(name));
  return isJson ? isEqual : byOperators(scope, field, operand);
}

/** `author: { name: "Ann" }`, `owner: "octo"` or `posts: { some: { … } }`. */
function onLink(scope: FilterScope, link: string, target: Composite, given: unknown): Condition {
  const ofLinked = (operand: unknown): Condition => {
    if (isPlainObject(operand)) return parseFilter(scope, target, operand);
    const fields = NAMING_FIELDS.filter(
      (name) => !subjectNamed(scope.records, target, name)?.target,
    );
    return { any: fields.map((field) => ({ field, operator: 'in', operand })) };
  };
  const some = (wanted: unknown): Condition =>
    wanted === null ? { not: { link, some: { all: [] } } } : { link, some: ofLinked(wanted) };
  if (!isPlainObject(given)) return some(given);

  const all: Condition[] = [];
  const bare: [string, unknown][] = [];
  for (const [name, wanted] of Object.entries(given)) {
    const word = plain(name);
    if (/^(some|any|is|eq|in)$/.test(word)) all.push(some(wanted));
    else if (/^(none|isnot)$/.test(word)) all.push({ not: some(wanted) });
    else if (word !== 'every') bare.push([name, wanted]);
    else all.push({ not: { link, some: { not: ofLinked(wanted ?? {}) } } });
  }
  if (bare.length > 0 || all.length === 0) all.push(some(Object.fromEntries(bare)));
  return { all };
}

/** Undefined if this key of a filter asks for nothing. */
function parseEntry(
  scope: FilterScope,
  type: Composite,
  name: string,
  given: unknown,
): Condition | undefined {
  if (given === undefined || (given === null && !scope.nullCounts)) return;
  const key = readKey(scope.records, type, name);
  if (key) {
    const { name: field, target } = key.subject;
    const wanted = key.part ? { [key.part]: given } : given;
    return target ? onLink(scope, field, target, wanted) : onValue(scope, field, wanted);
  }
  if (given === null) return;

  const word = plain(name);
  if (/^(and|or|not)$/.test(word)) {
    const parts = [given].flat().map((filter) => parseFilter(scope, type, (filter ?? {}) as Attrs));
    if (word === 'and') return { all: parts };
    return word === 'or' ? { any: parts } : { not: { any: parts } };
  }
  if (typeof given === 'string' && SEARCH.test(word)) return { search: given };
  if (isPlainObject(given)) {
    return parseFilter({ ...scope, nullCounts: scope.nullCounts || name === 'where' }, type, given);
  }
  scope.onUnknown(name);
}

export function parseFilter(scope: FilterScope, type: Composite, filter: Attrs): Condition {
  const entries = Object.entries(filter);
  return { all: entries.flatMap(([name, given]) => parseEntry(scope, type, name, given) ?? []) };
}

/** The filter as a test of one record. */
export function compileFilter(scope: FilterScope, type: Composite, filter: Attrs): Test {
  return testFor(parseFilter(scope, type, filter), readerOf(scope.records, type));
}
