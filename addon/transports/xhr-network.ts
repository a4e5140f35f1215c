import { resolveUrl } from '../routing/location';
import type { HeaderMap, MockRequest, Reply } from '../routing/types';
import { defineValue } from '../support/objects';
import { MULTIPART } from './bodies';

export interface Outgoing extends MockRequest {
  async?: boolean;
  username?: string;
  password?: string;
}

/** A real XHR for `request`, ready to be sent. */
export function openReal(Real: typeof XMLHttpRequest, request: Outgoing): XMLHttpRequest {
  const real = new Real();
  const { method, url, username, password } = request;
  real.open(method, resolveUrl(url).href, request.async !== false, username, password);
  real.withCredentials = !!request.withCredentials;
  for (const [name, value] of Object.entries(request.requestHeaders)) {
    if (value !== MULTIPART) real.setRequestHeader(name, value);
  }
  return real;
}

export function headersOf(real: XMLHttpRequest): HeaderMap {
  const lines = real.getAllResponseHeaders().matchAll(/(.+?): (.*)/g);
  return Object.fromEntries([...lines].map((line) => line.slice(1)));
}

/**
 * `request.passthrough()`: sends the request for real and reports the reply, or undefined for a
 * network error. Apps read the XHR's text and redefine it, and otherwise the bytes must survive.
 */
export function relay(
  Real: typeof XMLHttpRequest,
  request: Outgoing,
  report: (reply: Reply | undefined) => void,
): XMLHttpRequest {
  const real = openReal(Real, { ...request, async: true });
  let bytes: ArrayBuffer;
  let text: string;
  real.responseType = 'arraybuffer';
  real.addEventListener('readystatechange', () => {
    if (real.readyState < 4) return;
    bytes = real.response ?? new ArrayBuffer(0);
    text = typeof TextDecoder === 'undefined' ? '' : new TextDecoder().decode(bytes);
    defineValue(real, 'response', text);
    defineValue(real, 'responseText', text);
  });
  real.addEventListener('loadend', () => {
    const { status, response, responseText } = real;
    const body = [response, responseText].find((value) => value !== text) ?? bytes;
    report(status ? { status, headers: headersOf(real), body } : undefined);
  });
  real.send(request.requestBody);
  return real;
}
