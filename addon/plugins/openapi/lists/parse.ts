import type { Condition, Query } from '../../../query/query';
import type { Inflector } from '../../../support/inflector';
import { memoize } from '../../../support/memoize';
import type { Resource } from '../resources/types';
import { conditionOf, fieldCalled, filterOf } from './filters';
import { valueOrDefault, type ListParameter } from './parameters';
import { isSearch, isSort, pagingRoleOf } from './roles';

const DIRECTION = /^(asc|desc)(ending)?$/i;

/** Reads "-name", "name:desc", "name,desc", "name desc" and "name_desc", or a lone direction. */
const sortTermsIn = memoize((text): { name: string; descends: boolean }[] => {
  const words = text.split(/[,: ]|[._-](?=(?:asc|desc)(?:,|$))/i);
  const directions = words.filter((word) => DIRECTION.test(word));
  const names = words.filter((word) => word && !DIRECTION.test(word));
  return (names.length > 0 ? names : directions.map(() => '')).map((word) => {
    const next = words[words.indexOf(word) + 1] ?? '';
    const direction = names.length > 1 ? next : (directions[0] ?? '');
    const descends = word.startsWith('-') || (DIRECTION.test(direction) && /^d/i.test(direction));
    return { name: word.replace(/^[-+]/, ''), descends };
  });
});

function orderOf(parameters: ListParameter[], resource: Resource, inflector: Inflector): Query {
  const values = parameters.map(valueOrDefault).filter((value) => value != null);
  const terms = sortTermsIn(values.join());
  return {
    order: terms.flatMap(({ name, descends }) => {
      const field = fieldCalled(name, resource, inflector);
      return field ? { path: [field.name], descends } : [];
    }),
    reversesTies: terms.some(({ name, descends }) => !name && descends),
  };
}

/** The conditions and the order that are asked for, and the parameters that are left for paging. */
export function parseList(parameters: ListParameter[], resource: Resource, inflector: Inflector) {
  const sorts = parameters.filter(({ name }) => isSort(name));
  const forPaging: ListParameter[] = [];
  const all: Condition[] = [];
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
    else if (filter) all.push(conditionOf(filter, value));
    else if (isSearch(name)) all.push({ search: String(value) });
  }
  const query = orderOf(sorts, resource, inflector);
  if (all.length > 0) query.where = { all };
  return { query, forPaging };
}
