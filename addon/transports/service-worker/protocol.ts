// What the page and lib/public/morgana-service-worker.js say to each other.

export const SCRIPT_NAME = 'morgana-service-worker.js';

/** Raise the number, here and in the script, with any change that an older script must not miss. */
export const PROTOCOL = 'morgana-service-worker/1';

/** Marks a request that the page's server is already answering. */
export const TICKET_HEADER = 'x-morgana-ticket';

/** A request with these options can reach a service worker, but never the network. */
export const OFFLINE = { mode: 'same-origin', cache: 'only-if-cached' } as const;

/** The worker's reply to a page's `hello`. */
export interface Greeting {
  protocol: string;
  tabId: string;
}

/** A request that the page's own interception cannot see. */
export interface RequestQuestion {
  type: 'request';
  method: string;
  url: string;
  headers: [string, string][];
  body: ArrayBuffer;
  credentials: RequestCredentials;
  /** Its response would replace the app, or fill a new tab. */
  isPageLoad: boolean;
  /** The id of the frame or worker that this request loads, or empty. */
  startedClientId: string;
}

/** Asks whether a request comes from one of the tab's frames or workers. */
export interface ClaimQuestion {
  type: 'claim';
  /** Empty for a frame's first load, and for a worker that started before the service worker. */
  clientId: string;
  clientUrl: string | undefined;
  referrer: string;
  /** Set if the request loads a frame or a window. */
  navigatesTo: string | undefined;
}

export type Question = RequestQuestion | ClaimQuestion | { type: 'ticket'; ticket: string };

/** How sure a tab is that a request is its own. 0 is "not mine", and the highest wins. */
export type Claim = number;

export interface MockedAnswer {
  status: number;
  statusText: string;
  headers: [string, string][];
  body: BodyInit | null;
}

export type Answer = MockedAnswer | 'network-error' | 'not-mocked';
