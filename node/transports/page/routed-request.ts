import { withoutHeaders } from '../../../addon/http/headers';
import type { HeaderMap, RecordedRequest } from '../../../addon/routing/types';
import { expectNetworkReply } from '../../../addon/transports/network-replies';
import type { PageRequest, PageRoute, PausedRequest, WholeReply } from './types';

function toPairs(headers: { name: string; value: string }[]): [string, string][] {
  return headers.map(({ name, value }) => [name, value]);
}

/** Playwright takes several cookies as the lines of one header. */
function headersOf({ headers, setCookies }: WholeReply): HeaderMap {
  const others = withoutHeaders(headers, /^set-cookie$/i);
  return setCookies.length > 0 ? { ...others, 'Set-Cookie': setCookies.join('\n') } : others;
}

async function keepReply(entry: RecordedRequest, sent: PageRequest): Promise<void> {
  const keep = expectNetworkReply(entry);
  const response = await sent.response();
  if (!response) return;
  const headers = toPairs(await response.headersArray());
  // A redirect has none to give.
  const body = await response.body().catch(() => undefined);
  keep({ status: response.status(), headers, body });
}

/** A request that Playwright's routing has caught. */
export function routedRequest(route: PageRoute): PausedRequest {
  const sent = route.request();
  return {
    method: sent.method(),
    url: sent.url(),
    senderUrl: (sent.serviceWorker() ?? sent.frame()).url(),
    origin: sent.headers()['origin'],
    body: sent.postDataBuffer(),
    readHeaders: async () => toPairs(await sent.headersArray()),
    fulfill(reply) {
      // Playwright takes a Buffer too; its name would make the public types need Node's.
      const body = Buffer.from(reply.body) as unknown as string;
      return route.fulfill({ status: reply.status, headers: headersOf(reply), body });
    },
    reroute: (url) => route.continue({ url }),
    pass(entry) {
      // A request that fails, or whose page closes, is not recorded.
      if (entry) keepReply(entry, sent).catch(() => {});
      return route.fallback();
    },
    abort: () => route.abort(),
  };
}
