import type { Reply } from '../routing/types';
import { decodeUtf8, encodeUtf8 } from '../support/utf8';
import type { ReadyBody } from './ready-response';
import { loadReply, sizeOf, type LoadedReply } from './reply-body';

/** A body in the form that a `responseType` starts from, and its size in bytes. */
export type Content = [value: string | ArrayBuffer | Blob, size: number];

function decodeText(bytes: Uint8Array, type: string): string {
  const charset = /charset="?([\w-]+)/i.exec(type)?.[1];
  try {
    return charset ? new TextDecoder(charset).decode(bytes) : decodeUtf8(bytes);
  } catch {
    // Browsers read a charset that they do not know as UTF-8.
    return decodeUtf8(bytes);
  }
}

function convert(body: ReadyBody, responseType: string, type: string): Content[0] {
  if (responseType === 'blob') return new Blob([body], { type: type.split(';')[0] });
  const isText = typeof body === 'string';
  if (responseType === 'arraybuffer') return (isText ? encodeUtf8(body) : body).buffer;
  return isText ? body : decodeText(body, type);
}

/** Text and bytes are ready at once, so that the usual response takes no further task. */
export function readContent(
  reply: Reply,
  responseType: string,
  type: string,
): Content | Promise<Content> {
  const fromBody = (body: ReadyBody): Content => [convert(body, responseType, type), sizeOf(body)];
  const fromLoaded = ({ body }: LoadedReply): Content | Promise<Content> => {
    if (!body || typeof body === 'string' || ArrayBuffer.isView(body)) return fromBody(body ?? '');
    return new Response(body).arrayBuffer().then((bytes) => fromBody(new Uint8Array(bytes)));
  };
  const loaded = loadReply(reply);
  return 'then' in loaded ? loaded.then(fromLoaded) : fromLoaded(loaded);
}

/** `responseXML`. HTML is parsed only when the app asked for a document. */
export function parseDocument(text: string, type: string, responseType: string): Document | null {
  const allowHtml = responseType === 'document';
  const isHtml = /^text\/html/i.test(type);
  if (!text || (isHtml ? !allowHtml : !/[/+]xml/i.test(type))) return null;
  if (typeof DOMParser !== 'function') return null;
  const parsed = new DOMParser().parseFromString(text, isHtml ? 'text/html' : 'text/xml');
  return !isHtml && parsed.querySelector('parsererror') ? null : parsed;
}
