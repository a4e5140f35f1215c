import { h, setText, syncChildren, type Child } from './dom';
import { GridHead, type SortValue } from './grid-head';

const ROW_HEIGHT = 28;
const SPARE_ROWS = 8;

export interface Column {
  title: string;
  /** A CSS grid track. */
  width: string;
}

/** After Enter, focus belongs in the details; after a click it stays in the grid. */
export interface Opening {
  takeFocus: boolean;
}

export interface GridOptions<Item> {
  label: string;
  cells(item: Item): Child[];
  sortValue: SortValue<Item>;
  rowClass?(item: Item): string;
  isOpen(item: Item): boolean;
  open(item: Item, how: Opening): void;
}

/** A table that builds only the rows in sight. Its rows are one stop for the Tab key. */
export class Grid<Item> {
  declare element: HTMLElement;
  declare private options: GridOptions<Item>;
  declare private head: GridHead<Item>;
  private body = h('div', { role: 'rowgroup' });
  private note = h('p', { class: 'empty' });
  private unsorted: Item[] = [];
  private items: Item[] = [];
  private rows = new Map<Item, HTMLElement>();
  /** The row that the arrow keys are on. */
  private cursor: Item | undefined;

  constructor(options: GridOptions<Item>) {
    this.options = options;
    this.head = new GridHead(options.sortValue, () => {
      this.items = this.head.sorted(this.unsorted);
      this.reveal(undefined);
    });
    const draw = (): void => this.draw();
    this.element = h(
      'div',
      {
        role: 'grid',
        class: 'grid',
        tabindex: 0,
        'aria-label': options.label,
        onscroll: draw,
        onfocus: draw,
        onkeydown: (event: KeyboardEvent) => this.press(event),
      },
      this.head.element,
      this.body,
      this.note,
    );
    this.element.style.setProperty('--row', `${ROW_HEIGHT}px`);
  }

  show(columns: Column[], items: Item[], whenEmpty: string): void {
    this.head.show(columns.map(({ title }) => title));
    this.element.style.setProperty('--columns', columns.map(({ width }) => width).join(' '));
    this.element.setAttribute('aria-rowcount', String(items.length + 1));
    this.body.style.height = `${items.length * ROW_HEIGHT}px`;
    this.unsorted = items;
    this.items = this.head.sorted(items);
    this.note.hidden = items.length > 0;
    setText(this.note, whenEmpty);
    this.draw();
  }

  /** Returns to the order in which the items are given. */
  unsort(): void {
    this.head.unsort();
  }

  /** Moves the cursor to an item, and scrolls it into sight. */
  reveal(item: Item | undefined): void {
    const { element } = this;
    const top = Math.max(0, this.items.indexOf(item as Item)) * ROW_HEIGHT;
    const lowest = top + 2 * ROW_HEIGHT - element.clientHeight;
    element.scrollTop = Math.min(top, Math.max(lowest, element.scrollTop));
    this.cursor = item;
    this.draw();
  }

  private press(event: KeyboardEvent): void {
    const { items, element } = this;
    const at = Math.max(0, items.indexOf(this.cursor as Item));
    if (event.target !== element || !items.length) return;
    const page = Math.max(1, Math.floor(element.clientHeight / ROW_HEIGHT) - 2);
    const moves: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const move = moves[event.key];
    if (move) this.reveal(items[Math.max(0, Math.min(items.length - 1, at + move))]);
    else if (event.key === 'Enter' || event.key === ' ')
      this.choose(items[at]!, { takeFocus: true });
    else return;
    event.preventDefault();
  }

  private choose(item: Item, how: Opening): void {
    this.cursor = item;
    this.options.open(item, how);
  }

  private draw(): void {
    const { element, items, options } = this;
    const first = Math.max(0, Math.floor(element.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    // The window's height is enough for any size that the panel can be given.
    const count = Math.ceil(innerHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const cursor = items.includes(this.cursor as Item) ? this.cursor : items[0];
    const rows = new Map<Item, HTMLElement>();
    element.removeAttribute('aria-activedescendant');
    items.slice(first, first + count).forEach((item, offset) => {
      const row = this.rowFor(item);
      row.id = `row-${first + offset}`;
      row.className = `${options.rowClass?.(item) ?? ''} ${item === cursor ? 'cursor' : ''}`;
      row.setAttribute('aria-rowindex', String(first + offset + 2));
      row.setAttribute('aria-selected', String(options.isOpen(item)));
      if (item === cursor) element.setAttribute('aria-activedescendant', row.id);
      rows.set(item, row);
    });
    this.rows = rows;
    this.body.style.paddingTop = `${Math.min(first, items.length) * ROW_HEIGHT}px`;
    syncChildren(this.body, [...rows.values()]);
  }

  /** Keeps a row that looks the same: replacing it under the pointer would swallow a click. */
  private rowFor(item: Item): HTMLElement {
    const cells = this.options.cells(item).map((cell) => h('div', { role: 'gridcell' }, cell));
    const row =
      this.rows.get(item) ??
      h('div', { role: 'row', onclick: () => this.choose(item, { takeFocus: false }) });
    const shown = row.children;
    syncChildren(
      row,
      cells.map((cell, at) => (cell.isEqualNode(shown[at] ?? null) ? shown[at]! : cell)),
    );
    return row;
  }
}
