import type { Behaviours } from '../support/behaviours';
import { tagOf } from '../support/tags';
import { discardBody, isStream, sizeOf } from '../http/raw-bodies';
import { appendHeader, headerValue, isSetCookie } from '../http/headers';
import type { Route } from './route';
import { olderStatusText, statusText } from '../http/status-text';
import type { HeaderLists, HeaderMap, Reply, SentReply } from './types';

export const STATUSES_WITHOUT_BODY = [204, 205, 304];

/** Whatever HTTP cannot carry is percent-encoded. */
const encodeValue = (value: unknown): string =>
  String(value).replace(/[^\t -~\x80-\xff]+/g, encodeURIComponent);

function foldHeaders(given: HeaderLists): Pick<SentReply, 'headers' | 'setCookies'> {
  const headers: HeaderMap = {};
  const setCookies: string[] = [];
  const add = (name: string, value: unknown): void => {
    const text = encodeValue(value);
    appendHeader(headers, name, text);
    if (isSetCookie(name)) setCookies.push(text);
  };
  for (const name of Object.keys(given)) {
    const values = given[name];
    if (Array.isArray(values)) for (const value of values) add(name, value);
    else add(name, values);
  }
  return { headers, setCookies };
}

/** The length of the body that a GET would get, if the reply to a HEAD request tells it. */
function lengthOfGet({ status, body }: Reply, route?: Route): number | undefined {
  if (body == null || isStream(body) || tagOf(body) === 'FormData') return undefined;
  // A route for HEAD alone has no data to give, or only an error of its own.
  const isPlaceholder = route?.method === 'HEAD' && (status >= 400 || body === '{}');
  return isPlaceholder ? undefined : sizeOf(body);
}

/** Applies HTTP's rules to a handler's reply, so that no transport has to. */
export function toSentReply(
  reply: Reply,
  method: string,
  route?: Route,
  { olderStatusTexts, keepForbiddenBodies }: Partial<Behaviours> = {},
): SentReply {
  const { status, body } = reply;
  const { headers, setCookies } = foldHeaders(reply.headers);
  const reason = reply.statusText || (olderStatusTexts ? olderStatusText : statusText)(status);
  const sent: SentReply = { status, statusText: reason, headers, setCookies, body };

  const isOwnText = typeof body === 'string' && route?.method === method;
  if (keepForbiddenBodies && isOwnText && status !== 204) return sent;
  const allowsBody = !STATUSES_WITHOUT_BODY.includes(status);
  if (allowsBody && method !== 'HEAD') return sent;
  if (allowsBody && headerValue(headers, 'content-length') === undefined) {
    const length = lengthOfGet(reply, route);
    if (length !== undefined) headers['Content-Length'] = String(length);
  }
  discardBody(body);
  return { ...sent, body: undefined, isForHead: method === 'HEAD' };
}
