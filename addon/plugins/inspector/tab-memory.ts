import { appKey } from '../../persistence/settings';
import type { PluginHost } from '../../server/plugin-host';
import type { Attrs } from '../../support/objects';

/** What this browser tab remembers of the inspector across a reload. Tests remember nothing. */
type Memory = 'view' | 'scenario' | 'routes' | 'size';

const keyOf = (host: PluginHost, name: Memory): string => `${appKey(host.options)}:${name}`;

export function recall(host: PluginHost, name: Memory): string | undefined {
  try {
    return (!host.server.isTest() && sessionStorage.getItem(keyOf(host, name))) || undefined;
  } catch {
    return undefined;
  }
}

/** What was remembered as JSON, or an empty object. */
export function recallObject(host: PluginHost, name: Memory): Attrs {
  try {
    return Object(JSON.parse(recall(host, name) ?? '{}')) as Attrs;
  } catch {
    return {};
  }
}

export function remember(host: PluginHost, name: Memory, value: string | undefined): void {
  if (host.server.isTest()) return;
  try {
    if (value) sessionStorage.setItem(keyOf(host, name), value);
    else sessionStorage.removeItem(keyOf(host, name));
  } catch {
    // With the storage blocked, the choice lasts until the reload.
  }
}
