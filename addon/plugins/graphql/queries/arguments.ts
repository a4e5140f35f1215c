import { isPlainObject, setOwn, type Attrs } from '../../../support/objects';
import { plain } from '../names';
import type { Records } from '../records/records';
import { fieldNamed, type Composite } from '../schema/fields';
import { directionIn } from './sort';

export interface Paging {
  first?: number;
  last?: number;
  after?: unknown;
  before?: unknown;
  limit?: number;
  offset?: number;
  /** Counted from 1. */
  page?: number;
}

/** A field's arguments, by what they do. */
export interface ListArguments {
  filter: Attrs;
  orders: unknown[];
  /** The fields in which the records must differ. */
  distinct: string[];
  isReversed: boolean;
  paging: Paging;
}

const GROUP = /^(input|options|params|args|pagination|paginate|paging|page|slice)$/;
const ORDER = /^(sort|order|ordering|sorting)(by|field|key|order|direction|dir)?$|^direction$/;

const PAGING: [RegExp, keyof Paging][] = [
  [/^first$/, 'first'],
  [/^last$/, 'last'],
  [/^(after|nexttoken|cursor)$/, 'after'],
  [/^before$/, 'before'],
  [/^(limit|take|top|perpage|pagesize|size|count)$/, 'limit'],
  [/^(offset|skip|start)$/, 'offset'],
  [/^(page|pagenumber)$/, 'page'],
];

/** These keep their meaning on a type that has a field of the same name. */
const RESERVED = /^(first|last|after|before|limit|offset|skip|orderby|sortby)$/;

export function sortArguments(records: Records, type: Composite, args: Attrs): ListArguments {
  const sorted: ListArguments = {
    filter: {},
    orders: [],
    distinct: [],
    isReversed: false,
    paging: {},
  };
  const isField = (name: string): boolean =>
    records.kinds.possibleTypes(type).some((each) => fieldNamed(each, name));

  const take = ([name, value]: [string, unknown]): void => {
    if (value == null) return;
    const word = plain(name);
    const paging = PAGING.find(([pattern]) => pattern.test(word))?.[1];
    const isOrder = ORDER.test(word);
    const isReserved = RESERVED.test(word) || (isOrder && directionIn(value));
    if (!isReserved && isField(name)) setOwn(sorted.filter, name, value);
    else if (GROUP.test(word) && isPlainObject(value)) Object.entries(value).forEach(take);
    else if (paging) Object.assign(sorted.paging, { [paging]: value });
    else if (isOrder) sorted.orders.push(value);
    else if (/^(reverse|desc|descending)$/.test(word)) sorted.isReversed = Boolean(value);
    else if (/^(asc|ascending)$/.test(word)) sorted.isReversed = !value;
    else if (/^distinct(on)?$/.test(word)) sorted.distinct = [value].flat().map(String);
    else setOwn(sorted.filter, name, value);
  };
  Object.entries(args).forEach(take);
  return sorted;
}
