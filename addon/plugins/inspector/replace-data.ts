import type { Data } from '../../persistence/format';
import { loadData } from '../../persistence/load-data';
import { setTextAside } from './storage';
import { counted, messageOf } from './text';
import { countRecords, exportData } from './transfer';
import type { Context } from './view';

/** Asks, sets the present data aside, and puts `data` in its place. */
export function replaceData(context: Context, data: Data, from: string): void {
  const { host, server, deletions, ask, attempt } = context;
  const present = countRecords(server.snapshot());
  const incoming = `${counted(countRecords(data), 'record')} from ${from}`;

  const load = (): void =>
    attempt(() => {
      loadData(server, data);
      deletions.length = 0;
      return `Imported ${incoming}.`;
    });

  function setAsideAndLoad(): void {
    try {
      const isEmpty = countRecords(server.snapshot()) === 0;
      if (!isEmpty) setTextAside(host, exportData(host, 0).text);
    } catch (error) {
      const text = `The present data cannot be set aside, and would be lost. ${messageOf(error)}`;
      return ask({ text, yes: 'Replace anyway', no: 'Cancel', onYes: load });
    }
    load();
  }

  const promise = present > 0 ? ' The present data is set aside, and can be restored here.' : '';
  ask({
    text: `Replace the present ${counted(present, 'record')} with ${incoming}?${promise}`,
    yes: 'Replace data',
    no: 'Cancel',
    onYes: setAsideAndLoad,
  });
}
