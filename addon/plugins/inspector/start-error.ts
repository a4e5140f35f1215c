import { addStyles, button, h } from './dom';
import { URL_PARAMETER } from './seeding';
import { LAUNCHER_STYLES } from './styles/launcher';
import { PANEL_STYLES } from './styles/panel';
import { messageOf } from './text';

/** Shows why a server did not start, on a page that would otherwise stay blank. */
export function showStartError(error: unknown): void {
  if (typeof document === 'undefined') return;
  const host = document.createElement('morgana-start-error');
  const root = host.attachShadow({ mode: 'open' });
  const url = new URL(location.href);
  const scenario = url.searchParams.get(URL_PARAMETER);
  const stack = error instanceof Error && error.stack;

  function startWithoutScenario(): void {
    url.searchParams.delete(URL_PARAMETER);
    location.assign(url);
  }

  addStyles(root, LAUNCHER_STYLES + PANEL_STYLES);
  root.append(
    h(
      'section',
      { class: 'panel start-error', role: 'alert' },
      h(
        'header',
        {},
        h('h2', {}, 'The mock server did not start'),
        button('×', () => host.remove(), { class: 'icon', 'aria-label': 'Close' }),
      ),
      h(
        'div',
        { class: 'content' },
        h('div', { class: 'callout' }, h('p', {}, messageOf(error))),
        h(
          'div',
          { class: 'controls' },
          button('Reload page', () => location.reload()),
          scenario && button(`Start without the scenario "${scenario}"`, startWithoutScenario),
        ),
        stack && h('pre', {}, stack),
      ),
    ),
  );
  (document.body ?? document.documentElement).append(host);
}
