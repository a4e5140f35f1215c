import { requestLine } from '../routing/logging';
import { clearRealTimeout, setRealTimeout } from '../routing/next-task';
import type { Pipeline } from '../routing/pipeline';
import type { RecordedRequest } from '../routing/types';
import { fail, MorganaError, shown } from '../support/errors';

export interface WaitOptions {
  /** In milliseconds. 2000 unless given. */
  timeout?: number;
}

const LISTED_REQUESTS = 20;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** A test's wait for one request. If none comes, the error lists those that did. */
export class RequestWait {
  declare readonly promise: Promise<RecordedRequest>;
  declare private pipeline: Pipeline;
  declare private wanted: string;
  declare private timeout: number;
  declare private resolve: (request: RecordedRequest) => void;
  declare private reject: (error: Error) => void;
  declare private timer: ReturnType<typeof setTimeout> | undefined;
  private isOver = false;

  constructor(pipeline: Pipeline, wanted: string, timeout = 2000) {
    if (typeof timeout !== 'number' || !(timeout >= 0)) {
      fail('bad-option', `"timeout" must be a number of milliseconds, not ${shown(timeout)}.`);
    }
    this.pipeline = pipeline;
    this.wanted = wanted;
    this.timeout = timeout;
    this.promise = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  startClock(): void {
    if (this.isOver || this.timeout > LONGEST_TIMER) return;
    this.timer ??= setRealTimeout(() => this.giveUp(`within ${this.timeout} ms`), this.timeout);
  }

  end(request: RecordedRequest): void {
    this.stopClock();
    this.resolve(request);
  }

  /** A test that ended without awaiting the request must not fail the next one. */
  abandon(when: string): void {
    if (this.isOver) return;
    this.promise.catch(() => {});
    this.giveUp(when);
  }

  private giveUp(when: string): void {
    this.stopClock();
    const lines = this.pipeline.log.slice(-LISTED_REQUESTS).map(requestLine);
    const arrived = lines.map((line) => `\n  ${line}`).join('') || ' nothing';
    const message = `No ${this.wanted} request came ${when}. Arrived:${arrived}`;
    this.reject(new MorganaError('request-timeout', message));
  }

  private stopClock(): void {
    this.isOver = true;
    clearRealTimeout(this.timer);
  }
}
