import { appKey } from '../../persistence/settings';
import type { Server } from '../../server/server';
import type { Attrs } from '../../support/objects';

/** What this browser tab remembers of the inspector across a reload. Tests remember nothing. */
type Memory = 'view' | 'scenario' | 'routes' | 'size';

const keyOf = (server: Server, name: Memory): string => `${appKey(server._config)}:${name}`;

export function recall(server: Server, name: Memory): string | undefined {
  try {
    return (!server.isTest() && sessionStorage.getItem(keyOf(server, name))) || undefined;
  } catch {
    return undefined;
  }
}

/** What was remembered as JSON, or an empty object. */
export function recallObject(server: Server, name: Memory): Attrs {
  try {
    return Object(JSON.parse(recall(server, name) ?? '{}')) as Attrs;
  } catch {
    return {};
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
