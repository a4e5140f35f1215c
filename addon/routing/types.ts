import type { HeaderLists, HeaderMap } from '../http/headers';

export type { HeaderLists, HeaderMap };

export type Verb = 'get' | 'post' | 'put' | 'patch' | 'delete' | 'head' | 'options';

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

export type QueryParams = Record<string, string | string[]>;

/** What the app sent: text, or the very object it gave to fetch or XHR. */
export type RequestBody = XMLHttpRequestBodyInit | Document | null | undefined;

interface SentRequest {
  /** Upper case. */
  method: string;
  /** As the app wrote it, query string included. */
  url: string;
  params: Record<string, string>;
  queryParams: QueryParams;
  /** Names keep the sender's capitalisation. */
  requestHeaders: HeaderMap;
  requestBody: RequestBody;
  /** By name, with the values decoded. Only a server with `cookies: true` sets it. */
  cookies?: Record<string, string>;
}

/** The request a handler gets. When the app used XHR, this is that XHR. */
export interface MockRequest extends SentRequest {
  /** 0 until the response is delivered. */
  status?: number;
  responseURL?: string;
  responseText?: string;
  responseHeaders?: HeaderMap;
  aborted?: boolean;
  withCredentials?: boolean;
  /** Answers now, whatever the route would do. */
  respond?(status?: number, headers?: HeaderMap, body?: Reply['body']): void;
  /** In a browser, sends the request to the network and returns the real XHR. */
  passthrough?(): XMLHttpRequest;
}

/** Decides that a request goes to the network. */
export type PassthroughCheck = (request: MockRequest) => unknown;

/** What a route answers. JSON is already text. */
export interface Reply {
  status: number;
  /** The status's usual phrase unless given. */
  statusText?: string;
  headers: HeaderLists;
  body: BodyInit | ArrayBufferView | null | undefined;
  /** The connection breaks, as `Response.error()` asks. */
  isNetworkError?: boolean;
}

/** A reply on its way to a transport. */
export interface SentReply extends Reply {
  statusText: string;
  /** The values of a repeated header are joined by commas, as `Headers#get` gives them. */
  headers: HeaderMap;
  /** Each Set-Cookie on its own, since a cookie can hold a comma. */
  setCookies: string[];
  /** It has no body, and its headers describe the one that a GET would get. */
  isForHead?: boolean;
}

/**
 * Answers a matched request. What it throws or rejects with becomes a 500. If it has to read the
 * body before its handler can run, it tells `onReading`.
 */
export type Responder = (
  request: MockRequest,
  onReading?: (reading: Promise<unknown>) => void,
) => Reply | Promise<Reply>;

/** Milliseconds; `true` waits for `pretender.resolve`; `false` answers at once. */
export type Timing = number | boolean | (() => number | boolean);

/** How a route is made to fail. */
export interface Failure {
  /** 500 unless given. */
  status?: number;
  /** An error in the serializer's format unless given. */
  body?: unknown;
  headers?: HeaderMap;
  /** Fail as an unreachable server does, with no response. */
  network?: boolean;
}

/** An entry of `server.requests`. It is filled in as the request goes on. */
export interface RecordedRequest extends SentRequest {
  /** Undefined until there is an answer; 0 when none will come. */
  status?: number;
  responseHeaders?: HeaderMap;
  /** As sent: JSON is text. */
  responseBody?: Reply['body'];
  /** The full path of the route that matched. */
  route: string | undefined;
  outcome: 'pending' | 'answered' | 'passthrough' | 'unhandled' | 'aborted' | 'network-error';
  /** Milliseconds from arrival to the outcome. */
  duration?: number;
  /** The named operations that a plug-in has found in the request: one, or several in a batch. */
  operations?: { name: string | undefined; variables: Record<string, unknown> }[];
  /** What `checkContract` found wrong with the request or its response. */
  violations?: string[];
  /** Set when `server.fail` answered in place of the route. */
  forced?: true;
}

/** What `server.on` can listen to. */
export interface ServerEvents {
  /** A request arrived, whatever becomes of it. */
  request(request: RecordedRequest): void;
  /** A mocked response was delivered. */
  response(request: RecordedRequest): void;
  /** No route matched. */
  unhandled(request: RecordedRequest, error: Error): void;
  /** A handler or serializer threw or rejected. */
  error(error: unknown, request: RecordedRequest): void;
  shutdown(): void;
}

/** A transport's side of one request. It ends with `respond`, `passthrough`, `refuse` or an abort. */
export interface Client {
  /** The client blocks, so a reply that is ready skips its delay. */
  sync?: boolean;
  /** The host that routes without an origin belong to. The page's unless given. */
  home?: string;
  /** Routes without an origin serve whichever host is called, since there is no page. */
  isHomeless?: boolean;
  /** Serve the routes of every origin, as a listener on a port does. */
  anyHost?: boolean;
  /** What a relative URL resolves against. The page's URL unless given. */
  base?: string;
  /** The request is still being filled in. It keeps its place among the others until this settles. */
  reading?: Promise<unknown>;
  /** As in fetch, but 'manual' unless given. */
  redirect?: RequestRedirect;
  /** As in fetch. Without it the client keeps its own cookies, and sends them in a header. */
  credentials?: RequestCredentials;
  /** The status 0 is a response, as in Mirage, and no network error. */
  takesStatusZero?: boolean;
  /** The page's fetch or XHR. They alone can be given what no real connection would carry. */
  isInPage?: boolean;
  /** How many timers in a row its response waits for in Mirage, if more than one. */
  zeroTimers?: number;
  /** The request stays in the mock. Called before its handler. */
  start(abort: () => void): void;
  /** The request goes on to this absolute URL, because of `reply`. */
  redirecting?(url: string, reply: SentReply): void;
  /** No reply is a network error. A stream in it must be read or cancelled. */
  respond(reply?: SentReply): void;
  /** After a redirect, `request` is no longer the one that was dispatched. */
  passthrough(request: MockRequest, entry: RecordedRequest): void;
  /** Takes what `dispatch` would have thrown, had it not returned already. */
  refuse?(error: unknown): void;
}
