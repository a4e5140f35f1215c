let findStore: (() => unknown) | undefined;

/** The app's store while its mirage config runs. Version 2 configs discover without passing one. */
export function startingStore(): unknown {
  return findStore?.();
}

export function withStartingStore<T>(find: () => unknown, start: () => T): T {
  const outer = findStore;
  findStore = find;
  try {
    return start();
  } finally {
    findStore = outer;
  }
}
