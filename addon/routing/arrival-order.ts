import { clearRealTimeout, setRealTimeout } from './next-task';

/** How long a body that is still being read keeps later requests waiting. A stream may never end. */
const PATIENCE_MS = 250;

interface Turn {
  isReady: boolean;
  take(): void;
}

/** Keeps requests in the order they were sent, although some bodies can only be read later. */
export class ArrivalOrder {
  private waiting: Turn[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  /** Calls `take` after the earlier turns, and once `reading` has resolved. Neither may fail. */
  add(take: () => void, reading?: Promise<unknown>): void {
    this.waiting.push(this.turnFor(take, reading));
    this.limitWait();
  }

  /** Keeps everyone waiting for a request that has had its turn, but is still being read. */
  pauseFor(reading: Promise<unknown>): void {
    this.waiting.unshift(this.turnFor(() => {}, reading));
  }

  private turnFor(take: () => void, reading?: Promise<unknown>): Turn {
    const turn = { isReady: !reading, take };
    void reading?.then(() => {
      turn.isReady = true;
      const wasSkipped = !this.waiting.includes(turn);
      if (wasSkipped) take();
      else this.advance();
    });
    return turn;
  }

  private advance(): void {
    while (this.waiting[0]?.isReady) {
      clearRealTimeout(this.timer);
      this.timer = undefined;
      this.waiting.shift()!.take();
    }
    this.limitWait();
  }

  private limitWait(): void {
    if (this.timer !== undefined || this.waiting.length < 2) return;
    const skipUnread = (): void => {
      this.timer = undefined;
      this.waiting = this.waiting.filter((turn) => turn.isReady);
      this.advance();
    };
    this.timer = setRealTimeout(skipUnread, PATIENCE_MS);
  }
}
