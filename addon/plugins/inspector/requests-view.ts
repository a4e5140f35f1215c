import { toHar } from '../recordings/to-har';
import type { RecordedRequest } from '../../routing/types';
import { fail } from '../../support/errors';
import { button, detailPane, download, h, hasFocus, searchBox, select, setText } from './dom';
import { Grid, type Opening } from './grid';
import { requestDetail } from './request-detail';
import {
  cellsOf,
  COLUMNS,
  KINDS,
  isOfKind,
  needsAttention,
  searchText,
  sortValue,
} from './request-row';
import { clipped, counted, wordSearch } from './text';
import type { Context, View } from './view';

function harButton({ host, attempt }: Context): HTMLElement {
  const save = (): void =>
    attempt(() => {
      const har = toHar(host.server);
      const { length } = har.log.entries;
      if (length === 0) {
        fail(
          'bad-data',
          'Nothing to save: a HAR holds the real answers to passed-through requests.',
        );
      }
      download(host.options.persistKey ?? 'morgana', 'har', `${JSON.stringify(har, null, 2)}\n`);
      return `Saved ${counted(length, 'request')}, without cookies and authorization.`;
    });
  return button('Save HAR', save, { title: 'Save the requests that went to the real network' });
}

export function requestsView(context: Context): View {
  const { host } = context;
  // Clearing only hides: `server.requests` belongs to the app's tests.
  const cleared = new WeakSet<RecordedRequest>();
  let opened: { request: RecordedRequest; outcome: string; pane: HTMLElement } | undefined;

  const grid = new Grid<RecordedRequest>({
    label: 'Requests',
    cells: (request) => cellsOf(context, request),
    sortValue,
    rowClass: (request) => (needsAttention(context, request) ? 'alert' : ''),
    isOpen: (request) => request === opened?.request,
    open,
  });
  const filter = searchBox('Filter requests', refresh);
  const kind = select('Show', KINDS, refresh);
  const count = h('span', { class: 'count' });
  const list = h(
    'div',
    { class: 'list' },
    h('div', { class: 'toolbar' }, filter, kind, button('Clear', clear), harButton(context), count),
    grid.element,
  );
  const element = h('div', { class: 'split requests' }, list);

  function open(request: RecordedRequest, { takeFocus }: Opening): void {
    const title = `${request.method} ${clipped(request.url, 2000)}`;
    const pane = detailPane(title, close, ...requestDetail(context, request));
    opened?.pane.remove();
    opened = { request, outcome: request.outcome, pane };
    element.append(pane);
    if (takeFocus || !list.offsetWidth) pane.focus();
    refresh();
  }

  function close(): void {
    opened?.pane.remove();
    opened = undefined;
    grid.element.focus();
    refresh();
  }

  function clear(): void {
    for (const request of host.requests) cleared.add(request);
    close();
  }

  function refresh(): void {
    if (opened && opened.outcome !== opened.request.outcome) {
      return open(opened.request, { takeFocus: hasFocus(opened.pane) });
    }
    const matches = wordSearch(filter.value);
    const all = host.requests.filter((request) => !cleared.has(request));
    const shown = all.filter(
      (request) =>
        isOfKind(context, request, kind.value) && (matches?.(searchText(request)) ?? true),
    );
    const part = shown.length < all.length ? `${shown.length} of ` : '';
    setText(count, part + counted(all.length, 'request'));
    const note = all.length ? 'No request matches.' : 'Requests appear here as the app sends them.';
    grid.show(COLUMNS, shown.reverse(), note);
  }

  return { element, refresh };
}
