// What the usual names of a list's parameters mean. They are compared in snake case.

import { memoize } from '../../../support/memoize';
import { plain } from '../resources/names';

export type PagingRole = 'size' | 'page' | 'offset' | 'after' | 'before';

const PAGING: [PagingRole, RegExp][] = [
  [
    'size',
    /^((page_)?(limit|size)|per_?page|pagesize|\w+_per_page|max_(results|items|page_size)|max|top|take|count|first)$/,
  ],
  ['page', /^(page(_(number|num|no|index|page))?|p)$/],
  ['offset', /^((page_)?offset|skip|start(_index|_at)?)$/],
  [
    'after',
    /^((page_|next_|start_)?cursor|(page_|starting_)?after|(page|next|next_page|continuation)_token|marker)$/,
  ],
  ['before', /^(page_|ending_)?before$/],
];

export const pagingRoleOf = memoize(
  (name) => PAGING.find(([, pattern]) => pattern.test(plain(name)))?.[0] ?? null,
);

export const isSort = memoize((name) =>
  /^((sort|order)(_?by|_field|_key|_order|_dir(ection)?)?|ordering|dir(ection)?)$/.test(
    plain(name),
  ),
);

export const isSearch = (name: string): boolean =>
  /^(filter_)?(q|query|search(_(term|text|query))?|term|keywords?)$/.test(plain(name));
