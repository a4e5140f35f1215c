// Apart from faker itself, so that seeding does not load it into a suite that never uses it.

let seed: number | undefined;
let apply: ((seed: number) => void) | undefined;

/** Seeds our faker from any text: now if it is loaded, or else when it loads. */
export function seedFaker(text: string): void {
  // FNV-1a.
  seed = 0x811c9dc5;
  for (let i = 0; i < text.length; i++)
    seed = Math.imul(seed ^ text.charCodeAt(i), 0x1000193) >>> 0;
  apply?.(seed);
}

export function receiveSeeds(listener: (seed: number) => void): void {
  apply = listener;
  if (seed !== undefined) listener(seed);
}
