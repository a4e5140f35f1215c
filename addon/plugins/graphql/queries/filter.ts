import { isPlainObject, type Attrs } from '../../../support/objects';
import { plain } from '../names';
import type { Records } from '../records/records';
import type { Composite } from '../schema/fields';
import { every, linkTest, some, valueTest, type Test } from './conditions';
import { readKey } from './filter-keys';
import { searchTest } from './search';
import type { Subject } from './subjects';

export interface FilterScope {
  records: Records;
  /** Whether `title: null` asks for records without a title. Otherwise it asks for nothing. */
  nullCounts: boolean;
  /** Hears of a name that means nothing here. The filter goes on without it. */
  onUnknown(name: string): void;
}

const SEARCH =
  /^(q|query|search|searchterm|searchtext|searchstring|searchquery|term|text|keywords?|filter)$/;

function subjectTest(scope: FilterScope, subject: Subject, condition: unknown): Test {
  const { target } = subject;
  const holds = target
    ? linkTest(condition, (filter) => compileFilter(scope, target, filter))
    : valueTest(condition, scope);
  return (record) => holds(subject.read(record));
}

function logicalTest(scope: FilterScope, type: Composite, name: string, given: unknown) {
  if (!/^(and|or|not)$/.test(name)) return;
  const tests = [given].flat().map((filter) => compileFilter(scope, type, (filter ?? {}) as Attrs));
  if (name === 'and') return every(tests);
  const anyHolds = some(tests);
  return name === 'or' ? anyHolds : (record: unknown) => !anyHolds(record);
}

/** The test for one key of a filter; undefined if it asks for nothing. */
function entryTest(
  scope: FilterScope,
  type: Composite,
  name: string,
  given: unknown,
): Test | undefined {
  const { records } = scope;
  if (given === undefined || (given === null && !scope.nullCounts)) return;
  const key = readKey(records, type, name);
  if (key) return subjectTest(scope, key.subject, key.part ? { [key.part]: given } : given);
  if (given === null) return;

  const logical = logicalTest(scope, type, plain(name), given);
  if (logical) return logical;
  if (typeof given === 'string' && SEARCH.test(plain(name)))
    return searchTest(records, type, given);
  if (isPlainObject(given)) {
    return compileFilter(
      { ...scope, nullCounts: scope.nullCounts || name === 'where' },
      type,
      given,
    );
  }
  scope.onUnknown(name);
}

/** Turns arguments, or a `filter` or `where` input, into a test of one record. */
export function compileFilter(scope: FilterScope, type: Composite, filter: Attrs): Test {
  return every(
    Object.entries(filter).flatMap(([name, given]) => entryTest(scope, type, name, given) ?? []),
  );
}
