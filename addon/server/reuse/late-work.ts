// A scenario can go on after it has returned. What it writes then is in no snapshot.

import type { Db } from '../../db/db';

/** How many `await`s in a row are followed. */
const ROUNDS = 50;

/** Timers are numbered in turn, so a gap between two numbers is somebody else's timer. */
function takeTimerNumber(): number {
  const timer = setTimeout(() => {});
  clearTimeout(timer);
  return Number(timer);
}

async function inEachRound(step: () => void): Promise<void> {
  for (let round = 0; round < ROUNDS; round++) {
    await undefined;
    step();
  }
}

/**
 * Runs `seed`, and watches the timers and promises that it leaves behind.
 *
 * Microtasks run in the order in which they were queued. Those that stem from `seed` therefore
 * always run between one chain that starts just before it and one that starts just after it, and
 * those of the test never do.
 */
export function watchLateWork(
  db: Db,
  seed: () => void,
  onLateWrite: () => void,
): { hasSetTimer: boolean } {
  let stopListening: () => void;
  void inEachRound(() => {
    stopListening = db.onChange(onLateWrite);
  });
  try {
    const firstTimer = takeTimerNumber();
    seed();
    return { hasSetTimer: takeTimerNumber() > firstTimer + 1 };
  } finally {
    void inEachRound(() => stopListening());
  }
}
