/** Milliseconds, for measuring how long something takes. Node 14 has no global `performance`. */
export function now(): number {
  return (globalThis.performance ?? Date).now();
}
