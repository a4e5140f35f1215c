import { STATUSES_WITHOUT_BODY } from '../routing/sent-reply';
import type { MockRequest } from '../routing/types';
import type { Behaviours } from '../support/behaviours';
import { abortError } from './events';
import { createResponse } from './ready-response';
import { headersOf } from './xhr-network';

/**
 * Sends a fetch through the page's XHR, as a polyfill does, so that an app's patches of the XHR see
 * it. Like a polyfill it reads the body as text. Unlike one it sets no timer.
 */
export function fetchThroughXhr(
  request: MockRequest,
  { plainAborts }: Behaviours,
  signal?: AbortSignal,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    const refuse = (): void => reject((!plainAborts && signal?.reason) || abortError());
    if (signal?.aborted) return refuse();

    const xhr = new XMLHttpRequest();
    const abort = (): void => xhr.abort();
    xhr.onload = () => {
      const { status, statusText, responseText, responseURL: url } = xhr;
      const body = STATUSES_WITHOUT_BODY.includes(status) && !responseText ? null : responseText;
      const fetched = { status, statusText, headers: headersOf(xhr), body, url };
      resolve(createResponse(plainAborts ? fetched : { ...fetched, signal }));
    };
    xhr.onerror = () => reject(new TypeError('Failed to fetch'));
    xhr.ontimeout = xhr.onerror;
    xhr.onabort = refuse;
    xhr.onloadend = () => signal?.removeEventListener('abort', abort);
    signal?.addEventListener('abort', abort);

    xhr.open(request.method, request.url);
    xhr.withCredentials = Boolean(request.withCredentials);
    for (const [name, value] of Object.entries(request.requestHeaders)) {
      xhr.setRequestHeader(name, value);
    }
    xhr.send(request.requestBody);
  });
}
