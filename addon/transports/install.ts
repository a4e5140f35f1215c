import Pretender from 'pretender';
import type { Pipeline } from '../routing/pipeline';
import { mockFetch } from './fetch';
import { connectPretender } from './pretender-shim';
import type { PretenderServer } from './pretender-shim';
import { createXhrClass } from './xhr';
import type { PretenderXhrClass } from './xhr-base';

type Globals = Pick<typeof globalThis, 'fetch' | 'XMLHttpRequest'>;

interface Layer {
  pipeline: Pipeline;
  found: Globals;
  installed: Globals;
  /** The XHR class beneath every server. */
  Real: typeof XMLHttpRequest;
}

/** The running servers, oldest first. They share the globals, and may shut down in any order. */
const layers: Layer[] = [];
let isPassingThrough = false;

/** Calls `fetch` so that no server on the way answers. */
export function fetchPastServers(
  fetch: Globals['fetch'],
  input: RequestInfo | URL,
  init?: RequestInit,
): Promise<Response> {
  isPassingThrough = true;
  try {
    return fetch(input, init);
  } finally {
    isPassingThrough = false;
  }
}

function wrapFetch(found: Globals['fetch']): Globals['fetch'] {
  // A polyfill arrives through XHR.
  if (!found || 'polyfill' in found) return found;
  const network: Globals['fetch'] = (input, init) => fetchPastServers(found, input, init);
  return function fetch(input, init) {
    // Libraries keep the fetch they first saw, so every wrapper serves the newest server.
    const newest = layers.at(-1);
    return newest && !isPassingThrough
      ? mockFetch(newest.pipeline, network, input, init)
      : found(input, init);
  };
}

/**
 * Sends the page's fetch and XHR to `pipeline` until the returned Pretender is shut down.
 * Where there is no XHR, as in plain Node, it does nothing.
 */
export function install(
  pipeline: Pipeline,
  trackRequests: boolean,
  given?: PretenderServer,
): PretenderServer | undefined {
  if (!globalThis.XMLHttpRequest || !globalThis.self) return undefined;

  const pretender =
    given ?? (new Pretender({ trackRequests } as never) as unknown as PretenderServer);
  const FakeRequest = self.XMLHttpRequest as unknown as PretenderXhrClass;
  // Takes back Pretender's replacements for fetch, Request, Response and Headers.
  pretender.shutdown();

  const found = { fetch: globalThis.fetch, XMLHttpRequest };
  const below = layers.at(-1);
  const Real =
    found.XMLHttpRequest === below?.installed.XMLHttpRequest ? below.Real : XMLHttpRequest;
  const installed = {
    fetch: wrapFetch(found.fetch),
    XMLHttpRequest: createXhrClass(FakeRequest, Real, pipeline),
  };
  const layer: Layer = { pipeline, found, installed, Real };
  layers.push(layer);
  assignGlobals(installed);
  pipeline.shim = connectPretender(pretender, pipeline, Real);

  const shutdown = (): void => {
    if (!pretender.running) return;
    pretender.running = false;
    const index = layers.indexOf(layer);
    layers.splice(index, 1);
    const above = layers[index];
    if (!above) assignGlobals(layer.found);
    else if (above.found.XMLHttpRequest === installed.XMLHttpRequest) above.found = layer.found;
  };
  return Object.assign(pretender, { running: true, shutdown });
}

function assignGlobals({ fetch, XMLHttpRequest }: Globals): void {
  globalThis.XMLHttpRequest = XMLHttpRequest;
  if (fetch) globalThis.fetch = fetch;
}
