import { fail } from '../support/errors';
import { cached } from '../support/objects';
import { button, confirmButton, h, hasFocus, select, syncChildren, type Child } from './dom';
import { ownScenario, reseed, switchScenario } from './seeding';
import { setAsideKeys, turnPersistenceOff, turnPersistenceOn } from './storage';
import { counted, messageOf } from './text';
import { exportData, importData } from './transfer';
import type { Context, View } from './view';

const LONGEST_LATENCY = 60_000;

function setting(title: string, hint: string, ...controls: Child[]): HTMLElement {
  const about = h('div', {}, h('h3', {}, title), h('p', { class: 'quiet' }, hint));
  return h('div', { class: 'setting' }, about, h('div', { class: 'controls' }, ...controls));
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  h('a', { href, download: `${name.replace(/[^\w-]+/g, '-')}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function scenarioSetting({ server, attempt }: Context): View {
  const names = server.scenarioNames.map((name): [string, string] => [name, name]);
  if (!ownScenario(server)) names.unshift(['', 'None']);
  const picker = select('Scenario', names, () => {});
  // Not on change, because the arrow keys would load every scenario on the way.
  const load = (): void =>
    attempt(() => {
      switchScenario(server, picker.value);
      return `Switched to ${picker.value || 'no scenario'}. The app shows it when it next fetches.`;
    });
  let shown: string | undefined;
  return {
    element: setting(
      'Scenario',
      'Replaces the data, and lasts across reloads in this tab.',
      picker,
      button('Switch', load),
      button('Reload page', () => location.reload()),
    ),
    refresh() {
      const current = server._seeder.lastSeeding.scenario ?? '';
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

function persistenceSetting({ server, attempt }: Context): View {
  const onchange = (): void =>
    attempt(() => {
      if (!toggle.checked) {
        turnPersistenceOff(server);
        return 'A reload now starts from the seeds.';
      }
      const aside = turnPersistenceOn(server);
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
      toggle.checked = Boolean(server._persister);
    },
  };
}

function dataSetting({ server, attempt, tell }: Context): View {
  const save = (): void =>
    attempt(() => {
      const { text, lossy } = exportData(server);
      download(
        `${server._config.persistKey ?? 'morgana'}-${server.currentScenario ?? 'data'}`,
        text,
      );
      return `Exported.${lossy.length ? ` Only the JSON of ${lossy.join(', ')} is kept.` : ''}`;
    });
  const onchange = async (): Promise<void> => {
    const file = picker.files?.[0];
    if (!file) return;
    try {
      const count = importData(server, new Uint8Array(await file.arrayBuffer()));
      tell(`Imported ${counted(count, 'record')} from ${file.name}.`);
    } catch (error) {
      tell(`${file.name} was not imported. ${messageOf(error)}`, { isError: true });
    }
    // Or the same file, once corrected, could not be picked again.
    picker.value = '';
  };
  const picker = h('input', { type: 'file', accept: '.json', hidden: true, onchange });
  const reset = (): void =>
    attempt(() => {
      reseed(server);
      return 'The data is back to its seeds.';
    });
  return {
    element: setting(
      'Data',
      'An import replaces all of it. A reset runs the seeds again.',
      button('Export', save),
      button('Import', () => picker.click()),
      picker,
      confirmButton('Reset', 'Really reset?', reset),
    ),
    refresh() {},
  };
}

function setAsideList({ server, attempt }: Context): View {
  const element = h('div', { tabindex: -1 });
  const rows = new Map<string, HTMLElement>();
  const discard = (key: string): void =>
    attempt(() => {
      localStorage.removeItem(key);
      element.focus();
      return `Discarded ${key}.`;
    });
  const rowOf = (key: string): HTMLElement =>
    cached(rows, key, () =>
      setting(
        'Set aside',
        key,
        button('Download', () => download(key, localStorage.getItem(key) ?? '')),
        confirmButton('Discard', 'Really discard?', () => discard(key)),
      ),
    );
  return { element, refresh: () => syncChildren(element, setAsideKeys(server).map(rowOf)) };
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
