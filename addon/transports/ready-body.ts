import { encodeUtf8 } from '../support/utf8';

/** A body that is in memory. */
export type ReadyBody = string | Uint8Array<ArrayBuffer>;

export const isReady = (body: unknown): body is ReadyBody =>
  typeof body === 'string' || ArrayBuffer.isView(body);

export const bytesOf = (body: ReadyBody): Uint8Array<ArrayBuffer> =>
  typeof body === 'string' ? encodeUtf8(body) : body.slice();

/** Encodes the body only if somebody reads the stream. */
export function streamOf(Stream: typeof ReadableStream, body: ReadyBody, signal?: AbortSignal) {
  return new Stream({
    type: 'bytes',
    pull(controller) {
      if (signal?.aborted) return controller.error(signal.reason);
      if (body.length) controller.enqueue(bytesOf(body));
      controller.close();
      controller.byobRequest?.respond(0);
    },
  });
}
