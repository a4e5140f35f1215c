import { encode } from '../persistence/format';
import { keepData, setAside } from '../persistence/keep-data';
import { appKey, dataKey } from '../persistence/settings';
import type { Server } from '../server/server';

/** The key that the next start will read, whatever has been loaded on top since. */
const keyOf = (server: Server): string => dataKey(server._config, server._seeding.scenario);

export function startKeeping(server: Server): void {
  server._keeper = keepData(server, keyOf(server));
}

export function stopKeeping(server: Server): void {
  server._keeper?.stop();
  server._keeper = undefined;
}

function storeSwitch({ _config: options }: Server, isOn: boolean): void {
  if (isOn === !!options.persist) localStorage.removeItem(appKey(options));
  else localStorage.setItem(appKey(options), `${options.persist}`);
}

function isStored(server: Server): boolean {
  try {
    return localStorage.getItem(keyOf(server)) === encode(server.snapshot());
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
  storeSwitch(server, true);
  startKeeping(server);
  return aside;
}

export function turnPersistenceOff(server: Server): void {
  stopKeeping(server);
  // Anything else under the key exists nowhere but there.
  if (isStored(server)) localStorage.removeItem(keyOf(server));
  storeSwitch(server, false);
}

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
