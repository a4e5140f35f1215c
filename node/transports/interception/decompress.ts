import { pipeline, Readable } from 'node:stream';
import type { Transform } from 'node:stream';
import type { ReadableStream as NodeStream } from 'node:stream/web';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { isStream } from '../../../addon/http/raw-bodies';
import { getOwn } from '../../../addon/support/objects';

const DECOMPRESSORS: Record<string, () => Transform> = {
  gzip: createGunzip,
  deflate: createInflate,
  br: createBrotliDecompress,
};

/** Undoes a Content-Encoding, as fetch does. An unknown one leaves the body as it is. */
export function decompress<Body>(body: Body, encoding?: string | null): Body | ReadableStream {
  const decompressor = getOwn(DECOMPRESSORS, encoding?.toLowerCase() ?? '');
  if (!body || !decompressor) return body;
  const source = isStream(body)
    ? Readable.fromWeb(body as ReadableStream as NodeStream)
    : Readable.from([body]);
  // An error reaches the reader through the stream.
  const plain = pipeline(source, decompressor(), () => {});
  return Readable.toWeb(plain) as ReadableStream;
}
