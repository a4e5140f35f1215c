import type { RecordedRequest } from '../routing/types';
import type { Server } from '../server/server';
import { fail } from '../support/errors';
import { button, h } from './dom';
import { createPanel, type Panel } from './panel';
import { resumeScenario } from './seeding';
import { LAUNCHER_STYLES, PANEL_STYLES } from './styles';
import { recall, remember } from './tab-memory';

/** Typing and clicking in the panel must not set off the app's shortcuts or close its menus. */
const PRIVATE_EVENTS = ['keydown', 'keyup', 'keypress', 'click', 'mousedown', 'pointerdown'];

const mounted = new WeakMap<object, () => void>();

function addStyles(root: ShadowRoot, css: string): void {
  if (!root.adoptedStyleSheets) return root.append(h('style', {}, css));
  // Unlike a style element, this is allowed under any Content Security Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

function mount(server: Server): () => void {
  const host = document.createElement('morgana-inspector');
  const root = host.attachShadow({ mode: 'open' });
  const launcher = button('M', () => open().focus(), {
    class: 'launcher',
    title: 'Open the Morgana inspector',
    'aria-label': 'Open the Morgana inspector',
    'aria-haspopup': 'dialog',
  });
  const letThrough = new WeakSet<RecordedRequest>();
  const isUnhandled = (request: RecordedRequest): boolean =>
    request.outcome === 'unhandled' || letThrough.has(request);
  let panel: Panel | undefined;
  let stopPanel: (() => void) | undefined;

  // Until it is opened the panel is not built, and while closed it hears of nothing.
  function open(view?: string): Panel {
    if (!panel) addStyles(root, PANEL_STYLES);
    panel ??= createPanel(server, isUnhandled, close);
    launcher.replaceWith(panel.element);
    stopPanel = panel.start(view);
    return panel;
  }

  function close(): void {
    stopPanel?.();
    remember(server, 'view', undefined);
    panel!.element.replaceWith(launcher);
    launcher.classList.remove('alert');
    launcher.focus();
  }

  const stops = [
    server.on('shutdown', unmount),
    server.on('unhandled', (request) => {
      letThrough.add(request);
      launcher.classList.add('alert');
    }),
  ];

  function unmount(): void {
    if (mounted.get(server) === unmount) mounted.delete(server);
    for (const stop of [...stops, stopPanel]) stop?.();
    host.remove();
  }

  for (const name of PRIVATE_EVENTS) root.addEventListener(name, (e) => e.stopPropagation());
  addStyles(root, LAUNCHER_STYLES);
  root.append(launcher);
  (document.body ?? document.documentElement).append(host);
  resumeScenario(server);
  const view = recall(server, 'view');
  if (view) open(view);
  return unmount;
}

/**
 * Puts the inspector's button on the page, and returns the function that removes it. It also goes
 * when the server shuts down. Where there is no page, as in server-side rendering, it does nothing.
 */
export function mountInspector(server: Pick<Server, 'handle' | 'shutdown'>): () => void {
  const pipeline = (server as Server | undefined)?._pipeline;
  if (!pipeline) fail('bad-server', 'mountInspector() needs the server that createServer returns.');
  if (!pipeline.running)
    fail('shut-down', 'mountInspector() was given a server that is shut down.');
  if (typeof document === 'undefined') return () => {};
  if (!mounted.has(server)) mounted.set(server, mount(server as Server));
  return mounted.get(server)!;
}
