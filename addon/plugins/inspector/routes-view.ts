import type { Failure } from '../../routing/types';
import type { ServedRoute } from '../../server/plugin-host';
import { SOCKET_METHOD } from '../../sockets/hub';
import { button, h, searchBox, select, setText, syncChildren } from './dom';
import { routeName } from './steering';
import { counted, wordSearch } from './text';
import type { Context, View } from './view';

const STATUSES = [400, 401, 403, 404, 422, 429, 500, 503];
const DELAYS = [1, 3, 10];

function answerOf({ failure }: ServedRoute): string {
  if (!failure) return 'normal';
  return failure.network ? 'offline' : String(failure.status ?? 500);
}

function failureFor(answer: string): Failure | undefined {
  if (answer === 'normal') return undefined;
  return answer === 'offline' ? { network: true } : { status: Number(answer) };
}

function routeRow({ steering }: Context, route: ServedRoute, changed: () => void): View {
  const name = routeName(route);

  function setAnswer(choice: string): void {
    steering.setFailure(name, failureFor(choice));
    changed();
  }

  const statuses = new Set([...STATUSES, route.failure?.status ?? 500]);
  const answer = select(
    `Answer of ${name}`,
    [
      ['normal', 'Normal'],
      ['offline', 'Offline'],
      ...Array.from(statuses, (code): [string, string] => [`${code}`, `Fail: ${code}`]),
    ],
    setAnswer,
  );
  const delay = select(
    `Delay of ${name}`,
    [['', 'Usual'], ...DELAYS.map((s): [string, string] => [`${s * 1000}`, `Slow: ${s} s`])],
    (choice) => {
      steering.setDelay(name, choice ? Number(choice) : undefined);
      changed();
    },
  );
  // A socket has no answer to fail or delay. The Sockets tab can drop one.
  const isSteerable = route.method !== SOCKET_METHOD;
  const hits = h('td', { class: 'hits' });
  const element = h(
    'tr',
    {},
    h('td', {}, h('b', {}, route.method)),
    h('td', { class: 'path' }, route.path),
    hits,
    h('td', { class: 'answer' }, isSteerable && answer),
    h('td', { class: 'delay' }, isSteerable && delay),
  );

  function refresh(): void {
    setText(hits, String(route.numberOfCalls));
    const show = (control: HTMLSelectElement, value: string): void => {
      if (control.value !== value) control.value = value;
      control.classList.toggle('changed', control.selectedIndex > 0);
    };
    show(answer, answerOf(route));
    show(delay, String(route.timing ?? ''));
  }

  return { element, refresh };
}

export function routesView(context: Context): View {
  const rows = new WeakMap<ServedRoute, View>();
  const filter = searchBox('Filter routes', refresh);
  const restore = button('Restore all', () => {
    context.steering.clear();
    filter.focus();
    refresh();
  });
  const count = h('span', { class: 'count' });
  const body = h('tbody');
  const note = h('p', { class: 'empty' });
  const titles = ['Method', 'Path', 'Hits', 'Answer', 'Delay'].map((title) => h('th', {}, title));
  const table = h(
    'table',
    { 'aria-label': 'Routes' },
    h('thead', {}, h('tr', {}, ...titles)),
    body,
  );

  function rowOf(route: ServedRoute): HTMLElement {
    if (!rows.has(route)) rows.set(route, routeRow(context, route, refresh));
    const row = rows.get(route)!;
    row.refresh();
    return row.element;
  }

  function refresh(): void {
    context.steering.apply();
    const { failing, slow } = context.steering.counts;
    restore.hidden = failing + slow === 0;
    const current = context.host.routes({ current: true });
    const all = current.filter((route) => !route.passthrough);
    const passed = new Set(current.filter((route) => route.passthrough).map(({ path }) => path));
    const matches = wordSearch(filter.value);
    const shown = all.filter((route) => matches?.(routeName(route)) ?? true);
    syncChildren(body, shown.map(rowOf));
    setText(count, (matches ? `${shown.length} of ` : '') + counted(all.length, 'route'));
    const passing = passed.size ? `Let through to the network: ${[...passed].join(', ')}` : '';
    const whyEmpty = all.length ? 'No route matches.' : 'No routes.';
    setText(note, shown.length ? passing : whyEmpty);
  }

  const toolbar = h('div', { class: 'toolbar' }, filter, restore, count);
  return {
    element: h(
      'div',
      { class: 'list routes' },
      toolbar,
      h('div', { class: 'scroll' }, table, note),
    ),
    refresh,
  };
}
