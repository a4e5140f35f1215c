import { headerValue } from '../http/headers';
import type { Route } from '../routing/route';
import type { MockRequest } from '../routing/types';
import { fail } from '../support/errors';
import { isObject } from '../support/objects';
import { Channel, type ChannelHost } from './channel';
import { SERVER_ERROR } from './close-codes';
import { Socket } from './socket';
import type { Handshake, Inlet, Wire } from './types';

export type SocketHandler = (socket: Socket, request: MockRequest) => unknown;

export interface SocketOptions {
  /** The subprotocols that the route speaks. Unless given, it takes the client's first. */
  protocols?: string[];
  /** Refuses a client before its socket opens, by returning false. */
  accept?(request: MockRequest): unknown;
}

/** What `this.ws` returns: the WebSockets of one route. */
export class SocketChannel extends Channel<Socket> {
  /** @internal */
  declare readonly _protocols: string[] | undefined;
  declare private handler: SocketHandler | undefined;
  declare private accept: SocketOptions['accept'];
  private refusals = 0;

  /** @internal */
  constructor(host: ChannelHost, route: Route, handler?: SocketHandler, options?: SocketOptions) {
    super(host, route);
    this.handler = handler;
    this.accept = options?.accept;
    this._protocols = options?.protocols && [options.protocols].flat();
  }

  /** The open sockets, oldest first. */
  get sockets(): Socket[] {
    return [...this.members];
  }

  /** Sends to every open socket, or to those that `to` accepts. */
  broadcast(message: unknown, to?: (socket: Socket) => unknown): void {
    for (const socket of this.sockets) if (!to || to(socket)) socket.send(message);
  }

  /** @internal */
  _handshake(request: MockRequest): Handshake {
    const offer = headerValue(request.requestHeaders, 'sec-websocket-protocol') ?? '';
    const offered = offer.split(',').map((each) => each.trim());
    const protocol = offered.find((each) => this._protocols?.includes(each) ?? true) ?? '';
    // A client gives up unless one of the subprotocols that it offered is chosen.
    const isUnderstood = offer === '' || protocol !== '';
    const isRefused = this.takeRefusal() || !isUnderstood || !this.accepts(request);
    if (isRefused) this.add(new Socket(this, request, ''));
    return { isRefused, protocol, open: (wire) => this.open(request, protocol, wire) };
  }

  protected refuse(times: number): void {
    this.refusals += times;
  }

  private accepts(request: MockRequest): boolean {
    let isAccepted = false;
    this._host.attempt(() => {
      const verdict = this.accept?.(request);
      if (isObject(verdict) && 'then' in verdict) {
        fail(
          'bad-route',
          `Whether ${this.path} accepts a client must be decided without a promise.`,
        );
      }
      isAccepted = verdict !== false;
    }, request);
    return isAccepted;
  }

  private takeRefusal(): boolean {
    if (this.refusals === 0) return false;
    this.refusals--;
    return true;
  }

  private open(request: MockRequest, protocol: string, wire: Wire): Inlet {
    const socket = new Socket(this, request, protocol, wire);
    this.add(socket);
    const giveUp = (): void => socket.close(SERVER_ERROR);
    this._host.attempt(() => this.handler?.(socket, request), request, giveUp);
    return socket._inlet();
  }
}
