import { isRawBody, tagOf } from '../routing/handlers/response';
import type { Reply } from '../routing/types';
import { readBlob } from './bodies';

/** A body in the form that a `responseType` starts from, and its size in bytes. */
export type Content = [value: string | ArrayBuffer | Blob, size: number];

/** Text is ready at once, so that the usual response takes no further task. */
export function readContent(
  body: Reply['body'],
  responseType: string,
  type: string,
): Content | Promise<Content> {
  const fromPart = (part: BlobPart): Content | Promise<Content> => {
    const blob = new Blob([part], { type: type.split(';')[0] });
    if (responseType === 'blob') return [blob, blob.size];
    const wantsBytes = responseType === 'arraybuffer';
    if (typeof part === 'string' && !wantsBytes) return [part, blob.size];
    const charset = /charset="?([\w-]+)/i.exec(type)?.[1] ?? 'utf-8';
    return readBlob(blob, wantsBytes ? undefined : charset).then((value) => [value, blob.size]);
  };
  return /Stream|Form/.test(tagOf(body))
    ? new Response(body as BodyInit).arrayBuffer().then(fromPart)
    : fromPart(isRawBody(body) && !/URL/.test(tagOf(body)) ? (body as BlobPart) : `${body ?? ''}`);
}

/** `responseXML`. HTML is parsed only when the app asked for a document. */
export function parseDocument(text: string, type: string, allowHtml: boolean): Document | null {
  const isHtml = /^text\/html/i.test(type);
  if (!text || (isHtml ? !allowHtml : !/[/+]xml/i.test(type))) return null;
  const parsed = new DOMParser().parseFromString(text, isHtml ? 'text/html' : 'text/xml');
  return !isHtml && parsed.querySelector('parsererror') ? null : parsed;
}
