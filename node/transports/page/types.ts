// The parts of Playwright that are used, so that any of its packages and versions fits.

import type { HeaderMap, RecordedRequest } from '../../../addon/routing/types';

interface PageResponse {
  status(): number;
  headersArray(): Promise<{ name: string; value: string }[]>;
  body(): Promise<Uint8Array>;
}

export interface PageRequest {
  method(): string;
  url(): string;
  resourceType(): string;
  frame(): { url(): string; page(): object; parentFrame(): object | null };
  serviceWorker(): { url(): string } | null;
  redirectedFrom(): PageRequest | null;
  headers(): HeaderMap;
  headersArray(): Promise<{ name: string; value: string }[]>;
  postDataBuffer(): Uint8Array | null;
  response(): Promise<PageResponse | null>;
}

export interface PageRoute {
  request(): PageRequest;
  fulfill(response: { status: number; headers: HeaderMap; body: string }): Promise<void>;
  continue(changes: { url: string }): Promise<void>;
  fallback(): Promise<void>;
  abort(): Promise<void>;
}

/** A Playwright Page or BrowserContext. */
export interface RoutablePage {
  route(url: string, handler: (route: PageRoute) => unknown): Promise<unknown>;
  unroute(url: string, handler: (route: PageRoute) => unknown): Promise<unknown>;
  on(event: 'requestfailed', listener: (request: PageRequest) => void): unknown;
  off(event: 'requestfailed', listener: (request: PageRequest) => void): unknown;
}

/** A response in one piece. */
export interface WholeReply {
  status: number;
  statusText: string;
  headers: HeaderMap;
  setCookies: string[];
  body: Uint8Array;
}

/** A request that the browser holds back until it is told what to do. */
export interface PausedRequest {
  method: string;
  url: string;
  /** The URL of the page or worker that sent it. */
  senderUrl: string;
  /** The Origin header. */
  origin: string | undefined;
  readHeaders(): Promise<[name: string, value: string][]>;
  body: Uint8Array | null;
  fulfill(reply: WholeReply): Promise<unknown>;
  /** Has the browser fetch another URL of the same scheme, unseen by the page. */
  reroute(url: string): Promise<unknown>;
  /** Lets it go to the network. `entry` gets the network's reply, where that can be had. */
  pass(entry?: RecordedRequest): Promise<unknown>;
  abort(): Promise<unknown>;
}
