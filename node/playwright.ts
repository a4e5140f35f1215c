import type { Pipeline } from '../addon/routing/pipeline';
import type { HeaderMap, Reply } from '../addon/routing/types';
import { fail } from '../addon/support/errors';
import { pipelineOf } from './shared/pipeline-of';
import type { AnyServer } from './shared/pipeline-of';
import { wireReply, withCors } from './shared/wire-reply';
import { wireBody, wireRequest } from './shared/wire-request';

// The parts of Playwright that are used, so that any of its packages and versions fits.
interface PageRequest {
  method(): string;
  url(): string;
  resourceType(): string;
  frame(): { url(): string };
  serviceWorker(): { url(): string } | null;
  headers(): HeaderMap;
  headersArray(): Promise<{ name: string; value: string }[]>;
  postDataBuffer(): Uint8Array | null;
}

interface PageRoute {
  request(): PageRequest;
  fulfill(response: { status: number; headers: HeaderMap; body: string }): Promise<void>;
  fallback(): Promise<void>;
  abort(): Promise<void>;
}

/** A Playwright Page or BrowserContext. */
export interface MockablePage {
  route(url: string, handler: (route: PageRoute) => unknown): Promise<unknown>;
  unroute(url: string, handler: (route: PageRoute) => unknown): Promise<unknown>;
  on(event: 'requestfailed', listener: (request: PageRequest) => void): unknown;
  off(event: 'requestfailed', listener: (request: PageRequest) => void): unknown;
}

const EVERY_URL = '**/*';

async function fulfill(route: PageRoute, reply: Reply): Promise<void> {
  const { status, headers, body } = wireReply(reply);
  const { origin } = route.request().headers();
  // Playwright takes a Buffer too; its name would make these types need Node's.
  const whole = Buffer.from(
    await new Response(body as BodyInit).arrayBuffer(),
  ) as unknown as string;
  await route.fulfill({
    status,
    headers: origin ? withCors(headers, origin) : headers,
    body: whole,
  });
}

/** Settles the route, unless the page gives up first, in which case `aborts` has the way to say so. */
async function answer(
  pipeline: Pipeline,
  route: PageRoute,
  aborts: WeakMap<PageRequest, () => void>,
): Promise<void> {
  const sent = route.request();
  const target = new URL(sent.url());
  const page = new URL((sent.serviceWorker() ?? sent.frame()).url() || 'about:blank');
  // Handlers expect the path that the app wrote, which the browser has since resolved.
  const url = target.origin === page.origin ? target.pathname + target.search : target.href;

  let isAborted = false;
  aborts.set(sent, () => {
    isAborted = true;
  });
  const headers = (await sent.headersArray()).map(({ name, value }) => [name, value] as const);
  const body = await wireBody(sent.postDataBuffer(), sent.headers()['content-type']);
  const request = wireRequest(sent.method(), url, headers, body);
  if (isAborted) return;

  await new Promise<void>((resolve) => {
    pipeline.dispatch(request, {
      home: page.host || target.host,
      start: (abort) =>
        aborts.set(sent, () => {
          request.aborted = true;
          abort();
          resolve();
        }),
      respond: (reply) => resolve(reply ? fulfill(route, reply) : route.abort()),
      passthrough: () => resolve(route.fallback()),
    });
  });
}

/**
 * Answers the fetch and XHR calls of a page, or of every page of a context, from `server`.
 * It lasts until the server shuts down or the returned function is called.
 */
export async function mockPage(
  page: MockablePage,
  server: AnyServer,
): Promise<() => Promise<void>> {
  if (typeof page?.route !== 'function') {
    fail('bad-page', 'mockPage(page, server) takes a Playwright page or context first.');
  }
  const pipeline = pipelineOf(server, 'mockPage(page, server)');
  const aborts = new WeakMap<PageRequest, () => void>();
  const onFailed = (request: PageRequest): void => aborts.get(request)?.();

  const handler = async (route: PageRoute): Promise<void> => {
    const isMocked = pipeline.running && /^(fetch|xhr)$/.test(route.request().resourceType());
    if (!isMocked) return route.fallback();
    try {
      await answer(pipeline, route, aborts);
    } catch (error) {
      // The page sees only a network error, so the cause goes to the test's output.
      // If the route cannot even be aborted, the page is gone and nobody is waiting.
      await route.abort().then(
        () => console.error((error as Error).message),
        () => {},
      );
    }
  };

  const stop = async (): Promise<void> => {
    stopListening();
    page.off('requestfailed', onFailed);
    // A closed page has no routes left to remove.
    await page.unroute(EVERY_URL, handler).catch(() => {});
  };
  const stopListening = pipeline.on('shutdown', stop);
  page.on('requestfailed', onFailed);
  await page.route(EVERY_URL, handler);
  return stop;
}
