import { absoluteUrl } from '../routing/location';
import type { HeaderMap, MockRequest, Reply } from '../routing/types';
import { fail } from '../support/errors';
import { defineValue } from '../support/objects';
import { decodeUtf8 } from '../support/utf8';
import { MULTIPART } from './bodies';
import type { EventClasses } from './events';
import { HEADERS_RECEIVED, PROGRESS_EVENTS } from './xhr-base';
import type { Outgoing, PretenderXhr } from './xhr-base';

/** A real XHR for `request`, ready to be sent. */
function openReal(Real: typeof XMLHttpRequest, request: Outgoing): XMLHttpRequest {
  const { method, url, username, password } = request;
  if (!Real) {
    fail('no-network', `${method} ${url} cannot pass through: there is no XMLHttpRequest here.`);
  }
  const real = new Real();
  real.open(method, absoluteUrl(url), request.async !== false, username, password);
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
 * A real XHR, not yet sent, that `xhr` follows event by event for as long as it `isCurrent`.
 * `request` is `xhr` itself, or what a mocked redirect has made of it.
 */
export function openMirrored(
  Real: typeof XMLHttpRequest,
  xhr: PretenderXhr,
  request: MockRequest,
  isCurrent: () => boolean,
  events: EventClasses,
): XMLHttpRequest {
  const real = openReal(Real, request === xhr ? xhr : { ...request, async: xhr.async });
  const { timeout, responseType, forceMimeType, upload } = xhr;
  if (xhr.async) Object.assign(real, { timeout, responseType });
  if (forceMimeType) real.overrideMimeType(forceMimeType);

  const mirror = (from: EventTarget, to: EventTarget, type: string): void =>
    from.addEventListener(type, (event) => {
      if (!isCurrent()) return;
      for (const key of [
        'readyState',
        'status',
        'statusText',
        'response',
        'responseURL',
      ] as const) {
        xhr[key] = real[key] as never;
      }
      xhr.responseText = typeof real.response === 'string' ? real.response : '';
      xhr.responseHeaders = headersOf(real);
      if (/^(document)?$/.test(real.responseType)) xhr.responseXML = real.responseXML;
      const Copy = type === 'readystatechange' ? events.Event : events.ProgressEvent;
      to.dispatchEvent(new Copy(type, event));
      // A listener may choose the type once it has seen the headers.
      if (xhr.async && real.readyState === HEADERS_RECEIVED) real.responseType = xhr.responseType;
    });

  mirror(real, xhr, 'readystatechange');
  // Watching the upload makes the browser send a CORS preflight, so only do it if the app does.
  const watchesUpload =
    upload.isWatched || PROGRESS_EVENTS.some((type) => Reflect.get(upload, `on${type}`));
  for (const type of PROGRESS_EVENTS) {
    const hasStarted = request !== xhr && type === 'loadstart';
    if (hasStarted) continue;
    mirror(real, xhr, type);
    if (watchesUpload && real.upload) mirror(real.upload, upload, type);
  }
  return real;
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
    text = decodeUtf8(bytes);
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
