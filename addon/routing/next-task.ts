type NodePort = MessagePort & { ref?(): void; unref?(): void };

// Taken at import, before a test can fake them. Bound, because AMD and CommonJS call an import
// as a method of its module, which a browser refuses.
export const setRealTimeout = setTimeout.bind(globalThis) as typeof setTimeout;
export const clearRealTimeout = clearTimeout.bind(globalThis);

/** React Native has no MessageChannel, and its setImmediate is no task. */
const setRealSoon = (callback: () => void): unknown => setRealTimeout(callback, 0);

/** Jest's jsdom hides the global MessageChannel. */
const nodeThreads = () => globalThis.process?.getBuiltinModule?.('worker_threads');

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

/**
 * Like `nextTask`, but the timers that are due come first. They join the queue only when a task
 * ends, and so behind the first turn. The third is for those that fall due while they run.
 */
export function afterDueTimers(callback: () => void): void {
  nextTurn(() => nextTurn(() => nextTurn(callback)));
}
