import { headerValue } from '../http/headers';
import { jsonOrNull } from '../support/json';
import { decodeUtf8, encodeUtf8 } from '../support/utf8';
import type { ReadyBody } from './ready-body';
import type { PretenderXhr } from './xhr-base';

export const wantsText = (xhr: PretenderXhr): boolean => /^(text)?$/.test(xhr.responseType);

function mimeTypeOf({ forceMimeType, responseHeaders }: PretenderXhr): string {
  return forceMimeType ?? headerValue(responseHeaders, 'content-type') ?? 'text/xml';
}

/** Undefined where there is no TextDecoder. */
export function decoderFor(xhr: PretenderXhr): TextDecoder | undefined {
  if (typeof TextDecoder !== 'function') return undefined;
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(mimeTypeOf(xhr))?.[1]);
  } catch {
    // Browsers read a charset that they do not know as UTF-8.
    return new TextDecoder();
  }
}

export function responseTextOf(xhr: PretenderXhr, body: ReadyBody): string {
  return typeof body === 'string' ? body : (decoderFor(xhr)?.decode(body) ?? decodeUtf8(body));
}

/** `responseXML`. HTML is parsed only when the app asked for a document. */
function parseDocument(xhr: PretenderXhr, body: ReadyBody): Document | null {
  const type = mimeTypeOf(xhr);
  const allowHtml = xhr.responseType === 'document';
  const isHtml = /^text\/html/i.test(type);
  if (!body.length || (isHtml ? !allowHtml : !/[/+]xml/i.test(type))) return null;
  if (typeof DOMParser !== 'function') return null;
  const parsed = new DOMParser().parseFromString(
    responseTextOf(xhr, body),
    isHtml ? 'text/html' : 'text/xml',
  );
  return !isHtml && parsed.querySelector('parsererror') ? null : parsed;
}

function responseOf(xhr: PretenderXhr, body: ReadyBody): unknown {
  switch (xhr.responseType) {
    case 'blob':
      return new Blob([body], { type: mimeTypeOf(xhr).split(';')[0] });
    case 'arraybuffer':
      return (typeof body === 'string' ? encodeUtf8(body) : body).buffer;
    case 'json':
      return jsonOrNull(responseTextOf(xhr, body));
    case 'document':
      return xhr.responseXML;
    default:
      return responseTextOf(xhr, body);
  }
}

/** Shows the whole body in the form that the `responseType` asks for. */
export function showBody(xhr: PretenderXhr, body: ReadyBody): void {
  if (/^(document)?$/.test(xhr.responseType)) xhr.responseXML = parseDocument(xhr, body);
  xhr.response = responseOf(xhr, body);
  if (wantsText(xhr)) xhr.responseText = xhr.response as string;
}
