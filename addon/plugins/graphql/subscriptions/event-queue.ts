const DONE = { done: true, value: undefined } as const;

/** Turns pushed events into the async iterator that a GraphQL subscription is made of. */
export class EventQueue implements AsyncIterableIterator<unknown> {
  private events: (() => unknown)[] = [];
  private wake: (() => void) | undefined;
  private isClosed = false;
  declare private stopListening: () => void;

  /** `listen` starts to push, and returns the function that stops it. */
  constructor(listen: (queue: EventQueue) => () => void) {
    this.stopListening = listen(this);
  }

  get isEmpty(): boolean {
    return this.events.length === 0;
  }

  /** An event is made when it is taken, by which time the write that caused it is over. */
  push(makeEvent: () => unknown): void {
    this.events.push(makeEvent);
    this.wake?.();
  }

  async next(): Promise<IteratorResult<unknown>> {
    while (this.isEmpty && !this.isClosed) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.isClosed ? DONE : { done: false, value: this.events.shift()!() };
  }

  async return(): Promise<IteratorResult<unknown>> {
    this.isClosed = true;
    this.stopListening();
    this.wake?.();
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
