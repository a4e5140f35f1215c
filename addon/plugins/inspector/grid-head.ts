import { cached } from '../../support/objects';
import { button, h, syncChildren } from './dom';
import { valueText } from './text';

/** What a column is sorted by. */
export type SortValue<Item> = (item: Item, column: string) => unknown;

type SortKey = number | bigint | string;

/** Puts "2" before "10", as ids and numbered names need. */
const collator = (): Intl.Collator => new Intl.Collator(undefined, { numeric: true });

/** Undefined for an empty cell. */
function sortKey(value: unknown): SortKey | undefined {
  const key = value instanceof Date ? value.getTime() : value;
  if (key == null || Number.isNaN(key)) return undefined;
  return typeof key === 'number' || typeof key === 'bigint' ? key : valueText(key);
}

/** Numbers come before text. */
function compareKeys(a: SortKey, b: SortKey, texts: Intl.Collator): number {
  if (typeof a === 'string') return typeof b === 'string' ? texts.compare(a, b) : 1;
  if (typeof b === 'string') return -1;
  return Number(a > b) - Number(a < b);
}

/** A grid's titles. Pressing one sorts up by its column, then down, and then not at all. */
export class GridHead<Item> {
  declare element: HTMLElement;
  declare private sortValue: SortValue<Item>;
  declare private onSort: () => void;
  private cells = new Map<string, HTMLElement>();
  private titles: string[] = [];
  private order: { column: string; direction: 'ascending' | 'descending' } | undefined;

  constructor(sortValue: SortValue<Item>, onSort: () => void) {
    this.sortValue = sortValue;
    this.onSort = onSort;
    this.element = h('div', { role: 'row', class: 'head', 'aria-rowindex': 1, onkeydown: move });
  }

  show(titles: string[]): void {
    this.titles = titles;
    const cells = titles.map((title, at) => {
      const cell = cached(this.cells, title, () => this.cellFor(title));
      const direction = this.order?.column === title ? this.order.direction : 'none';
      cell.setAttribute('aria-sort', direction);
      cell.querySelector('button')!.tabIndex = at === 0 ? 0 : -1;
      return cell;
    });
    syncChildren(this.element, cells);
  }

  /** Empty cells come last in either direction. */
  sorted(items: Item[]): Item[] {
    if (!this.order) return items;
    const { column, direction } = this.order;
    const sign = direction === 'ascending' ? 1 : -1;
    const texts = collator();
    const keyed = items.map((item) => ({ item, key: sortKey(this.sortValue(item, column)) }));
    const filled = keyed.filter(({ key }) => key !== undefined);
    const empty = keyed.filter(({ key }) => key === undefined);
    filled.sort((a, b) => sign * compareKeys(a.key!, b.key!, texts));
    return [...filled, ...empty].map(({ item }) => item);
  }

  unsort(): void {
    this.order = undefined;
  }

  private cellFor(title: string): HTMLElement {
    const control = button(title, () => this.turn(title), { title: `Sort by ${title}` });
    return h('div', { role: 'columnheader' }, control);
  }

  private turn(column: string): void {
    if (this.order?.column !== column) this.order = { column, direction: 'ascending' };
    else if (this.order.direction === 'ascending') this.order = { column, direction: 'descending' };
    else this.unsort();
    this.show(this.titles);
    this.onSort();
  }
}

/** The titles are one stop for the Tab key, and the arrow keys move among them. */
function move(event: KeyboardEvent): void {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const all = [...(event.currentTarget as Element).querySelectorAll('button')];
  const shown = all.filter((each) => getComputedStyle(each).visibility === 'visible');
  shown[shown.indexOf(event.target as HTMLButtonElement) + step]?.focus();
}
