import { appKey } from '../persistence/settings';
import type { Server } from '../server/server';

/** What this browser tab remembers of the inspector across a reload. Tests remember nothing. */
type Memory = 'view' | 'scenario';

const keyOf = (server: Server, name: Memory): string => `${appKey(server._config)}:${name}`;

export function recall(server: Server, name: Memory): string | undefined {
  try {
    return (!server.isTest() && sessionStorage.getItem(keyOf(server, name))) || undefined;
  } catch {
    return undefined;
  }
}

export function remember(server: Server, name: Memory, value: string | undefined): void {
  if (server.isTest()) return;
  try {
    if (value) sessionStorage.setItem(keyOf(server, name), value);
    else sessionStorage.removeItem(keyOf(server, name));
  } catch {
    // With the storage blocked, the choice lasts until the reload.
  }
}
