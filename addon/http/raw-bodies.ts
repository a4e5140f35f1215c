import { isBlob, tagOf } from '../support/tags';
import { encodeUtf8 } from '../support/utf8';

export function isStream(body: unknown): body is ReadableStream {
  return typeof body === 'object' && tagOf(body) === 'ReadableStream';
}

/** Tells the source of a stream that nobody will read it, as a closed connection would. */
export function discardBody(body: unknown): void {
  // A stream that has failed, or that its handler is reading, has nothing to learn.
  if (isStream(body)) body.cancel().catch(() => {});
}

/** How many bytes a body has, or a form's values have. */
export function sizeOf(body: unknown): number {
  if (isBlob(body)) return body.size;
  if (tagOf(body) === 'FormData') {
    // React Native's FormData cannot be iterated.
    const values = Array.from((body as FormData).values?.() ?? []);
    return values.reduce((sum: number, value) => sum + sizeOf(value), 0);
  }
  return (body as ArrayBuffer).byteLength ?? encodeUtf8(String(body)).length;
}
