import { randomUUID } from 'node:crypto';
import type { HeaderMap } from '../../addon/routing/types';
import type { Hub } from '../../addon/sockets/hub';
import { MockEventSource } from '../../addon/transports/sockets/mock-event-source';
import { send } from '../../addon/transports/web';
import { withCors } from '../shared/wire-reply';
import { wireRequest } from '../shared/wire-request';
import { claimSource, hasHelper, KEY, updateSource, type SourceUpdate } from './page-script';

interface PageFrame {
  url(): string;
  evaluate(script: never, argument: never): Promise<unknown>;
}

/** The parts of Playwright's Route that are used. */
export interface StreamRoute {
  request(): {
    method(): string;
    url(): string;
    resourceType(): string;
    frame(): PageFrame;
    serviceWorker(): unknown;
    headers(): HeaderMap;
    headersArray(): Promise<{ name: string; value: string }[]>;
    response(): Promise<unknown>;
  };
  fulfill(response: { status: number; headers: HeaderMap; body: string }): Promise<void>;
  fallback(): Promise<void>;
  abort(): Promise<void>;
}

type Run = <Argument, Result>(
  script: (argument: Argument) => Result,
  argument: Argument,
) => Promise<Result>;

/** A request for a stream, as the page's frame sent it. */
interface Asked {
  route: StreamRoute;
  /** As the app wrote it. */
  url: string;
  home: string;
  headers: HeaderMap;
  /** Runs a function in the frame. */
  run: Run;
}

/** Calls `listener` if the page gives the request up, navigates or closes. */
function onGivenUp(route: StreamRoute, listener: () => void): void {
  const response = route.request().response();
  void response.catch(() => null).then((answer) => answer ?? listener());
}

function fulfill(
  route: StreamRoute,
  status: number,
  headers: HeaderMap,
  bytes?: Uint8Array,
): Promise<void> {
  const { origin } = route.request().headers();
  const body = Buffer.from(bytes ?? []) as unknown as string;
  return route.fulfill({ status, headers: origin ? withCors(headers, origin) : headers, body });
}

/** An EventSource that runs in Node, and shows its events on the page's. */
class RelayedSource extends MockEventSource {
  show: (update: SourceUpdate) => void = () => {};

  protected override fire(type: string, _className?: string, message?: object): void {
    this.show({ readyState: this.readyState, type, message: message as SourceUpdate['message'] });
  }
}

/** Serves `this.sse` routes to a page's EventSource and fetch. */
export class PageStreams {
  declare private hub: Hub;
  /** The responses that a page's fetch is reading, by the id that it was given. */
  private readers = new Map<string, ReadableStreamDefaultReader<Uint8Array>>();

  constructor(hub: Hub) {
    this.hub = hub;
  }

  /** Passes on what is not a stream's, or comes from a frame that has no helper. */
  async serve(route: StreamRoute): Promise<void> {
    const sent = route.request();
    const id = sent.headers()[KEY];
    if (id) return this.servePiece(route, id);
    const isWanted = /^(fetch|eventsource)$/.test(sent.resourceType()) && sent.method() === 'GET';
    if (!isWanted || sent.serviceWorker()) return route.fallback();

    const frame = sent.frame();
    const run = frame.evaluate.bind(frame) as Run;
    const [target, page] = [new URL(sent.url()), new URL(frame.url() || 'about:blank')];
    const home = page.host || target.host;
    const url = target.origin === page.origin ? target.pathname + target.search : target.href;
    if (!this.hub.hasStreamAt(url, { home }) || !(await run(hasHelper, KEY)))
      return route.fallback();

    const pairs = (await sent.headersArray()).map(({ name, value }) => [name, value]);
    const asked = { route, url, home, headers: Object.fromEntries(pairs), run };
    return sent.resourceType() === 'fetch' ? this.serveFetch(asked) : this.serveSource(asked);
  }

  private async serveSource({ route, url, home, headers, run }: Asked): Promise<void> {
    const index = await run(claimSource, [KEY, route.request().url()]);
    if (index < 0) return route.fallback();
    if (!this.hub.pipeline.running) return fulfill(route, 204, {});
    const source = new RelayedSource(new EventTarget(), this.hub, [url], { home, headers });
    const close = (): void => source.close();
    source.show = (update) => {
      run(updateSource, [KEY, index, update]).catch(close);
    };
    onGivenUp(route, close);
  }

  private async serveFetch({ route, url, home, headers }: Asked): Promise<void> {
    const attempt = new AbortController();
    onGivenUp(route, () => attempt.abort());
    const request = wireRequest('GET', url, Object.entries(headers), null);
    const response = await send(this.hub.pipeline, request, attempt.signal, home);
    if (!response) return route.fallback();
    const own = Object.fromEntries(response.headers);
    if (!response.body) return fulfill(route, response.status, own);
    const id = randomUUID();
    this.readers.set(id, response.body.getReader());
    return fulfill(route, response.status, { ...own, [KEY]: id });
  }

  /** A GET waits for the stream's next piece, and a DELETE says that the page has had enough. */
  private async servePiece(route: StreamRoute, id: string): Promise<void> {
    const reader = this.readers.get(id);
    const cancel = (): void => {
      this.readers.delete(id);
      reader?.cancel().catch(() => {});
    };
    if (route.request().method() === 'DELETE') cancel();
    else onGivenUp(route, cancel);
    const piece = await reader?.read();
    if (piece?.value) return fulfill(route, 200, { 'Cache-Control': 'no-store' }, piece.value);
    this.readers.delete(id);
    return fulfill(route, 204, {});
  }
}
