import type { Server } from '../server/server';
import { findLast } from '../support/lists';

type Store = { isDestroying?: boolean };

let findStore: (() => unknown) | undefined;

/** The stores of the apps whose servers are running, oldest first. */
const running = new Map<Server, Store | undefined>();

/** The app's store, for code that is given none: version 2 configs, and route handlers. */
export function currentStore(): unknown {
  if (findStore) return findStore();
  return findLast([...running.values()], (store) => store && !store.isDestroying);
}

export function withStore<T>(find: () => unknown, run: () => T): T {
  const outer = findStore;
  findStore = find;
  try {
    return run();
  } finally {
    findStore = outer;
  }
}

/** Makes `store` the current one until `server` shuts down. */
export function lendStore(store: unknown, server: Server): void {
  running.set(server, store as Store | undefined);
  server.on('shutdown', () => running.delete(server));
}
