import type { Pipeline } from '../../../addon/routing/pipeline';
import type { PageRoute } from '../page/types';
import { hubOf } from './hub-of';
import { serveEventSource } from './page-event-sources';
import { KEY, listSources } from './page-script';
import { serveSocket, type PageSocket } from './page-sockets';

/** The parts of a Playwright Page or BrowserContext that sockets and streams use. */
export interface LivePage {
  addInitScript?(script: never, given: never): Promise<unknown>;
  /** Since Playwright 1.48. */
  routeWebSocket?(url: (url: URL) => boolean, handler: (socket: PageSocket) => unknown): unknown;
  /** Only a Page has it. */
  url?(): string;
  /** Only a context has it. */
  pages?(): { url(): string }[];
}

type Routing = Record<
  'route' | 'unroute',
  (url: (url: URL) => boolean, handler: (route: PageRoute) => unknown) => Promise<unknown>
>;

/** The hosts that a socket may come from. Playwright does not say which page opened it. */
function hostsOf(page: LivePage): string[] {
  const urls = page.pages?.().map((each) => each.url()) ?? [page.url!()];
  return urls.map((url) => new URL(url || 'about:blank').host);
}

/**
 * Serves the server's `ws` and `sse` routes to the documents that `page` loads from now on, and
 * returns the function that ends this.
 */
export async function mockLive(page: LivePage, pipeline: Pipeline): Promise<() => Promise<void>> {
  const hub = hubOf(pipeline);
  // Playwright cannot take a WebSocket route away, so its test stops fitting.
  let isActive = true;

  const homeOf = (url: string): string | undefined =>
    hostsOf(page)
      .map((host) => host || new URL(url).host)
      .find((home) => hub.socketChannelAt(url, { home }));
  await page.routeWebSocket?.(
    ({ href }) => isActive && homeOf(href) !== undefined,
    (socket) => serveSocket(hub, socket, homeOf(socket.url())!),
  );

  const routing = page as Routing;
  const isStream = ({ href, host }: URL): boolean => hub.hasStreamAt(href, host);
  // It fails only when the page is gone, and then nobody is waiting.
  const serveStream = (route: PageRoute): Promise<void> =>
    serveEventSource(hub, route).catch(() => {});
  await page.addInitScript?.(listSources as never, KEY as never);
  await routing.route(isStream, serveStream);

  return async () => {
    isActive = false;
    await routing.unroute(isStream, serveStream).catch(() => {});
  };
}
