import { decode, encode, type SeedStamp } from '../../persistence/format';
import { setAside } from '../../persistence/persister';
import { hashRecords, stampSeeds } from '../../persistence/seed-stamp';
import { appKey, dataKey } from '../../persistence/settings';
import type { PluginHost } from '../../server/plugin-host';

/** The key that the next start will read, whatever has been loaded on top since. */
const keyOf = (host: PluginHost): string => dataKey(host.options, host.startingScenario);

const seedStamps = new WeakMap<PluginHost, SeedStamp>();

/** Call it after each seeding, since the records may have changed when the stamp is needed. */
export function noteSeeds(host: PluginHost, stamp = stampSeeds(host.server, host.options)): void {
  seedStamps.set(host, stamp);
}

/** Whether there is data that neither the seeds nor the storage would bring back. */
export function hasUnkeptChanges(host: PluginHost): boolean {
  return !host.persister && hashRecords(host.server) !== seedStamps.get(host)?.records;
}

export function startKeeping(host: PluginHost): void {
  host.persist(true, seedStamps.get(host));
}

function storeSwitch({ options }: PluginHost, position: 'on' | 'off'): void {
  const configured = options.persist ? 'on' : 'off';
  if (position === configured) localStorage.removeItem(appKey(options));
  else localStorage.setItem(appKey(options), `${options.persist}`);
}

function isStored(host: PluginHost): boolean {
  try {
    const { tables, sequences } = decode(localStorage.getItem(keyOf(host)) ?? '');
    return encode({ tables, sequences }) === encode(host.server.snapshot());
  } catch {
    return false;
  }
}

/** Starts from the data on screen. Returns the key of other data that had to make room. */
export function turnPersistenceOn(host: PluginHost): string | undefined {
  const key = keyOf(host);
  const stored = localStorage.getItem(key);
  const aside = stored === null || isStored(host) ? undefined : setAside(key, stored);
  localStorage.removeItem(key);
  storeSwitch(host, 'on');
  startKeeping(host);
  return aside;
}

export function turnPersistenceOff(host: PluginHost): void {
  host.persist(false);
  // Anything else under the key exists nowhere but there.
  if (isStored(host)) localStorage.removeItem(keyOf(host));
  storeSwitch(host, 'off');
}

/** Stores `text` beside the current scenario's data, and returns its key. */
export const setTextAside = (host: PluginHost, text: string): string => setAside(keyOf(host), text);

/** The keys of everything that this app has set aside. */
export function setAsideKeys(host: PluginHost): string[] {
  const prefix = `${appKey(host.options)}:`;
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix) && /:set-aside:\d+$/.test(key))
      .sort();
  } catch {
    return [];
  }
}
