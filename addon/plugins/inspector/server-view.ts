import { fail } from '../../support/errors';
import { dataSetting, setAsideList } from './data-settings';
import { button, h, hasFocus, select } from './dom';
import { ownScenario, switchScenario } from './seeding';
import { setting } from './setting';
import { hasUnkeptChanges, turnPersistenceOff, turnPersistenceOn } from './storage';
import type { Context, View } from './view';

const LONGEST_LATENCY = 60_000;

function scenarioSetting({ host, server, deletions, attempt, ask }: Context): View {
  const names = server.scenarioNames.map((name): [string, string] => [name, name]);
  if (!ownScenario(host)) names.unshift(['', 'None']);
  const picker = select('Scenario', names, () => {});
  const load = (): void =>
    attempt(() => {
      switchScenario(host, picker.value);
      deletions.length = 0;
      return `Switched to ${picker.value || 'no scenario'}. The app shows it when it next fetches.`;
    });
  // Not on change, because the arrow keys would load every scenario on the way.
  const press = (): void => {
    if (!hasUnkeptChanges(host)) return load();
    const text = 'The data has changed since it was seeded, and switching discards the changes.';
    ask({ text, yes: 'Discard changes', no: 'Cancel', onYes: load });
  };
  let shown: string | undefined;
  return {
    element: setting(
      'Scenario',
      'Replaces the data, and lasts across reloads in this tab.',
      picker,
      button('Switch', press),
      button('Reload page', () => location.reload()),
    ),
    refresh() {
      const current = host.startingScenario ?? '';
      if (shown !== current) picker.value = current;
      shown = current;
    },
  };
}

function latencySetting({ server, attempt }: Context): View {
  const onchange = (): void =>
    attempt(() => {
      if (!input.checkValidity()) {
        fail('bad-option', `Latency is a whole number from 0 to ${LONGEST_LATENCY} ms.`);
      }
      server.timing = input.valueAsNumber;
      return `Responses now take ${server.timing} ms.`;
    });
  const limits = { min: 0, max: LONGEST_LATENCY, required: true };
  const input = h('input', { type: 'number', 'aria-label': 'Latency in ms', ...limits, onchange });
  return {
    element: setting('Latency', 'For every route without a timing of its own.', input, 'ms'),
    refresh() {
      if (!hasFocus(input))
        input.value = typeof server.timing === 'number' ? `${server.timing}` : '';
    },
  };
}

function persistenceSetting({ host, server, attempt }: Context): View {
  const onchange = (): void =>
    attempt(() => {
      if (!toggle.checked) {
        turnPersistenceOff(host);
        return 'A reload now starts from the seeds.';
      }
      const aside = turnPersistenceOn(host);
      return `The data now survives a reload.${aside ? ' Older stored data is set aside.' : ''}`;
    });
  const toggle = h('input', {
    type: 'checkbox',
    role: 'switch',
    'aria-label': 'Keep data across reloads',
    disabled: server.isTest(),
    onchange,
  });
  const hint = server.isTest() ? 'Never on in tests.' : 'In localStorage, for each scenario.';
  return {
    element: setting('Keep data across reloads', hint, toggle),
    refresh: () => {
      toggle.checked = Boolean(host.persister);
    },
  };
}

export function serverView(context: Context): View {
  const parts = [
    scenarioSetting,
    latencySetting,
    persistenceSetting,
    dataSetting,
    setAsideList,
  ].map((make) => make(context));
  return {
    element: h('div', { class: 'scroll settings' }, ...parts.map((part) => part.element)),
    refresh: () => parts.forEach((part) => part.refresh()),
  };
}
