import { decodeUnicode } from '../../support/decode-text';
import type { MorganaError } from '../../support/errors';
import { cached } from '../../support/objects';
import { button, confirmButton, download, h, syncChildren } from './dom';
import { replaceData } from './replace-data';
import { resetButton } from './seeds-notice';
import { setting } from './setting';
import { setAsideKeys } from './storage';
import { messageOf } from './text';
import { exportData, readImport, readOwnData } from './transfer';
import type { Context, View } from './view';

export function dataSetting(context: Context): View {
  const { host, server, attempt, tell } = context;
  const save = (): void =>
    attempt(() => {
      const { text, lossy } = exportData(host);
      const name = `${host.options.persistKey ?? 'morgana'}-${server.currentScenario ?? 'data'}`;
      download(name, 'json', text);
      return `Exported.${lossy.length ? ` Only the JSON of ${lossy.join(', ')} is kept.` : ''}`;
    });
  const secondChance = h('span', {});

  function importFile(bytes: Uint8Array, name: string): void {
    try {
      replaceData(context, readImport(server, bytes), name);
    } catch (error) {
      // An export can hold such links without saying so, and must still open.
      if ((error as MorganaError).code === 'one-sided-link') offerAsItIs(bytes, name);
      throw error;
    }
  }

  function offerAsItIs(bytes: Uint8Array, name: string): void {
    const importAsItIs = (): void => {
      replaceData(context, readOwnData(server, decodeUnicode(bytes, name)), name);
    };
    secondChance.append(button('Take the file as it is', importAsItIs));
  }

  const onchange = async (): Promise<void> => {
    const file = picker.files?.[0];
    if (!file) return;
    secondChance.replaceChildren();
    try {
      importFile(new Uint8Array(await file.arrayBuffer()), file.name);
    } catch (error) {
      tell(`${file.name} was not imported. ${messageOf(error)}`, { isError: true });
    }
    // Or the same file, once corrected, could not be picked again.
    picker.value = '';
  };
  const picker = h('input', { type: 'file', accept: '.json', hidden: true, onchange });
  return {
    element: setting(
      'Data',
      'An import replaces all of it. A reset runs the seeds again.',
      button('Export', save),
      button('Import', () => picker.click()),
      picker,
      secondChance,
      resetButton(context),
    ),
    refresh() {},
  };
}

export function setAsideList(context: Context): View {
  const { host, server, attempt, tell } = context;
  const element = h('div', { tabindex: -1 });
  const rows = new Map<string, HTMLElement>();
  const textAt = (key: string): string => localStorage.getItem(key) ?? '';

  function restore(key: string): void {
    try {
      replaceData(context, readOwnData(server, textAt(key)), key);
    } catch (error) {
      tell(`${key} was not restored. ${messageOf(error)}`, { isError: true });
    }
  }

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
        button('Restore', () => restore(key)),
        button('Download', () => download(key, 'json', textAt(key))),
        confirmButton('Discard', 'Really discard?', () => discard(key)),
      ),
    );
  return { element, refresh: () => syncChildren(element, setAsideKeys(host).map(rowOf)) };
}
