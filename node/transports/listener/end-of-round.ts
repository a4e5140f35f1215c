// Taken at import, before a test can fake it.
const setRealImmediate = setImmediate;

/** Settles when Node has handled all that has arrived on its connections so far. */
export const endOfRound = (): Promise<void> => new Promise((resolve) => setRealImmediate(resolve));
