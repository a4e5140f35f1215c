import { absoluteUrl } from '../routing/location';
import type { HeaderMap, RecordedRequest, Reply } from '../routing/types';
import { fail } from '../support/errors';
import { defineValue } from '../support/objects';
import { decodeUtf8 } from '../support/utf8';
import { MULTIPART } from './bodies';
import type { EventClasses } from './events';
import { keepFromXhr } from './network-replies';
import { HEADERS_RECEIVED, PROGRESS_EVENTS } from './xhr-base';
import type { Outgoing, PretenderXhr } from './xhr-base';

/** A real XHR for `request`, ready to be sent. */
export function openReal(Real: typeof XMLHttpRequest, request: Outgoing): XMLHttpRequest {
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

interface Mirroring {
  events: EventClasses;
  /** Whether `xhr` still wants to hear of the real one. */
  isCurrent(): boolean;
  /** It has reported its start, since a mocked redirect has led it here. */
  hasStarted: boolean;
}

/** Has `xhr` follow a real XHR, which is not sent yet, event by event. */
export function mirror(
  real: XMLHttpRequest,
  xhr: PretenderXhr,
  { events, isCurrent, hasStarted }: Mirroring,
): void {
  const { timeout, responseType, forceMimeType, upload } = xhr;
  if (xhr.async) Object.assign(real, { timeout, responseType });
  if (forceMimeType) real.overrideMimeType(forceMimeType);

  const forward = (from: EventTarget, to: EventTarget, type: string): void =>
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

  forward(real, xhr, 'readystatechange');
  // Watching the upload makes the browser send a CORS preflight, so only do it if the app does.
  const watchesUpload =
    upload.isWatched || PROGRESS_EVENTS.some((type) => Reflect.get(upload, `on${type}`));
  for (const type of PROGRESS_EVENTS) {
    if (hasStarted && type === 'loadstart') continue;
    forward(real, xhr, type);
    if (watchesUpload && real.upload) forward(real.upload, upload, type);
  }
}

/**
 * `request.passthrough()`: sends the request for real and reports the reply, or undefined for a
 * network error. Apps read the XHR's text and redefine it, and otherwise the bytes must survive.
 */
export function relay(
  Real: typeof XMLHttpRequest,
  request: Outgoing,
  entry: RecordedRequest,
  report: (reply: Reply | undefined) => void,
): XMLHttpRequest {
  const real = openReal(Real, { ...request, async: true });
  let bytes: ArrayBuffer;
  let text: string;
  real.responseType = 'arraybuffer';
  keepFromXhr(entry, real);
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
