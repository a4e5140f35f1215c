import type { Row } from '../../../db/entry';
import { containsText } from '../../../routing/query/filter';
import { sortedBy } from '../../../routing/query/sort';
import { ID_TYPE, typeOf } from '../../../routing/query/values';
import type { Inflector } from '../../../support/inflector';
import { memoize } from '../../../support/memoize';
import { isIdLike } from '../resources/names';
import type { Field, Resource } from '../resources/types';
import { fieldCalled, filterOf, testFor } from './filters';
import { valueOrDefault, type ListParameter } from './parameters';
import { isSearch, isSort, pagingRoleOf } from './roles';

/** The records of a list, and the way to their values. */
export interface Listing {
  resource: Resource;
  rows: Row[];
  inflector: Inflector;
  valueOf(row: Row, field: Field): unknown;
}

const DIRECTION = /^(asc|desc)(ending)?$/i;

/** Reads "-name", "name:desc", "name,desc", "name desc" and "name_desc", or a lone direction. */
const sortTermsIn = memoize((text): { name: string; isDescending: boolean }[] => {
  const words = text.split(/[,: ]|[._-](?=(?:asc|desc)(?:,|$))/i);
  const directions = words.filter((word) => DIRECTION.test(word));
  const names = words.filter((word) => word && !DIRECTION.test(word));
  return (names.length > 0 ? names : directions.map(() => '')).map((word) => {
    const next = words[words.indexOf(word) + 1] ?? '';
    const direction = names.length > 1 ? next : (directions[0] ?? '');
    const isDescending =
      word.startsWith('-') || (DIRECTION.test(direction) && /^d/i.test(direction));
    return { name: word.replace(/^[-+]/, ''), isDescending };
  });
});

function sorted(rows: Row[], parameters: ListParameter[], listing: Listing): Row[] {
  const { resource, inflector, valueOf } = listing;
  const values = parameters.map(valueOrDefault).filter((value) => value != null);
  // Sorting is stable, so sorting by the last term first leaves it as the tie-breaker.
  return sortTermsIn(values.join()).reduceRight((result, { name, isDescending }) => {
    if (!name) return isDescending ? [...result].reverse() : result;
    const field = fieldCalled(name, resource, inflector);
    if (!field) return result;
    const read = (row: Row): unknown => valueOf(row, field);
    const type = isIdLike(field.name) ? ID_TYPE : typeOf(result.map(read));
    return sortedBy(result, { type, valueOf: read }, isDescending ? 'descending' : 'ascending');
  }, rows);
}

function searched(rows: Row[], text: string, { resource, valueOf }: Listing): Row[] {
  const fields = [...resource.fields.values()].filter(({ name }) => !isIdLike(name));
  const textsOf = (row: Row): unknown[] =>
    fields.flatMap((field) => valueOf(row, field)).filter((value) => typeof value === 'string');
  return rows.filter((row) => textsOf(row).some((value) => containsText(value, text.trim())));
}

/** Filters, searches and sorts. Returns the parameters that are left for paging too. */
export function select(listing: Listing, parameters: ListParameter[]) {
  const { resource, inflector, valueOf } = listing;
  const sorts = parameters.filter(({ name }) => isSort(name));
  const forPaging: ListParameter[] = [];
  let { rows } = listing;
  for (const parameter of parameters) {
    const { name, value } = parameter;
    if (sorts.includes(parameter)) continue;
    const isUnused = value === undefined || value === '';
    // "size" may filter shirts and "after" take a date, but "page" and "limit" always page.
    const isSurelyPaging = pagingRoleOf(name) && /page|limit|offset/i.test(name);
    const isIdle = isSurelyPaging || (isUnused && !pagingRoleOf(name));
    const filter = isIdle ? undefined : filterOf(parameter, resource, inflector);
    if (pagingRoleOf(name) && !filter) forPaging.push(parameter);
    else if (isUnused) continue;
    else if (filter) {
      const values = rows.map((row) => valueOf(row, filter.field));
      const passes = testFor(filter, value, values);
      rows = rows.filter((_, index) => passes(values[index]));
    } else if (isSearch(name)) rows = searched(rows, String(value), listing);
  }
  return { rows: sorted(rows, sorts, listing), forPaging };
}
