import { withoutHeaders } from '../../addon/routing/headers';
import type { HeaderMap } from '../../addon/routing/types';
import type { PageRoute, PausedRequest, WholeReply } from './types';

/** Playwright takes several cookies as the lines of one header. */
function headersOf({ headers, setCookies }: WholeReply): HeaderMap {
  const others = withoutHeaders(headers, /^set-cookie$/i);
  return setCookies.length > 0 ? { ...others, 'Set-Cookie': setCookies.join('\n') } : others;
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
    readHeaders: async () => (await sent.headersArray()).map(({ name, value }) => [name, value]),
    fulfill(reply) {
      // Playwright takes a Buffer too; its name would make the public types need Node's.
      const body = Buffer.from(reply.body) as unknown as string;
      return route.fulfill({ status: reply.status, headers: headersOf(reply), body });
    },
    reroute: (url) => route.continue({ url }),
    pass: () => route.fallback(),
    abort: () => route.abort(),
  };
}
