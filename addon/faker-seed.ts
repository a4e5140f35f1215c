// Apart from faker itself, so that seeding does not load it into a suite that never uses it.

import { hashText } from './support/hash';

let seed: number | undefined;
let apply: ((seed: number) => void) | undefined;

/** Seeds our faker from any text: now if it is loaded, or else when it loads. */
export function seedFaker(text: string): void {
  seed = hashText(text);
  apply?.(seed);
}

export function receiveSeeds(listener: (seed: number) => void): void {
  apply = listener;
  if (seed !== undefined) listener(seed);
}
