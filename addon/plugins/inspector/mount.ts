import type { RecordedRequest } from '../../routing/types';
import { plugInto, type AnyServer, type PluginHost } from '../../server/plugin-host';
import { fail } from '../../support/errors';
import { addStyles } from './dom';
import { createLauncher } from './launcher';
import { createPanel, type Panel } from './panel';
import { resumeScenario } from './seeding';
import { Steering } from './steering';
import { noteSeeds } from './storage';
import { LAUNCHER_STYLES } from './styles/launcher';
import { PANEL_STYLES } from './styles/panel';
import { recall, remember } from './tab-memory';
import type { Session } from './view';

/** Typing and clicking in the panel must not set off the app's shortcuts or close its menus. */
const PRIVATE_EVENTS = ['keydown', 'keyup', 'keypress', 'click', 'mousedown', 'pointerdown'];

const mounted = new WeakMap<object, () => void>();

function mount(host: PluginHost): () => void {
  const { server } = host;
  const element = document.createElement('morgana-inspector');
  const root = element.attachShadow({ mode: 'open' });
  const letThrough = new WeakSet<RecordedRequest>();
  const session: Session = {
    host,
    server,
    steering: new Steering(host, () => launcher.refresh()),
    deletions: [],
    isUnhandled: (request) => request.outcome === 'unhandled' || letThrough.has(request),
  };
  const launcher = createLauncher(session, () => open().focus());
  const alert = (): void => launcher.element.classList.add('alert');
  let panel: Panel | undefined;
  let stopPanel: (() => void) | undefined;

  // Until it is opened the panel is not built, and while closed it hears of nothing.
  function open(view?: string): Panel {
    if (!panel) addStyles(root, PANEL_STYLES);
    panel ??= createPanel(session, close);
    launcher.element.replaceWith(panel.element);
    stopPanel = panel.start(view);
    return panel;
  }

  function close(): void {
    stopPanel?.();
    remember(host, 'view', undefined);
    panel!.element.replaceWith(launcher.element);
    launcher.refresh();
    launcher.element.classList.remove('alert');
    launcher.element.focus();
  }

  const stops = [
    host.on('shutdown', unmount),
    host.on('request', () => session.steering.apply()),
    host.on('unhandled', (request) => {
      letThrough.add(request);
      alert();
    }),
    host.on('end', (request) => {
      // The contract's own listener may come after this one.
      queueMicrotask(() => request.violations?.length && alert());
    }),
  ];

  function unmount(): void {
    if (mounted.get(server) === unmount) mounted.delete(server);
    for (const stop of [...stops, stopPanel]) stop?.();
    element.remove();
  }

  for (const name of PRIVATE_EVENTS) root.addEventListener(name, (e) => e.stopPropagation());
  addStyles(root, LAUNCHER_STYLES);
  root.append(launcher.element);
  (document.body ?? document.documentElement).append(element);

  noteSeeds(host, host.persister?.seeds);
  const problem = resumeScenario(host);
  session.steering.apply();
  launcher.refresh();
  const view = recall(host, 'view');
  if (problem) open('Server').tell(problem, { isError: true });
  else if (view) open(view);
  return unmount;
}

/**
 * Puts the inspector's button on the page, and returns the function that removes it. It also goes
 * when the server shuts down. Where there is no page, as in server-side rendering, it does nothing.
 */
export function mountInspector(server: AnyServer): () => void {
  const host = plugInto(server, 'mountInspector()');
  if (!host.isRunning) fail('shut-down', 'mountInspector() was given a server that is shut down.');
  if (typeof document === 'undefined') return () => {};
  if (!mounted.has(server)) mounted.set(server, mount(host));
  return mounted.get(server)!;
}
