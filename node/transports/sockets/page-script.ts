// These functions are sent to the page as text, and can use nothing from outside themselves.

/** What a page's EventSource has to show. */
export interface SourceUpdate {
  readyState: number;
  type: string;
  message?: { data: string; lastEventId: string };
}

/** An EventSource whose own connection was called off. */
export interface TakenSource {
  show(update: SourceUpdate): void;
  /** Resolves when the app closes it. */
  closed: Promise<void>;
}

/** Names the symbol under which the page lists its EventSources. */
export const KEY = 'morgana.eventSources';

export function listSources(key: string): void {
  if (Symbol.for(key) in globalThis) return;
  const sources: EventSource[] = [];
  Object.defineProperty(globalThis, Symbol.for(key), { value: sources });
  globalThis.EventSource = new Proxy(EventSource, {
    construct(Real, args, asked) {
      const source = Reflect.construct(Real, args, asked) as EventSource;
      sources.push(source);
      return source;
    },
  });
}

/** Takes the oldest EventSource that is waiting for this URL, if the page has listed one. */
export function takeSource([key, url]: [string, string]): TakenSource | undefined {
  const sources = (Reflect.get(globalThis, Symbol.for(key)) ?? []) as EventSource[];
  const index = sources.findIndex(
    (each) => each.url.split('#')[0] === url && each.readyState === each.CONNECTING,
  );
  if (index < 0) return undefined;
  const source = sources.splice(index, 1)[0]!;
  const define = (name: string, value: unknown): unknown =>
    Object.defineProperty(source, name, { value, configurable: true });

  EventSource.prototype.close.call(source);
  define('readyState', source.CONNECTING);
  const close = source.close.bind(source);
  return {
    closed: new Promise((resolve) => {
      define('close', () => {
        close();
        define('readyState', source.CLOSED);
        resolve();
      });
    }),
    show({ readyState, type, message }) {
      if (source.readyState === source.CLOSED) return;
      define('readyState', readyState);
      const { origin } = new URL(url);
      const event = message ? new MessageEvent(type, { ...message, origin }) : new Event(type);
      source.dispatchEvent(event);
    },
  };
}
