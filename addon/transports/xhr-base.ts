import type { MockRequest } from '../routing/types';
import { cached } from '../support/objects';
import type { EventClasses } from './events';

export const UNSENT = 0;
export const OPENED = 1;
export const HEADERS_RECEIVED = 2;
export const LOADING = 3;
export const DONE = 4;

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

const selfCalling = new WeakMap<object, boolean>();

/** Whether subclasses call their `onload` and its like by themselves, as those of happy-dom do. */
function callsHandlers({ EventTarget, Event }: EventClasses): boolean {
  let isCalled = false;
  const target = Object.assign(new (class extends EventTarget {})(), {
    onload: () => {
      isCalled = true;
    },
  });
  target.dispatchEvent(new Event('load'));
  return isCalled;
}

/** Makes `onload` and its like listeners. */
function wireHandlers(target: EventTarget, types: string[], events: EventClasses): void {
  const needsListener = !cached(selfCalling, events.EventTarget, () => callsHandlers(events));
  const handlers = target as unknown as Record<string, ((event: Event) => void) | null>;
  for (const type of types) {
    handlers[`on${type}`] = null;
    if (needsListener) target.addEventListener(type, (event) => handlers[`on${type}`]?.(event));
  }
}

/** Pretender's XHR methods on a real EventTarget, whose listeners and events are the browser's. */
export function withRealEvents(
  FakeRequest: PretenderXhrClass,
  Real: typeof XMLHttpRequest,
  events: EventClasses,
): PretenderXhrClass {
  const { EventTarget } = events;
  const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;

  class Upload extends EventTarget {}

  function Base(): PretenderXhr {
    const xhr: PretenderXhr = Reflect.construct(EventTarget, [], new.target);
    wireHandlers(xhr, [...PROGRESS_EVENTS, 'readystatechange'], events);
    xhr.readyState = UNSENT;
    const upload: PretenderXhr['upload'] = new Upload();
    xhr.upload = upload;
    wireHandlers(upload, PROGRESS_EVENTS, events);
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
  return Object.setPrototypeOf(Base, Real ?? FakeRequest);
}
