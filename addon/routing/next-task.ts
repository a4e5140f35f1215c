type NodePort = MessagePort & { ref?(): void; unref?(): void };

// Taken at import, before a test can fake them. Bound, because AMD and CommonJS call an import
// as a method of its module, which a browser refuses.
export const setRealTimeout = setTimeout.bind(globalThis) as typeof setTimeout;
export const clearRealTimeout = clearTimeout.bind(globalThis);

/** React Native has no MessageChannel, and its setImmediate is no task. */
const setRealSoon = (callback: () => void): unknown => setRealTimeout(callback, 0);

/** Jest's jsdom hides the global MessageChannel. */
const nodeThreads = () => globalThis.process?.getBuiltinModule?.('worker_threads');

interface Scheduler {
  postTask(task: () => void, options?: { priority: string }): unknown;
}

function schedulerOf(): Scheduler | undefined {
  const { scheduler } = globalThis as { scheduler?: Partial<Scheduler> };
  return scheduler?.postTask && (scheduler as Scheduler);
}

const queue: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Runs `callback` in a task of its own. Browsers clamp timers and tests fake them, so none is set. */
export function nextTask(callback: () => void): unknown {
  // Where there is a scheduler, its tasks cost about half as much as messages.
  const scheduler = schedulerOf();
  if (scheduler) {
    // The browser holds on to a task long after it ran, and must not hold a server with it.
    const once = [callback];
    return scheduler.postTask(() => once.pop()!());
  }
  const realm = nodeThreads() ?? globalThis;
  if (!channel && !realm.MessageChannel) return setRealSoon(callback);
  channel ??= new realm.MessageChannel() as unknown as MessageChannel;
  const port: NodePort = channel.port1;
  port.onmessage ??= () => {
    // An idle port must not keep Node alive.
    if (queue.length === 1) port.unref?.();
    queue.shift()!();
  };
  port.ref?.();
  queue.push(callback);
  channel.port2.postMessage(undefined);
}

/** Node reads all of one port's messages before it looks at its timers, so each turn needs a new port. */
function nextTurn(callback: () => void): unknown {
  const Channel =
    globalThis.process?.versions?.node && (nodeThreads() ?? globalThis).MessageChannel;
  if (!Channel) return nextTask(callback);
  const { port1, port2 } = new Channel() as unknown as MessageChannel;
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  return port2.postMessage(undefined);
}

/** Chromium queues the timers that are due when a task ends, so `callback` must wait for that. */
function whenTimersAreQueued(callback: () => void): void {
  const scheduler = schedulerOf();
  if (scheduler) void scheduler.postTask(callback, { priority: 'user-blocking' });
  else void Promise.resolve().then(callback);
}

/**
 * Like `nextTask`, but the timers that are due come first. Two waits run side by side:
 *
 * - As many zero timers as Mirage sets, because tests count on a response being no later than that.
 * - Three turns of the event loop, because timers may be slow or faked.
 */
export function afterDueTimers(callback: () => void, timers = 1): void {
  const once = [callback];
  let timer: ReturnType<typeof setRealTimeout> | undefined;
  const finish = (): void => {
    clearRealTimeout(timer);
    once.pop()?.();
  };
  const wait = (left: number): void => {
    timer = setRealTimeout(left > 1 ? () => wait(left - 1) : finish, 0);
  };
  whenTimersAreQueued(() => {
    wait(timers);
    nextTurn(() => nextTurn(() => nextTurn(finish)));
  });
}
