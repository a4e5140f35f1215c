import { locate, type Target } from '../routing/location';
import type { Pipeline } from '../routing/pipeline';
import { parseQuery } from '../routing/query-string';
import type { Route } from '../routing/route';
import type { Client, MockRequest, RecordedRequest } from '../routing/types';
import { attempt } from '../support/attempt';
import { didYouMean, fail, shown } from '../support/errors';
import { findLast } from '../support/lists';
import type { ChannelHost } from './channel';
import { remember, type Connection } from './connection';
import { SocketChannel, type SocketHandler, type SocketOptions } from './socket-channel';
import { StreamChannel, type StreamHandler } from './stream-channel';
import type { Frame, Handshake } from './types';

/** What stands for a method in the routes of `this.ws`, which share the router with all others. */
export const SOCKET_METHOD = 'WS';

/** Hears that a connection has opened or ended, or has carried a frame. */
export type ActivityListener = (connection: Connection, frame?: Frame) => void;

/** Which host a client means and whose cookies it sends, as for a request. */
export type Whereabouts = Pick<Client, 'home' | 'anyHost' | 'credentials'>;

function fits(route: Route, target: Target): boolean {
  return route.serves(target) && route.paramsOf(target.path) !== undefined;
}

/** One server's sockets and streams, for every transport. */
export class Hub implements ChannelHost {
  /** The connections of every route, ended ones too. Outside tests, the last 500. */
  readonly connections: Connection[] = [];
  declare readonly pipeline: Pipeline;
  private channelsByRoute = new Map<Route, SocketChannel | StreamChannel>();
  private known = new WeakSet<Connection>();
  private listeners = new Set<ActivityListener>();

  constructor(pipeline: Pipeline) {
    this.pipeline = pipeline;
  }

  /** The channels whose routes are being served, oldest first. */
  get channels(): (SocketChannel | StreamChannel)[] {
    return this.pipeline.router.routes.flatMap((route) => this.channelsByRoute.get(route) ?? []);
  }

  get logLimit(): number {
    return this.pipeline.logLimit;
  }

  addSocketRoute(route: Route, handler?: SocketHandler, options?: SocketOptions): SocketChannel {
    return this.serve(new SocketChannel(this, route, handler, options));
  }

  addStreamRoute(route: Route, handler?: StreamHandler): StreamChannel {
    const channel = new StreamChannel(this, route, this.pipeline.router, handler);
    route.args = [(_schema: unknown, request: MockRequest) => channel._respond(request)];
    return this.serve(channel);
  }

  /** The newest channel that was defined with the path of `like`, or else would serve it. */
  channelFor(like: Route): SocketChannel | StreamChannel {
    const { channels } = this;
    const found =
      findLast(channels, ({ path }) => path === like.path) ??
      findLast(channels, ({ _route: route }) => route.given === like.given) ??
      findLast(channels, ({ _route: route }) => fits(route, locate(like.path)));
    if (found) return found;
    const paths = channels.map(({ path }) => path);
    const hint = didYouMean(like.path, paths);
    fail('unknown-channel', `No ws() or sse() route has the path ${shown(like.path)}.${hint}`);
  }

  socketChannelAt(url: string, { home, anyHost }: Whereabouts = {}): SocketChannel | undefined {
    const route = this.pipeline.router.match(SOCKET_METHOD, locate(url, home), anyHost);
    return route && (this.channelsByRoute.get(route) as SocketChannel | undefined);
  }

  /** Whether a stream's route fits the URL, even if a test has put another route over it. */
  hasStreamAt(url: string, home?: string): boolean {
    const target = locate(url, home);
    return this.channels.some(({ _route: route }) => route.method === 'GET' && fits(route, target));
  }

  /** Answers a client that wants a WebSocket. Undefined where no route does. */
  handshake(request: MockRequest, whereabouts: Whereabouts = {}): Handshake | undefined {
    const channel = this.socketChannelAt(request.url, whereabouts);
    if (!channel) return undefined;
    const { host, cookies } = this.pipeline;
    const target = locate(request.url, whereabouts.home);
    request.params = channel._route.paramsOf(target.path)!;
    request.queryParams = parseQuery(target.query, host._behaviours);
    if (cookies) request.cookies = cookies.sentWith(request, target, whereabouts);
    channel._route.numberOfCalls++;
    if (!this.pipeline.running) channel.refuseNext();
    return channel._handshake(request);
  }

  /** Returns the function that stops listening. */
  onActivity(listener: ActivityListener): () => void {
    this.listeners.add(listener);
    return () => {
      this.listeners.delete(listener);
    };
  }

  notice(connection: Connection, frame?: Frame): void {
    if (!this.known.has(connection)) remember(this.connections, connection, this.logLimit);
    this.known.add(connection);
    for (const listener of this.listeners) listener(connection, frame);
  }

  toText(data: unknown, request: MockRequest): string {
    if (typeof data === 'string') return data;
    const text = JSON.stringify(this.pipeline.host.serializerOrRegistry.serialize(data, request));
    return text ?? fail('bad-frame', `${shown(data)} cannot be sent. Send text, models or data.`);
  }

  attempt(work: () => unknown, request: MockRequest, onError?: () => void): void {
    const report = (error: unknown): void => {
      console.error('Morgana: The connection to %s failed:', request.url, error);
      const entry: RecordedRequest = { ...request, route: undefined, outcome: 'answered' };
      this.pipeline.emit('error', error, entry);
      onError?.();
    };
    attempt(work, report);
  }

  shutDown(): void {
    for (const channel of this.channelsByRoute.values()) channel._shutDown();
  }

  private serve<Served extends SocketChannel | StreamChannel>(channel: Served): Served {
    this.channelsByRoute.set(channel._route, channel);
    this.pipeline.router.add(channel._route);
    return channel;
  }
}
