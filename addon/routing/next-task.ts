type NodePort = MessagePort & { ref?(): void; unref?(): void };

// Taken at import, before a test can fake them. Bound, because AMD and CommonJS call an import
// as a method of its module, which a browser refuses.
export const setRealTimeout = setTimeout.bind(globalThis) as typeof setTimeout;
export const clearRealTimeout = clearTimeout.bind(globalThis);

/** Jest and Sinon mark the timers that they fake, and a set-up file may do so before the import. */
const hasRealTimers = !('clock' in setTimeout || '_isMockFunction' in setTimeout);

/** React Native has no MessageChannel, and its setImmediate is no task. */
const setRealSoon = (callback: () => void): unknown => setRealTimeout(callback, 0);

const queue: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Runs `callback` in a task of its own. Browsers clamp timers and tests fake them, so none is set. */
export function nextTask(callback: () => void): unknown {
  // Where there is a scheduler, its tasks cost about half as much as messages.
  const { scheduler } = globalThis as { scheduler?: { postTask?(task: () => void): unknown } };
  if (scheduler?.postTask) {
    // The browser holds on to a task long after it ran, and must not hold a server with it.
    const once = [callback];
    return scheduler.postTask(() => once.pop()!());
  }
  // Jest's jsdom hides the global MessageChannel.
  const realm = globalThis.process?.getBuiltinModule?.('worker_threads') ?? globalThis;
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

/**
 * Runs `callback` after some zero timers in a row, as Mirage does. Tests race their own timers
 * against that, and no other wait keeps the same order with them. Fake timers do not stall it.
 */
export function afterZeroTimers(callback: () => void, count = 1): void {
  const wait = (left: number): unknown =>
    setRealTimeout(left > 1 ? () => wait(left - 1) : callback, 0);
  if (hasRealTimers) void Promise.resolve(count).then(wait);
  else nextTask(callback);
}
