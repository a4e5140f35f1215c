import type { Entry, Row } from '../db/entry';
import { cached } from '../support/objects';
import { button, detailPane, h, hasFocus, searchBox, setText, syncChildren } from './dom';
import { Grid, type Opening } from './grid';
import { recordForm, type RecordForm } from './record-form';
import { sourceOf, type Source } from './records';
import { cell, columnNames, linkList, sizedColumns } from './table-layout';
import { counted, valueText, wordSearch } from './text';
import type { Context, View } from './view';

/** The record's form has the rest. */
const MOST_COLUMNS = 30;

export function dataView(context: Context): View {
  const { server } = context;
  const tableButtons = new Map<string, HTMLElement>();
  let source: Source | undefined;
  let columns: string[] = [];
  let opened: { id: string; row: Row; form: RecordForm; pane: HTMLElement } | undefined;

  const grid = new Grid<Entry>({
    label: 'Records',
    cells: ({ row }) =>
      columns.slice(0, MOST_COLUMNS).map((column) => cell(source!, row, column, follow)),
    isOpen: ({ id }) => id === opened?.id,
    open,
  });
  const search = searchBox('Search records', () => {
    refresh();
    grid.reveal(undefined);
  });
  const count = h('span', { class: 'count' });
  const tables = h('nav', { class: 'tables', 'aria-label': 'Tables' });
  const toolbar = h('div', { class: 'toolbar' }, search, count);
  const list = h('div', { class: 'list' }, toolbar, grid.element);
  const split = h('div', { class: 'split' }, list);

  function choose(name: string): void {
    source = sourceOf(server, name);
    search.value = '';
    dropPane();
    refresh();
    grid.reveal(undefined);
  }

  function follow(table: string, id: string): void {
    choose(table);
    const entry = source?.table.store.get(id);
    grid.reveal(entry);
    if (entry) open(entry, { takeFocus: true });
  }

  function open(entry: Entry, { takeFocus }: Opening): void {
    const { id, row } = entry;
    const shown = source!;
    const form = recordForm(context, {
      source: shown,
      entry,
      columns,
      links: (column) => linkList(shown, row, column, follow),
      done() {
        const saved = shown.table.store.get(id);
        if (saved) open(saved, { takeFocus: true });
        else close();
      },
    });
    const pane = detailPane(`${shown.type?.name ?? shown.name} ${id}`, close, form.element);
    dropPane();
    opened = { id, row, form, pane };
    split.append(pane);
    if (takeFocus || !list.offsetWidth) pane.focus();
    refresh();
  }

  function dropPane(): void {
    opened?.pane.remove();
    opened = undefined;
  }

  function close(): void {
    dropPane();
    grid.element.focus();
    refresh();
  }

  function tableButton(name: string): HTMLElement {
    const element = cached(tableButtons, name, () => {
      const made = button('', () => choose(name));
      made.append(h('span', {}, name), ' ', h('span', { class: 'quiet' }));
      return made;
    });
    setText(element.lastElementChild!, server.db.table(name)!.size.toLocaleString('en'));
    element.setAttribute('aria-current', String(name === source?.name));
    return element;
  }

  /** Follows the app's writes to the open record, but never takes away what is being typed. */
  function refreshPane(): void {
    if (!opened || opened.form.isChanged()) return;
    const entry = source!.table.store.get(opened.id);
    if (!entry) return hasFocus(opened.pane) ? close() : dropPane();
    if (entry.row !== opened.row && !hasFocus(opened.form.element)) {
      open(entry, { takeFocus: hasFocus(opened.pane) });
    }
  }

  function refresh(): void {
    const names = server.db._tableNames().sort();
    source ??= sourceOf(server, names[0] ?? '');
    syncChildren(tables, names.map(tableButton));
    if (!source) return grid.show([], [], 'There are no tables. Define a model or a factory.');

    const all = [...source.table.store.entries.values()];
    columns = columnNames(source, all);
    refreshPane();
    const matches = wordSearch(search.value);
    const shown = matches
      ? all.filter(({ row }) => matches(Object.values(row).map(valueText).join('\n')))
      : all;
    const part = matches ? `${shown.length.toLocaleString('en')} of ` : '';
    setText(count, part + counted(all.length, 'record'));
    const note = all.length ? 'No record matches.' : 'This table is empty.';
    grid.show(sizedColumns(source, columns.slice(0, MOST_COLUMNS), all), shown, note);
  }

  return { element: h('div', { class: 'data' }, tables, split), refresh };
}
