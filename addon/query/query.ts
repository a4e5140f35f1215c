// What a dialect makes of a request, and what it tells the executor about its records.

import type { Operator } from './operators';

export interface Comparison {
  field: string;
  operator: Operator;
  operand?: unknown;
  ignoresCase?: boolean;
}

export type Condition =
  | Comparison
  | { all: Condition[] }
  | { any: Condition[] }
  | { not: Condition }
  /** Holds if one of the records that the link leads to passes. */
  | { link: string; some: Condition }
  | { search: string };

export interface OrderKey {
  /** Field names, through links. A path that ends at a link sorts by how many records it has. */
  path: string[];
  descends: boolean;
  /** Whether records without a value come first. Otherwise they come last, in either direction. */
  nullsFirst?: boolean;
}

/** A cursor is one that a result gave, a record's key, or an object with some of its values. */
export interface Page {
  after?: unknown;
  /** As `after`, but the cursor's own record is the first. */
  from?: unknown;
  before?: unknown;
  offset?: number;
  first?: number;
  last?: number;
  /** Whether a cursor that leads nowhere counts as none. Otherwise it throws the code 'bad-query'. */
  ignoresUnknownCursor?: boolean;
}

/** Plain data. Its parts apply in the order in which they stand here. */
export interface Query {
  where?: Condition;
  order?: OrderKey[];
  /** Whether records that `order` does not tell apart come in the reverse of the list's order. */
  reversesTies?: boolean;
  /** Of the records that agree in these fields, only the first is kept. */
  distinct?: string[];
  page?: Page;
}

/** An array, or a list that loads only the part that is asked for. */
export interface List<Item> {
  length: number;
  slice(start?: number, end?: number): Item[];
}

export interface Field<Item> {
  read(item: Item): unknown;
  /** Whether digits within its texts sort as numbers, so that the id "a9" comes before "a10". */
  isNatural?: boolean;
  /** Whether it holds texts, such as postcodes, among which "10" comes before "9". */
  isText?: boolean;
  /** Set for a link, whose `read` gives an array of records. */
  linked?: Reader<unknown>;
}

/** The executor's only way into a record. */
export interface Reader<Item> {
  field(name: string): Field<Item>;
  /** A search looks in the texts among these values, and among their items. */
  searched?(item: Item): unknown[];
  /** The field whose value serves as a cursor. By default it is `id`. */
  key?: string;
  /** What tells a record from the others in its list. By default it is the key. */
  nameOf?(item: Item): string;
  /** A number that is greater for a record that was created later. */
  rankOf?(item: Item): number | undefined;
}
