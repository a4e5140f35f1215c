import { cached } from '../../support/objects';
import { dataView } from './data-view';
import { button, h, syncChildren } from './dom';
import { askOver } from './question';
import { resizeHandles } from './resize';
import { requestsView } from './requests-view';
import { routesView } from './routes-view';
import { seedsNotice } from './seeds-notice';
import { serverView } from './server-view';
import { socketsView } from './sockets-view';
import { tabList } from './tab-list';
import { remember } from './tab-memory';
import { messageOf } from './text';
import type { Context, Session, View } from './view';

const VIEWS = {
  Requests: requestsView,
  Data: dataView,
  Routes: routesView,
  Sockets: socketsView,
  Server: serverView,
};

type ViewName = keyof typeof VIEWS;

const NAMES = Object.keys(VIEWS) as ViewName[];

export interface Panel {
  element: HTMLElement;
  /** Starts following the server. Returns the function that stops. */
  start(view?: string): () => void;
  focus(): void;
  tell: Context['tell'];
}

export function createPanel(session: Session, close: () => void): Panel {
  const { host, server } = session;
  const views = new Map<ViewName, View>();
  const toldWarnings = new Set<string>();
  let current: ViewName = 'Requests';
  let frame = 0;

  const status = h('footer', { role: 'status' });
  const context: Context = {
    ...session,
    ask: (question) => askOver(element, question),
    tell(message, { isError } = { isError: false }) {
      status.textContent = message;
      status.classList.toggle('problem', isError);
      schedule();
    },
    attempt(work) {
      try {
        context.tell(work());
      } catch (error) {
        context.tell(messageOf(error), { isError: true });
      }
    },
  };

  const tabs = tabList(NAMES, show);
  const notice = seedsNotice(context, tabs.focus);
  const body = h('div', { role: 'tabpanel', id: 'view' });
  const enlarge = button(
    '⤢',
    () => enlarge.setAttribute('aria-pressed', String(element.classList.toggle('large'))),
    { class: 'icon enlarge', 'aria-label': 'Fill the window', 'aria-pressed': 'false' },
  );
  const element = h(
    'section',
    {
      class: 'panel',
      role: 'dialog',
      'aria-label': 'Morgana inspector',
      tabindex: -1,
      onkeydown: closeOnEscape,
    },
    h(
      'header',
      {},
      h('h1', {}, 'Morgana'),
      tabs.element,
      enlarge,
      button('×', close, { class: 'icon', 'aria-label': 'Close inspector' }),
    ),
    notice.element,
    body,
    status,
  );
  element.prepend(
    ...resizeHandles(host, element, () => enlarge.setAttribute('aria-pressed', 'false')),
  );

  function closeOnEscape(event: KeyboardEvent): void {
    // In a search box, Escape first clears the text.
    const isClearing = (event.target as Element).matches('[type=search]:not(:placeholder-shown)');
    if (event.key === 'Escape' && !isClearing && !event.isComposing) close();
  }

  function show(name: ViewName): void {
    current = name;
    remember(host, 'view', name);
    body.setAttribute('aria-labelledby', `tab-${name}`);
    syncChildren(body, [cached(views, name, () => VIEWS[name](context)).element]);
    status.textContent = '';
    refresh();
  }

  function refresh(): void {
    const { channels, connections } = host.live;
    const hasSockets = current === 'Sockets' || channels.length + connections.length > 0;
    tabs.show(current, hasSockets ? NAMES : NAMES.filter((name) => name !== 'Sockets'));
    views.get(current)!.refresh();
    notice.refresh();
    for (const warning of host.persister?.warnings ?? []) {
      if (!toldWarnings.has(warning)) context.tell(warning, { isError: true });
      toldWarnings.add(warning);
    }
  }

  function schedule(): void {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      if (element.isConnected) refresh();
    });
  }

  function start(view?: string): () => void {
    const stops = [
      host.on('request', schedule),
      host.on('end', schedule),
      server.db.onChange(schedule),
      host.on('activity', schedule),
    ];
    show(NAMES.find((name) => name === view) ?? current);
    return () => stops.forEach((stop) => stop());
  }

  return { element, start, focus: tabs.focus, tell: context.tell };
}
