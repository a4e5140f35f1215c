import type { Route } from '../routing/route';
import { h, searchBox, select, setText, syncChildren } from './dom';
import { counted, wordSearch } from './text';
import type { Context, View } from './view';

const STATUSES = [400, 401, 403, 404, 422, 429, 500, 503];
const DELAYS = [1, 3, 10];

/** The routes whose failure was chosen here. Any other failing route stands in for the real one. */
const steered = new WeakSet<Route>();

interface RouteRow {
  element: HTMLElement;
  refresh(): void;
}

function answerOf({ failure }: Route): string {
  if (!failure) return 'normal';
  return failure.network ? 'offline' : String(failure.status ?? 500);
}

function routeRow({ server }: Context, route: Route, changed: () => void): RouteRow {
  const name = `${route.method} ${route.path}`;
  if (!route.failure) steered.add(route);

  function setAnswer(choice: string): void {
    if (choice === 'offline') route.failure = { network: true };
    else if (choice !== 'normal') route.failure = { status: Number(choice) };
    else if (steered.has(route)) route.failure = undefined;
    else server._pipeline.router.remove(route);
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
      route.timing = choice ? Number(choice) : undefined;
      changed();
    },
  );
  const hits = h('td', { class: 'hits' });
  const element = h(
    'tr',
    {},
    h('td', {}, h('b', {}, route.method)),
    h('td', { class: 'path' }, route.path),
    hits,
    h('td', { class: 'answer' }, answer),
    h('td', { class: 'delay' }, delay),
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
  const rows = new WeakMap<Route, RouteRow>();
  const filter = searchBox('Filter routes', refresh);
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

  function rowOf(route: Route): HTMLElement {
    if (!rows.has(route)) rows.set(route, routeRow(context, route, refresh));
    const row = rows.get(route)!;
    row.refresh();
    return row.element;
  }

  function refresh(): void {
    const current = context.server._pipeline.router.current();
    const all = current.filter((route) => !route.passthrough);
    const passed = new Set(current.filter((route) => route.passthrough).map(({ path }) => path));
    const matches = wordSearch(filter.value);
    const shown = all.filter((route) => matches?.(`${route.method} ${route.path}`) ?? true);
    syncChildren(body, shown.map(rowOf));
    setText(count, (matches ? `${shown.length} of ` : '') + counted(all.length, 'route'));
    const passing = passed.size ? `Let through to the network: ${[...passed].join(', ')}` : '';
    const whyEmpty = all.length ? 'No route matches.' : 'No routes.';
    setText(note, shown.length ? passing : whyEmpty);
  }

  const toolbar = h('div', { class: 'toolbar' }, filter, count);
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
