import type { MockRequest } from '../routing/types';

export const PROGRESS_EVENTS = [
  'loadstart',
  'progress',
  'load',
  'abort',
  'loadend',
  'error',
  'timeout',
];

export interface Outgoing extends MockRequest {
  async?: boolean;
  username?: string;
  password?: string;
}

/** The part of Pretender's XHR that we keep. */
export interface PretenderXhr extends EventTarget, Outgoing {
  readyState: number;
  status: number;
  statusText: string;
  response: unknown;
  responseXML: Document | null;
  responseType: XMLHttpRequestResponseType;
  timeout: number;
  upload: EventTarget & { isWatched?: boolean };
  sendFlag: boolean;
  forceMimeType?: string;
  open(method: string, url: string, ...rest: unknown[]): void;
  getResponseHeader(name: string): string | null;
}

export type PretenderXhrClass = new () => PretenderXhr;

/** Makes `onload` and its like listeners. */
function wireHandlers(target: EventTarget, types: string[]): void {
  const handlers = target as unknown as Record<string, ((event: Event) => void) | null>;
  for (const type of types) {
    handlers[`on${type}`] = null;
    target.addEventListener(type, (event) => handlers[`on${type}`]?.(event));
  }
}

/** Pretender's XHR methods on a real EventTarget, whose listeners and events are the browser's. */
export function withRealEvents(
  FakeRequest: PretenderXhrClass,
  Real: typeof XMLHttpRequest,
): PretenderXhrClass {
  const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;

  function Base(): PretenderXhr {
    const xhr: PretenderXhr = Reflect.construct(EventTarget, [], new.target);
    wireHandlers(xhr, [...PROGRESS_EVENTS, 'readystatechange']);
    xhr.readyState = xhr.timeout = 0;
    const upload: PretenderXhr['upload'] = (xhr.upload = new EventTarget());
    wireHandlers(upload, PROGRESS_EVENTS);
    upload.addEventListener = (...args) => {
      upload.isWatched = true;
      addEventListener.apply(upload, args);
    };
    return xhr;
  }

  Object.assign(FakeRequest.prototype, { addEventListener, removeEventListener, dispatchEvent });
  // Fetch polyfills that see `'responseType' in xhr` read each body from a Blob, later than
  // Ember's test waiters look. So the default can be read but not detected.
  Base.prototype = new Proxy(FakeRequest.prototype, {
    get: (target, key, receiver) =>
      key === 'responseType' ? '' : Reflect.get(target, key, receiver),
  });
  // For the constants, such as XMLHttpRequest.DONE.
  return Object.setPrototypeOf(Base, Real);
}
