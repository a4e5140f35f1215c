import type { MockRequest } from '../routing/types';
import { didYouMean, fail, shown } from '../support/errors';
import type { Frame, SocketHost } from './types';

export type ConnectionState = 'open' | 'closed' | 'dropped' | 'refused';

type Listener = (...args: never[]) => unknown;

/** What a connection needs of its channel. */
export interface ConnectionOwner {
  readonly path: string;
  /** @internal */
  readonly _host: SocketHost;
  /** @internal Hears that the connection has opened or ended, or has carried a frame. */
  _notice(connection: Connection, frame?: Frame): void;
}

/** Adds an item, and forgets the oldest one beyond the limit. */
export function remember<T>(log: T[], item: T, limit: number): void {
  log.push(item);
  if (log.length > limit) log.shift();
}

/** One client's WebSocket or event stream, as the server sees it. */
export abstract class Connection {
  declare readonly kind: 'ws' | 'sse';
  /** The request that opened it. */
  declare readonly request: MockRequest;
  /** The full path of its route. */
  declare readonly route: string;
  state: ConnectionState = 'open';
  /** What went either way, in order. Outside tests, the last 500. */
  readonly frames: Frame[] = [];
  declare protected owner: ConnectionOwner;
  declare private listeners: Map<string, Listener[]>;

  /** @internal */
  constructor(kind: Connection['kind'], owner: ConnectionOwner, request: MockRequest) {
    this.kind = kind;
    this.owner = owner;
    this.request = request;
    this.route = owner.path;
    const events = kind === 'ws' ? ['message', 'close'] : ['close'];
    this.listeners = new Map(events.map((event) => [event, []]));
  }

  get url(): string {
    return this.request.url;
  }

  get isOpen(): boolean {
    return this.state === 'open';
  }

  abstract send(message: never): void;

  abstract close(): void;

  /** Breaks the connection, as a failing network does. */
  abstract drop(): void;

  /** @internal */
  abstract _shutDown(): void;

  protected listen(event: string, listener: Listener): () => void {
    const { listeners } = this;
    if (!listeners.has(event)) {
      fail(
        'bad-option',
        `There is no event ${shown(event)}.${didYouMean(event, listeners.keys())}`,
      );
    }
    if (typeof listener !== 'function') fail('bad-option', `on("${event}") needs a function.`);
    listeners.set(event, [...listeners.get(event)!, listener]);
    return () => {
      const others = listeners.get(event)!.filter((other) => other !== listener);
      listeners.set(event, others);
    };
  }

  protected emit(event: string, ...args: unknown[]): void {
    for (const listener of this.listeners.get(event)!) {
      this.owner._host.attempt(() => listener(...(args as never[])), this.request);
    }
  }

  protected record(content: Omit<Frame, 'time'>): void {
    const frame = { ...content, time: Date.now() };
    remember(this.frames, frame, this.owner._host.logLimit);
    this.owner._notice(this, frame);
  }

  protected end(state: ConnectionState, ...details: unknown[]): void {
    this.state = state;
    this.owner._notice(this);
    this.emit('close', ...details);
  }
}
