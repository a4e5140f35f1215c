import { decode, encode, type SeedStamp } from '../../persistence/format';
import { persist, setAside } from '../../persistence/persister';
import { hashRecords, stampSeeds } from '../../persistence/seed-stamp';
import { appKey, dataKey } from '../../persistence/settings';
import type { Server } from '../../server/server';

/** The key that the next start will read, whatever has been loaded on top since. */
const keyOf = (server: Server): string =>
  dataKey(server._config, server._seeder.lastSeeding.scenario);

const seedStamps = new WeakMap<Server, SeedStamp>();

/** Call it after each seeding, since the records may have changed when the stamp is needed. */
export function noteSeeds(server: Server, stamp = stampSeeds(server)): void {
  seedStamps.set(server, stamp);
}

/** Whether there is data that neither the seeds nor the storage would bring back. */
export function hasUnkeptChanges(server: Server): boolean {
  return !server._persister && hashRecords(server) !== seedStamps.get(server)?.records;
}

export function startKeeping(server: Server): void {
  server._persister = persist(server, keyOf(server), seedStamps.get(server));
}

export function stopKeeping(server: Server): void {
  server._persister?.stop();
  server._persister = undefined;
}

function storeSwitch({ _config: options }: Server, position: 'on' | 'off'): void {
  const configured = options.persist ? 'on' : 'off';
  if (position === configured) localStorage.removeItem(appKey(options));
  else localStorage.setItem(appKey(options), `${options.persist}`);
}

function isStored(server: Server): boolean {
  try {
    const { tables, sequences } = decode(localStorage.getItem(keyOf(server)) ?? '');
    return encode({ tables, sequences }) === encode(server.snapshot());
  } catch {
    return false;
  }
}

/** Starts from the data on screen. Returns the key of other data that had to make room. */
export function turnPersistenceOn(server: Server): string | undefined {
  const key = keyOf(server);
  const stored = localStorage.getItem(key);
  const aside = stored === null || isStored(server) ? undefined : setAside(key, stored);
  localStorage.removeItem(key);
  storeSwitch(server, 'on');
  startKeeping(server);
  return aside;
}

export function turnPersistenceOff(server: Server): void {
  stopKeeping(server);
  // Anything else under the key exists nowhere but there.
  if (isStored(server)) localStorage.removeItem(keyOf(server));
  storeSwitch(server, 'off');
}

/** Stores `text` beside the current scenario's data, and returns its key. */
export const setTextAside = (server: Server, text: string): string => setAside(keyOf(server), text);

/** The keys of everything that this app has set aside. */
export function setAsideKeys(server: Server): string[] {
  const prefix = `${appKey(server._config)}:`;
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix) && /:set-aside:\d+$/.test(key))
      .sort();
  } catch {
    return [];
  }
}
