import { execute } from '../../query/execute';
import { cached, isObject } from '../../support/objects';
import { button, h, syncChildren } from './dom';
import { valueText } from './text';

/** What a column is sorted by. */
export type SortValue<Item> = (item: Item, column: string) => unknown;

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
    const read = (item: Item): unknown => {
      const value = this.sortValue(item, column);
      return isObject(value) ? valueText(value) : value;
    };
    const order = [{ path: [column], descends: direction === 'descending' }];
    return execute({ order }, items, { field: () => ({ read, isNatural: true }) }).items;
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
