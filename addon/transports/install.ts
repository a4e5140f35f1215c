import Pretender from 'pretender';
import type { Pipeline } from '../routing/pipeline';
import type { Behaviours } from '../support/behaviours';
import { lastOf } from '../support/lists';
import { mockFetch } from './fetch';
import { fetchPastServers, isPassingThrough, withWritableHeaders } from './network';
import { pageRequestClass } from './page-request';
import { withPolyfillLook, type FetchClasses } from './polyfill-look/classes';
import { connectPretender, type PretenderServer } from './pretender-shim';
import { readyResponseClass } from './ready-response';
import { createXhrClass } from './xhr';
import type { PretenderXhrClass } from './xhr-base';

interface PretenderOptions {
  trackRequests?: boolean;
  /** The app's own Pretender, which is running. */
  pretender?: PretenderServer;
}

/** A Pretender and its XHR class, with the globals as they were before it started. */
function takePretender({ pretender: given, trackRequests }: PretenderOptions): {
  pretender: PretenderServer;
  FakeRequest: PretenderXhrClass;
} {
  // Pretender cannot start without an XHR class to replace.
  const lacksXhr = !self.XMLHttpRequest;
  if (lacksXhr) Reflect.set(self, 'XMLHttpRequest', class {});

  const settings = { trackRequests: Boolean(trackRequests) };
  const pretender = given || (new Pretender(settings as never) as unknown as PretenderServer);
  const FakeRequest = self.XMLHttpRequest as unknown as PretenderXhrClass;
  pretender.shutdown();

  if (lacksXhr) Reflect.deleteProperty(self, 'XMLHttpRequest');
  return { pretender, FakeRequest };
}

const NAMES = ['fetch', 'XMLHttpRequest', 'Headers', 'Request', 'Response'] as const;

type Globals = Pick<typeof globalThis, (typeof NAMES)[number]>;

interface Layer {
  pipeline: Pipeline;
  found: Globals;
  installed: Globals;
  /** The XHR class beneath every server. */
  Real: typeof XMLHttpRequest;
  /** The methods that the installed XHR class came with. */
  xhrMethods: unknown[];
}

/** The running servers, oldest first. They share the globals, and may shut down in any order. */
const layers: Layer[] = [];

function methodsOf({ prototype }: typeof XMLHttpRequest): unknown[] {
  return [prototype.open, prototype.setRequestHeader, prototype.send];
}

function isXhrPatched({ installed, xhrMethods }: Layer): boolean {
  if (globalThis.XMLHttpRequest !== installed.XMLHttpRequest) return !!globalThis.XMLHttpRequest;
  return methodsOf(XMLHttpRequest).some((method, at) => method !== xhrMethods[at]);
}

function wrapFetch(found: Globals['fetch']): Globals['fetch'] {
  if (!found) return found;
  const network: Globals['fetch'] = async (input, init) =>
    withWritableHeaders(await fetchPastServers(found, input, init));
  const isPolyfill = 'polyfill' in found;
  const wrapper: Globals['fetch'] = function fetch(input, init) {
    // Libraries keep the fetch they first saw, so every wrapper serves the newest server.
    const newest = lastOf(layers);
    if (isPassingThrough()) return found(input, init);
    if (!newest) return Promise.resolve(found(input, init)).then(withWritableHeaders);
    const { pipeline } = newest;
    const usesXhr =
      isPolyfill || (pipeline.host._behaviours.fetchThroughXhr && isXhrPatched(newest));
    return mockFetch({ pipeline, network, usesXhr }, input, init);
  };
  return isPolyfill ? Object.assign(wrapper, { polyfill: true }) : wrapper;
}

function classesFor({ Headers, Request, Response }: Globals, behaviours: Behaviours): FetchClasses {
  const classes = {
    Headers,
    Request: Request && pageRequestClass(Request),
    Response:
      Response && behaviours.readOwnResponsesAtOnce ? readyResponseClass(Response) : Response,
  };
  return behaviours.showPolyfillFields ? withPolyfillLook(classes) : classes;
}

/**
 * Sends the page's fetch and XHR to `pipeline` until the returned Pretender is shut down.
 * Where there is neither an XHR nor a window, as in plain Node, it does nothing.
 */
export function install(
  pipeline: Pipeline,
  options: PretenderOptions,
): PretenderServer | undefined {
  if (!globalThis.self || !(globalThis.XMLHttpRequest || globalThis.window)) return undefined;

  const { pretender, FakeRequest } = takePretender(options);
  const { fetch, XMLHttpRequest, Headers, Request, Response } = globalThis;
  const found = { fetch, XMLHttpRequest, Headers, Request, Response };
  const below = lastOf(layers);
  const Real =
    below && found.XMLHttpRequest === below.installed.XMLHttpRequest ? below.Real : XMLHttpRequest;
  const installed = {
    fetch: wrapFetch(found.fetch),
    XMLHttpRequest: createXhrClass(FakeRequest, Real, pipeline),
    ...classesFor(found, pipeline.host._behaviours),
  };
  const xhrMethods = methodsOf(installed.XMLHttpRequest);
  const layer: Layer = { pipeline, found, installed, Real, xhrMethods };
  layers.push(layer);
  swapGlobals(found, installed);
  pipeline.shim = connectPretender(pretender, pipeline, Real);

  const shutdown = (): void => {
    if (!pretender.running) return;
    pretender.running = false;
    const index = layers.indexOf(layer);
    layers.splice(index, 1);
    const above = layers[index];
    if (!above) swapGlobals(installed, layer.found);
    else if (above.found.XMLHttpRequest === installed.XMLHttpRequest) above.found = layer.found;
  };
  return Object.assign(pretender, { running: true, shutdown });
}

/** Touches only the globals that differ, since the page may have its own plans for the others. */
function swapGlobals(from: Globals, to: Globals): void {
  for (const name of NAMES) if (to[name] !== from[name]) Reflect.set(globalThis, name, to[name]);
}
