import { isBlob, tagOf } from '../support/tags';

/** A Blob, or a copy of other bytes, since the sender may reuse its buffer. Else undefined. */
export function binaryOf(data: unknown): ArrayBuffer | Blob | undefined {
  if (isBlob(data)) return data;
  if (tagOf(data) === 'ArrayBuffer') return new Uint8Array(data as ArrayBuffer).slice().buffer;
  if (!ArrayBuffer.isView(data)) return undefined;
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice().buffer;
}
