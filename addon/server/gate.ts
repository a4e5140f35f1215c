import type { Hold, Pipeline } from '../routing/pipeline';
import type { RecordedRequest } from '../routing/types';
import type { RequestWait } from './request-wait';

export interface Gate {
  /** Resolves with the first request to reach the gate, and rejects if none does in time. */
  arrived: Promise<RecordedRequest>;
  /** Lets the waiting requests go on to their handler, and takes the gate away. */
  release(): void;
}

/** Keeps the requests that `matches` accepts from their handlers. */
export function createGate(
  { holds }: Pipeline,
  matches: (request: RecordedRequest) => boolean,
  arrival: RequestWait,
): Gate {
  const waiting: (() => void)[] = [];
  const hold: Hold = {
    take(request, resume) {
      if (!matches(request)) return false;
      waiting.push(resume);
      arrival.end(request);
      return true;
    },
    release() {
      holds.delete(hold);
      arrival.abandon('before its gate was released');
      for (const resume of waiting.splice(0)) resume();
    },
  };
  holds.add(hold);

  return {
    // The time runs from the first read, since a gate that nobody waits at may stand for long.
    get arrived() {
      arrival.startClock();
      return arrival.promise;
    },
    release: hold.release,
  };
}
