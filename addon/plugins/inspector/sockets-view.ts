import type { Connection } from '../../sockets/connection';
import { connectionDetail, stateOf } from './connection-detail';
import { detailPane, h, searchBox, setText } from './dom';
import { Grid, type Opening } from './grid';
import { clipped, counted, wordSearch } from './text';
import type { Context, View } from './view';

const COLUMNS = [
  { title: 'State', width: '110px' },
  { title: 'Kind', width: '60px' },
  { title: 'URL', width: 'minmax(0, 1fr)' },
  { title: 'Frames', width: '76px' },
];

const TONES = { open: 'ok', closed: '', dropped: 'failed', refused: 'failed' };

function sortValue(connection: Connection, column: string): unknown {
  const { kind, url, frames } = connection;
  return { State: stateOf(connection), Kind: kind, URL: url, Frames: frames.length }[column];
}

export function socketsView(context: Context): View {
  let opened: { connection: Connection; detail: View; pane: HTMLElement } | undefined;

  const grid = new Grid<Connection>({
    label: 'Connections',
    cells: (connection) => [
      h('span', { class: `badge ${TONES[connection.state]}` }, stateOf(connection)),
      h('b', {}, connection.kind.toUpperCase()),
      clipped(connection.url, 300),
      h('span', { class: 'quiet' }, String(connection.frames.length)),
    ],
    sortValue,
    isOpen: (connection) => connection === opened?.connection,
    open,
  });
  const filter = searchBox('Filter connections', refresh);
  const count = h('span', { class: 'count' });
  const toolbar = h('div', { class: 'toolbar' }, filter, count);
  const list = h('div', { class: 'list' }, toolbar, grid.element);

  function open(connection: Connection, { takeFocus }: Opening): void {
    const detail = connectionDetail(context, connection);
    const pane = detailPane(clipped(connection.url, 2000), close, detail.element);
    opened?.pane.remove();
    opened = { connection, detail, pane };
    list.after(pane);
    if (takeFocus || !list.offsetWidth) pane.focus();
    refresh();
  }

  function close(): void {
    opened?.pane.remove();
    opened = undefined;
    grid.element.focus();
    refresh();
  }

  function refresh(): void {
    opened?.detail.refresh();
    const all = context.host.live.connections;
    const matches = wordSearch(filter.value);
    const shown = all.filter(
      (each) => matches?.(`${stateOf(each)} ${each.kind} ${each.url}`) ?? true,
    );
    setText(count, (matches ? `${shown.length} of ` : '') + counted(all.length, 'connection'));
    const note = all.length
      ? 'No connection matches.'
      : 'Connections appear as the app opens them.';
    grid.show(COLUMNS, shown.reverse(), note);
  }

  return { element: h('div', { class: 'split sockets' }, list), refresh };
}
