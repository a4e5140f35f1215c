import { clearRealTimeout, setRealTimeout } from '../routing/next-task';
import { MorganaError } from '../support/errors';

interface Wish<Item> {
  /** The items that have come so far, oldest first. */
  arrived: Item[];
  matches(item: Item): boolean;
  timeout: number;
  /** The error's message. `when` is such as "within 2000 ms". */
  complaint(when: string): string;
}

interface Waiter<Item> {
  offer(item: Item): void;
  giveUp(when: string): void;
  promise: Promise<Item>;
}

/** Lets tests wait for frames or connections. Each item is given out once. */
export class WaitingList<Item extends object> {
  private givenOut = new WeakSet<Item>();
  private waiters = new Set<Waiter<Item>>();

  /** Resolves with the oldest match that was not given out yet, or else with the next. */
  next({ arrived, matches, timeout, complaint }: Wish<Item>): Promise<Item> {
    const waiter = {} as Waiter<Item>;
    waiter.promise = new Promise((resolve, reject) => {
      const timer = setRealTimeout(() => waiter.giveUp(`within ${timeout} ms`), timeout);
      const leave = (): void => {
        clearRealTimeout(timer);
        this.waiters.delete(waiter);
      };
      waiter.giveUp = (when) => {
        leave();
        reject(new MorganaError('socket-timeout', complaint(when)));
      };
      waiter.offer = (item) => {
        try {
          if (this.givenOut.has(item) || !matches(item)) return;
          this.givenOut.add(item);
          resolve(item);
        } catch (error) {
          reject(error);
        }
        leave();
      };
    });
    this.waiters.add(waiter);
    for (const item of arrived) if (this.waiters.has(waiter)) waiter.offer(item);
    return waiter.promise;
  }

  offer(item: Item): void {
    for (const waiter of this.waiters) waiter.offer(item);
  }

  shutDown(): void {
    for (const waiter of this.waiters) {
      // A test that ended without awaiting this must not fail the next one.
      waiter.promise.catch(() => {});
      waiter.giveUp('before shutdown');
    }
  }
}
