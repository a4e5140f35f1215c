import type { Entry } from '../../db/entry';
import { tableNames } from '../../orm/reflection';
import { cached, getOwn } from '../../support/objects';
import { button, h, searchBox, setText, syncChildren } from './dom';
import { Grid, type Opening } from './grid';
import { recordActions } from './record-actions';
import { RecordPane } from './record-pane';
import { sourceOf, type Source } from './records';
import { cell, columnNames, sizedColumns } from './table-layout';
import { counted, valueText, wordSearch } from './text';
import type { Context, View } from './view';

/** The record's form has the rest. */
const MOST_COLUMNS = 30;

export function dataView(context: Context): View {
  const { server } = context;
  const tableButtons = new Map<string, HTMLElement>();
  let source: Source | undefined;
  let columns: string[] = [];

  const grid = new Grid<Entry>({
    label: 'Records',
    cells: ({ row }) => columns.map((column) => cell(source!, row, column, follow)),
    sortValue: ({ row }, column) => getOwn(row, column),
    isOpen: ({ id }) => id === pane.id,
    open,
  });
  const search = searchBox('Search records', () => {
    refresh();
    grid.reveal(undefined);
  });
  const actions = recordActions(context, {
    leave: (next) => pane.leave(next),
    onAdded: showRecord,
    onUndone: returnToGrid,
  });
  const count = h('span', { class: 'count' });
  const tables = h('nav', { class: 'tables', 'aria-label': 'Tables' });
  const toolbar = h('div', { class: 'toolbar' }, search, count);
  const list = h('div', { class: 'list' }, toolbar, grid.element, actions.element);
  const pane: RecordPane = new RecordPane(context, {
    list,
    follow,
    onOpened: refresh,
    onClosed: returnToGrid,
  });

  function returnToGrid(): void {
    grid.element.focus();
    refresh();
  }

  function open(entry: Entry, how: Opening): void {
    // Opening the open record again would drop its edits.
    if (entry.id === pane.id) return pane.enter(how);
    pane.leave(() => pane.open(source!, entry, how));
  }

  function showTable(name: string): void {
    source = sourceOf(server, name);
    search.value = '';
    grid.unsort();
    pane.drop();
    refresh();
    grid.reveal(undefined);
  }

  function showRecord(id: string): void {
    search.value = '';
    pane.drop();
    refresh();
    const entry = source?.table.store.get(id);
    grid.reveal(entry);
    if (entry) pane.open(source!, entry, { takeFocus: true });
  }

  function follow(table: string, id: string): void {
    pane.leave(() => {
      showTable(table);
      showRecord(id);
    });
  }

  function tableButton(name: string): HTMLElement {
    const element = cached(tableButtons, name, () => {
      const made = button('', () => pane.leave(() => showTable(name)));
      made.append(h('span', {}, name), ' ', h('span', { class: 'quiet' }));
      return made;
    });
    setText(element.lastElementChild!, server.db.table(name)!.size.toLocaleString('en'));
    element.setAttribute('aria-current', String(name === source?.name));
    return element;
  }

  function refresh(): void {
    const names = tableNames(server.db).sort();
    // An import or a reset may have dropped the table.
    if (source && source.table !== server.db.table(source.name)) {
      source = undefined;
      pane.drop();
    }
    source ??= sourceOf(server, names[0] ?? '');
    syncChildren(tables, names.map(tableButton));
    actions.element.hidden = !source;
    if (!source) return grid.show([], [], 'There are no tables. Define a model or a factory.');

    const all = [...source.table.store.entries.values()];
    columns = columnNames(source, all).slice(0, MOST_COLUMNS);
    actions.refresh(source);
    pane.refresh();
    const matches = wordSearch(search.value);
    const shown = matches
      ? all.filter(({ row }) => matches(Object.values(row).map(valueText).join('\n')))
      : all;
    const part = matches ? `${shown.length.toLocaleString('en')} of ` : '';
    setText(count, part + counted(all.length, 'record'));
    const note = all.length ? 'No record matches.' : 'This table is empty.';
    grid.show(sizedColumns(source, columns, all), shown, note);
  }

  const split = h('div', { class: 'split' }, list);
  return { element: h('div', { class: 'data' }, tables, split), refresh };
}
