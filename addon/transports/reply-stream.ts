import { nextTask } from '../routing/next-task';
import { encodeUtf8 } from '../support/utf8';

/** A handler may write text to its stream, or any view of bytes. A client reads only bytes. */
export function bytesOfChunk(chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) {
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  }
  return typeof chunk === 'string' ? encodeUtf8(chunk) : new Uint8Array(chunk as ArrayBuffer);
}

/** How many chunks are read before others get a turn. A source may be endless and never wait. */
const CHUNKS_PER_TASK = 64;

/** A handler's stream as a client gets it. An abort fails it, and cancels the handler's source. */
export function clientStream(
  source: ReadableStream,
  signal?: AbortSignal,
): ReadableStream<Uint8Array> {
  // A page may hide the global.
  const Stream = source.constructor as typeof ReadableStream;
  const reader = source.getReader();
  let chunkCount = 0;
  let onAbort: () => void;
  const stopListening = (): void => signal?.removeEventListener('abort', onAbort);
  const cancel = (reason: unknown): void => {
    stopListening();
    // What the source's own `cancel` throws is no concern of the client's.
    reader.cancel(reason).catch(() => {});
  };

  const forClient: UnderlyingDefaultSource<Uint8Array> = {
    start(controller) {
      onAbort = () => {
        controller.error(signal!.reason);
        cancel(signal!.reason);
      };
      if (signal?.aborted) onAbort();
      else signal?.addEventListener('abort', onAbort);
    },
    async pull(controller) {
      chunkCount++;
      if (chunkCount % CHUNKS_PER_TASK === 0) await new Promise<void>(nextTask);
      const { done, value } = await reader.read().catch((cause: unknown) => {
        stopListening();
        throw new TypeError('The response broke off.', { cause });
      });
      if (!done) return controller.enqueue(bytesOfChunk(value));
      stopListening();
      controller.close();
    },
    cancel,
  };
  // Reading ahead would lose the chunk before an error.
  return new Stream(forClient, { highWaterMark: 0 });
}
