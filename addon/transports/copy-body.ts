/** A copy is kept for as long as its request is, whether or not anyone will ask for it. */
export const LARGEST_KEPT_BODY = 10 * 1024 * 1024;

/**
 * The connection of a cloned response stays open until both bodies are cancelled, and the app's
 * `cancel()` waits for that. So the app gets a body that says when it is cancelled.
 */
function watchForCancel(response: Response, onCancel: () => void): void {
  // Taken late, since `text()` needs the platform's stream unlocked and `clone()` replaces it.
  let reader: ReadableStreamDefaultReader | undefined;
  const ownReader = (): ReadableStreamDefaultReader => {
    reader ??= (
      Reflect.get(Object.getPrototypeOf(response), 'body', response) as ReadableStream
    ).getReader();
    return reader;
  };
  const source: UnderlyingDefaultSource = {
    async pull(stream) {
      const { done, value } = await ownReader().read();
      if (done) stream.close();
      else stream.enqueue(value);
    },
    cancel(reason) {
      onCancel();
      return ownReader().cancel(reason);
    },
  };
  const Stream = response.body!.constructor as typeof ReadableStream;
  const value = new Stream(source, { highWaterMark: 0 });
  Object.defineProperty(response, 'body', { value, configurable: true, writable: true });
}

function joined(chunks: Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Reads a copy of the body. Undefined if it is endless or too large, or the app cancels its own. */
export async function copyOfBody(response: Response): Promise<Uint8Array | undefined> {
  const { headers } = response;
  const isEndless = /event-stream|mixed-replace/i.test(headers.get('content-type') ?? '');
  if (isEndless || Number(headers.get('content-length')) > LARGEST_KEPT_BODY) return undefined;
  const copy = response.clone();
  // The responses of polyfills have no stream.
  if (!copy.body?.getReader) return new Uint8Array(await copy.arrayBuffer());

  const reader = copy.body.getReader();
  let isGivenUp = false;
  const giveUp = (): void => {
    isGivenUp = true;
    reader.cancel().catch(() => {});
  };
  if (!headers.has('content-length')) watchForCancel(response, giveUp);

  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    chunks.push(part.value);
    size += part.value.length;
    if (size > LARGEST_KEPT_BODY) giveUp();
  }
  return isGivenUp ? undefined : joined(chunks, size);
}
