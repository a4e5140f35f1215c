import type { RequestBody } from '../../routing/types';
import { tagOf } from '../../support/tags';
import { asDecoded, decodeUtf8, encodeUtf8 } from '../../support/utf8';

/** The text that bytes spell, if they are plain UTF-8 and nothing is lost by reading them so. */
export function losslessText(bytes: Uint8Array): string | undefined {
  const text = asDecoded(decodeUtf8(bytes));
  const isBinary = /[^\t\n\r -\ufffc]/.test(text);
  return isBinary || encodeUtf8(text).length !== bytes.length ? undefined : text;
}

export function toBase64(bytes: Uint8Array): string {
  // In slices, since a call takes only so many arguments.
  const SLICE = 8192;
  let binary = '';
  for (let at = 0; at < bytes.length; at += SLICE) {
    binary += String.fromCharCode(...bytes.subarray(at, at + SLICE));
  }
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

/** A request's body as text. A form gives its text fields as a query string, and a file nothing. */
export function requestText(body: RequestBody): string {
  if (typeof body === 'string') return body;
  if (ArrayBuffer.isView(body)) {
    return losslessText(new Uint8Array(body.buffer, body.byteOffset, body.byteLength)) ?? '';
  }
  switch (tagOf(body)) {
    case 'ArrayBuffer':
      return losslessText(new Uint8Array(body as ArrayBuffer)) ?? '';
    case 'URLSearchParams':
      return String(body);
    case 'FormData': {
      const fields = [...(body as FormData)].filter(([, value]) => typeof value === 'string');
      return String(new URLSearchParams(fields as string[][]));
    }
    default:
      return '';
  }
}
