import { headerValue } from '../http/headers';
import type { SentReply } from '../routing/types';
import { isBlob, isRawBody, tagOf } from '../support/tags';
import { TEXT_TYPE } from './bodies';
import type { ReadyBody } from './ready-body';

/** A reply whose body is in memory, unless it is a stream. */
export interface LoadedReply extends SentReply {
  body: ReadyBody | ReadableStream | null;
}

/** The bytes of any platform's Blob. Those of jsdom and React Native can only go through FileReader. */
export async function bytesOfBlob(blob: Blob): Promise<Uint8Array<ArrayBuffer>> {
  if (blob.arrayBuffer) return new Uint8Array(await blob.arrayBuffer());
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(new Uint8Array(reader.result as ArrayBuffer));
    reader.onerror = reject;
    reader.readAsArrayBuffer(blob);
  });
}

function copyOfBytes(body: ArrayBuffer | ArrayBufferView): Uint8Array<ArrayBuffer> {
  const view = ArrayBuffer.isView(body)
    ? new Uint8Array(body.buffer, body.byteOffset, body.byteLength)
    : new Uint8Array(body);
  return view.slice();
}

async function loadForm(form: FormData): Promise<[ReadyBody, type: string]> {
  const encoded = new Response(form);
  return [new Uint8Array(await encoded.arrayBuffer()), encoded.headers.get('content-type')!];
}

/** Gives a body the type that a Response would derive from it. Text is loaded at once. */
export function loadReply(reply: SentReply): LoadedReply | Promise<LoadedReply> {
  const { headers, body } = reply;
  const loaded = (content: LoadedReply['body'], type?: string): LoadedReply => {
    const needsType = type && headerValue(headers, 'content-type') === undefined;
    return {
      ...reply,
      headers: needsType ? { ...headers, 'Content-Type': type } : headers,
      body: content,
    };
  };
  if (body == null) return loaded(null);
  if (!isRawBody(body)) return loaded(String(body), TEXT_TYPE);
  if (isBlob(body)) return bytesOfBlob(body).then((bytes) => loaded(bytes, body.type));

  switch (tagOf(body)) {
    case 'ReadableStream':
      return loaded(body as ReadableStream);
    case 'URLSearchParams':
      return loaded(String(body), 'application/x-www-form-urlencoded;charset=UTF-8');
    case 'FormData':
      return loadForm(body as FormData).then(([bytes, type]) => loaded(bytes, type));
    default:
      return loaded(copyOfBytes(body as ArrayBuffer));
  }
}
