type NodePort = MessagePort & { ref?(): void; unref?(): void };

/** Taken at import, before a test can fake them. */
export const { setTimeout: setRealTimeout, clearTimeout: clearRealTimeout } = globalThis;

const queue: (() => void)[] = [];
let channel: { port1: NodePort; port2: MessagePort } | undefined;

/** Runs `callback` in a task of its own. Browsers clamp timers and tests fake them, so none is set. */
export function nextTask(callback: () => void): void {
  // Where there is a scheduler, its tasks cost about half as much as messages.
  const { scheduler } = globalThis as { scheduler?: { postTask?(task: () => void): unknown } };
  if (scheduler?.postTask) return void scheduler.postTask(callback);
  if (typeof MessageChannel === 'undefined') {
    // Jest's jsdom hides both MessageChannel and setImmediate.
    const timers = globalThis.process?.getBuiltinModule?.('timers');
    (timers?.setImmediate ?? setRealTimeout)(callback);
    return;
  }
  if (!channel) {
    const { port1 } = (channel = new MessageChannel()) as { port1: NodePort };
    port1.onmessage = () => {
      // An idle port must not keep Node alive.
      if (queue.length === 1) port1.unref?.();
      queue.shift()!();
    };
  }
  queue.push(callback);
  channel.port1.ref?.();
  channel.port2.postMessage(0);
}
