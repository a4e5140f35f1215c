import { withoutHeaders } from '../http/headers';
import { absoluteUrl } from '../routing/location';
import type { MockRequest } from '../routing/types';
import { tagOf } from '../support/tags';

let isPassing = false;

/** Whether the present call of fetch is on its way to the network. */
export function isPassingThrough(): boolean {
  return isPassing;
}

/** Calls `fetch` so that no server on the way answers. */
export function fetchPastServers(
  fetch: typeof globalThis.fetch,
  input: RequestInfo | URL,
  init?: RequestInit,
): Promise<Response> {
  isPassing = true;
  try {
    return fetch(input, init);
  } finally {
    isPassing = false;
  }
}

/** Gives a response, and each of its clones, properties that only the platform can set. */
function redefine(response: Response, valuesOf: (original: Response) => object): Response {
  const { clone } = response;
  const values = {
    ...valuesOf(response),
    clone: () => redefine(clone.call(response), () => valuesOf(response)),
  };
  for (const [name, value] of Object.entries(values)) {
    Object.defineProperty(response, name, { value, configurable: true, writable: true });
  }
  return response;
}

/** WarpDrive takes a fetch that is not the platform's for Mirage's, and writes to its headers. */
export function withWritableHeaders(response: Response): Response {
  // A test's stub of fetch may give anything.
  if (tagOf(response) !== 'Response') return response;
  return redefine(response, ({ headers }) => ({ headers: new Headers(headers) }));
}

/** Sends a request that a mocked redirect has led to the network. */
export async function fetchRedirected(
  network: typeof fetch,
  { method, url, requestHeaders, requestBody }: MockRequest,
  init: RequestInit,
): Promise<Response> {
  // A form is encoded anew, with another boundary.
  const derived =
    tagOf(requestBody) === 'FormData' ? /^content-(type|length)$/i : /^content-length$/i;
  const headers = withoutHeaders(requestHeaders, derived);
  const body = requestBody as BodyInit | null;
  const response = await network(absoluteUrl(url), { ...init, method, headers, body });
  return redefine(response, () => ({ redirected: true }));
}
