// Playwright can only answer a request in one piece, so a stream needs help inside the page.
// These functions are sent there as text, and can use nothing from outside themselves.

/** What a mocked EventSource has to show. */
export interface SourceUpdate {
  readyState: number;
  type: string;
  message?: { data: string; lastEventId: string };
}

export interface PageHelper {
  /** Takes the oldest EventSource that is waiting for this URL. Gives -1 if there is none. */
  claim(url: string): number;
  update(source: number, update: SourceUpdate): void;
}

/** The name of the helper's symbol, and of the header by which fetch reads a stream in pieces. */
export const KEY = 'x-morgana-stream';

export function installHelper(key: string): void {
  if (Symbol.for(key) in globalThis) return;
  const sources: EventSource[] = [];
  const claimed = new WeakSet<EventSource>();
  const realFetch = fetch;

  // The real EventSource waits for a response that never comes, and is handed its events.
  globalThis.EventSource = new Proxy(EventSource, {
    construct(Real, args, asked) {
      const source = Reflect.construct(Real, args, asked) as EventSource;
      sources.push(source);
      return source;
    },
  });
  const isClosed = (source: EventSource): boolean =>
    Reflect.get(EventSource.prototype, 'readyState', source) === EventSource.CLOSED;

  const helper: PageHelper = {
    claim(url) {
      const index = sources.findIndex(
        (each) => each.url.split('#')[0] === url && !claimed.has(each) && !isClosed(each),
      );
      if (index >= 0) claimed.add(sources[index]!);
      return index;
    },
    update(index, { readyState, type, message }) {
      const source = sources[index]!;
      if (isClosed(source)) return;
      if (readyState === EventSource.CLOSED) source.close();
      Object.defineProperty(source, 'readyState', {
        get: () => (isClosed(source) ? EventSource.CLOSED : readyState),
        configurable: true,
      });
      const { origin } = new URL(source.url);
      source.dispatchEvent(
        message ? new MessageEvent(type, { ...message, origin }) : new Event(type),
      );
    },
  };
  Object.defineProperty(globalThis, Symbol.for(key), { value: helper });

  const readInPieces = (head: Response, signal: AbortSignal | null | undefined): Response => {
    const headers = { [key]: head.headers.get(key)! };
    const letGo = (): Promise<unknown> => realFetch(head.url, { method: 'DELETE', headers });
    signal?.addEventListener('abort', letGo);
    const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
      const piece = await realFetch(head.url, { headers, signal });
      if (piece.status === 204) controller.close();
      else controller.enqueue(new Uint8Array(await piece.arrayBuffer()));
    };
    const cancel = async (): Promise<void> => {
      await letGo();
    };
    const response = new Response(new ReadableStream({ pull, cancel }, { highWaterMark: 0 }), head);
    response.headers.delete(key);
    return Object.defineProperty(response, 'url', { value: head.url });
  };

  globalThis.fetch = new Proxy(realFetch, {
    async apply(target, self, args: Parameters<typeof fetch>) {
      const [input, init] = args;
      const response = await Reflect.apply(target, self, args);
      if (!response.headers.has(key)) return response;
      return readInPieces(response, init?.signal ?? (input as Partial<Request>).signal);
    },
  });
}

export function hasHelper(key: string): boolean {
  return Symbol.for(key) in globalThis;
}

export function claimSource([key, url]: [string, string]): number {
  return (Reflect.get(globalThis, Symbol.for(key)) as PageHelper).claim(url);
}

export function updateSource([key, source, update]: [string, number, SourceUpdate]): void {
  (Reflect.get(globalThis, Symbol.for(key)) as PageHelper).update(source, update);
}
