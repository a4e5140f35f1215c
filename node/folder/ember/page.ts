import { fail } from '../../../addon/support/errors';
import type { Attrs } from '../../../addon/support/objects';

/** Where `ember serve` shows the app. */
const PAGE_URL = 'http://localhost:4200/';

const ignore = (): void => {};

function memoryStorage(): Storage {
  const items = new Map<string, string>();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(String(key)) ?? null,
    setItem(key, value) {
      items.set(String(key), String(value));
    },
    removeItem(key) {
      items.delete(String(key));
    },
    clear: () => items.clear(),
  };
}

function eventMethods(): Attrs {
  const events = new EventTarget();
  return {
    addEventListener: events.addEventListener.bind(events),
    removeEventListener: events.removeEventListener.bind(events),
    dispatchEvent: events.dispatchEvent.bind(events),
  };
}

/** A document with nothing in it, which keeps the cookies that are written to it. */
function emptyDocument(location: URL): object {
  const cookies = new Map<string, string>();
  return {
    ...eventMethods(),
    location,
    title: '',
    get cookie() {
      return [...cookies.values()].join('; ');
    },
    set cookie(line: string) {
      const pair = line.split(';')[0]!.trim();
      const name = pair.split('=')[0]!;
      const expiry = /;\s*expires=([^;]*)/i.exec(line)?.[1] ?? '';
      const isOver = /;\s*max-age=(0|-)/i.test(line) || Date.parse(expiry) < Date.now();
      if (isOver) cookies.delete(name);
      else cookies.set(name, pair);
    },
    querySelector: () => null,
    querySelectorAll: () => [],
    getElementById: () => null,
    createElement: () =>
      fail(
        'needs-ember',
        "The mock calls document.createElement, which only a page has. Guard it with typeof document !== 'undefined'.",
      ),
  };
}

/**
 * The globals for one folder's files. Unless the process has a page of its own, as under jsdom, they
 * hold a blank one. What is put on its `window` is a global for those files only.
 */
export function pageGlobals(): Attrs {
  const globals: Attrs = Object.create(null);
  if ('document' in globalThis) return globals;

  const window = new Proxy(globals, {
    get: (own, key) => Reflect.get(key in own ? own : globalThis, key),
    has: (own, key) => key in own || key in globalThis,
  });
  const location = Object.assign(new URL(PAGE_URL), {
    assign: ignore,
    replace: ignore,
    reload: ignore,
  });
  return Object.assign(globals, eventMethods(), {
    window,
    self: window,
    location,
    document: emptyDocument(location),
    navigator: { userAgent: 'Node.js', language: 'en-US', languages: ['en-US'], onLine: true },
    localStorage: memoryStorage(),
    sessionStorage: memoryStorage(),
  });
}
