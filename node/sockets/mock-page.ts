import type { Pipeline } from '../../addon/routing/pipeline';
import { hubOf } from './hub-of';
import { serveSocket, type PageSocket } from './page-sockets';

/** The parts of a Playwright Page or BrowserContext that sockets use. */
export interface LivePage {
  /** Since Playwright 1.48. */
  routeWebSocket?(url: (url: URL) => boolean, handler: (socket: PageSocket) => unknown): unknown;
  /** Only a Page has it. */
  url?(): string;
  /** Only a context has it. */
  pages?(): { url(): string }[];
}

/** The hosts that a socket may come from. Playwright does not say which page opened it. */
function hostsOf(page: LivePage): string[] {
  const urls = page.pages?.().map((each) => each.url()) ?? [page.url!()];
  return urls.map((url) => new URL(url || 'about:blank').host);
}

/**
 * Serves the server's `ws` routes to the documents that `page` loads from now on, and returns the
 * function that ends this.
 */
export async function mockLive(page: LivePage, pipeline: Pipeline): Promise<() => void> {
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
  return () => {
    isActive = false;
  };
}
