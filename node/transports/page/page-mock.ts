import { setMaxListeners } from 'node:events';
import type { Pipeline } from '../../../addon/routing/pipeline';
import { cached } from '../../../addon/support/objects';
import { answer, placeOf, type Answering } from './answer';
import { watchRedirects, type WatchedPage } from './redirect-watch';
import { routedRequest } from './routed-request';
import type { RoutablePage, PageRequest, PageRoute, PausedRequest } from './types';

const EVERY_URL = '**/*';

function firstOfChain(request: PageRequest): PageRequest {
  const earlier = request.redirectedFrom();
  return earlier ? firstOfChain(earlier) : request;
}

/** The page whose DevTools session sees this request, if one does. */
function watchablePageOf(request: PageRequest): WatchedPage | undefined {
  try {
    const frame = request.frame();
    return frame.parentFrame() ? undefined : (frame.page() as WatchedPage);
  } catch {
    // A service worker's request has no frame, nor has the first one of a new window.
    return undefined;
  }
}

/** One call of `mockPage`. */
export class PageMock {
  declare private target: RoutablePage;
  declare private pipeline: Pipeline;
  private isStopped = false;
  private inFlight = 0;
  private aborts = new WeakMap<PageRequest, AbortController>();
  private openingWatches = new WeakMap<WatchedPage, Promise<void>>();
  /** The pages whose redirects are caught, each with the function that ends that. */
  private watched = new Map<WatchedPage, () => Promise<void>>();
  /** The URLs that mocked redirects have sent the browser to, and that it has not asked for yet. */
  private expected: { url: string; signal: AbortSignal }[] = [];

  constructor(target: RoutablePage, pipeline: Pipeline) {
    this.target = target;
    this.pipeline = pipeline;
  }

  async start(): Promise<void> {
    const { target } = this;
    target.on('requestfailed', this.onFailed);
    // Routing first: the session that is opened last sees a request first, as a watch must.
    await target.route(EVERY_URL, this.onRoute);
    const pages = (target as { pages?(): object[] }).pages?.() ?? [target];
    await Promise.all(pages.map((page) => this.watch(page as WatchedPage)));
  }

  /** Removing a route sends the requests that it holds to the network, so those finish first. */
  async stop(): Promise<void> {
    this.isStopped = true;
    if (this.inFlight > 0 || this.expected.length > 0) return;
    this.target.off('requestfailed', this.onFailed);
    const unwatchers = [...this.watched.values()];
    this.watched.clear();
    // A closed page has no routes left to remove.
    await this.target.unroute(EVERY_URL, this.onRoute).catch(() => {});
    for (const unwatch of unwatchers) await unwatch();
  }

  private watch(page: WatchedPage): Promise<void> {
    return cached(this.openingWatches, page, async () => {
      const unwatch = await watchRedirects(page, this.onRedirected);
      if (this.isStopped) await unwatch?.();
      else if (unwatch) this.watched.set(page, unwatch);
    });
  }

  private hasRoute(paused: PausedRequest): boolean {
    const { url, home } = placeOf(paused);
    return this.pipeline.mocks(paused.method, url, home);
  }

  /** Whether a request is a call of the API, and not for the app's own files or tools. */
  private isForMock(route: PageRoute): boolean {
    const request = route.request();
    const type = request.resourceType();
    if (type === 'eventsource') return this.hasRoute(routedRequest(route));
    if (type !== 'fetch' && type !== 'xhr') return false;
    // A service worker fetches documents, scripts and images too.
    if (!request.serviceWorker() || request.method() !== 'GET') return true;
    const isDocument = request.headers()['accept']?.startsWith('text/html');
    return !isDocument && this.hasRoute(routedRequest(route));
  }

  private onFailed = (request: PageRequest): void => {
    this.aborts.get(firstOfChain(request))?.abort();
  };

  private onRoute = async (route: PageRoute): Promise<void> => {
    if (this.isStopped) return route.fallback();
    const request = route.request();
    const page = watchablePageOf(request);
    if (!this.isForMock(route)) {
      // A new page is watched from its document on, before it can send anything.
      if (page) await this.watch(page);
      return route.fallback();
    }
    const controller = new AbortController();
    this.aborts.set(request, controller);
    const isWatched = page && this.watched.has(page);
    const { signal } = controller;
    // Each request of a chain of redirects listens.
    setMaxListeners(0, signal);
    await this.settle(routedRequest(route), isWatched ? this.inBrowser(signal) : { signal });
  };

  private onRedirected = (paused: PausedRequest): Promise<unknown> => {
    const index = this.expected.findIndex(({ url }) => url === paused.url);
    const [redirect] = index < 0 ? [] : this.expected.splice(index, 1);
    // The network has redirected it, so it is ours only if a route wants it.
    if (!redirect && (this.isStopped || !this.hasRoute(paused))) return paused.pass();
    return this.settle(paused, this.inBrowser(redirect?.signal ?? new AbortController().signal));
  };

  /** Leaves redirects to the browser, which knows the request's mode and keeps the cookies. */
  private inBrowser(signal: AbortSignal): Answering {
    const onRedirect = (url: string): void => {
      this.expected.push({ url, signal });
    };
    signal.addEventListener('abort', () => {
      this.expected = this.expected.filter((each) => each.signal !== signal);
    });
    return { signal, onRedirect };
  }

  private async settle(paused: PausedRequest, answering: Answering): Promise<void> {
    this.inFlight++;
    try {
      await answer(this.pipeline, paused, answering);
    } catch (error) {
      // The page sees only a network error, so the cause goes to the test's output.
      // If the request cannot even be aborted, the page is gone and nobody is waiting.
      await paused.abort().then(
        () => console.error((error as Error).message),
        () => {},
      );
    } finally {
      this.inFlight--;
      if (this.isStopped) await this.stop();
    }
  }
}
