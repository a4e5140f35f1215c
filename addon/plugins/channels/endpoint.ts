// What the protocols share: the route that they speak on, and their way to the serializers.

import type { MockRequest } from '../../routing/types';
import type { Server } from '../../server/server';
import type { Socket } from '../../sockets/socket';
import type { SocketChannel, SocketHandler, SocketOptions } from '../../sockets/socket-channel';
import { didYouMean, fail, shown } from '../../support/errors';
import { isPlainObject } from '../../support/objects';

/** Any server, whatever its models are. */
export type AnyServer = Pick<Server, 'handle' | 'shutdown'>;

export interface EndpointOptions<Channel> {
  /** Resolves like a route's path. The default one ignores the server's namespace. */
  path?: string;
  /** Turns a client away by returning false. */
  connect?(request: MockRequest): unknown;
  /** Unless given, a client may subscribe to anything. */
  channels?: Record<string, Channel>;
}

/** Turns models and collections into their payload, and leaves other values as they are. */
export type Serialize = (data: unknown, socket: Socket) => unknown;

interface Path {
  given: string | undefined;
  usual: string;
}

const OPTIONS = ['path', 'connect', 'channels'];

function checkKeys(what: string, given: unknown, known: string[]): void {
  if (!isPlainObject(given)) fail('bad-option', `${what} must be an object, not ${shown(given)}.`);
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  fail('bad-option', `${what} cannot have "${unknown}".${didYouMean(unknown, known)}`);
}

/** A server's WebSocket route for one protocol. */
export class Endpoint {
  declare private server: Server;

  /** `hooks` are the keys that a channel may have. */
  constructor(
    caller: string,
    server: AnyServer,
    options: EndpointOptions<object>,
    hooks: string[],
  ) {
    this.server = server as Server;
    if (!this.server?._live) {
      fail('bad-server', `${caller}(server, options) needs the server that createServer returns.`);
    }
    checkKeys(`The options of ${caller}`, options, OPTIONS);
    for (const [name, channel] of Object.entries(options.channels ?? {})) {
      checkKeys(`The channel "${name}"`, channel, hooks);
    }
  }

  serialize: Serialize = (data, socket) =>
    this.server.serializerOrRegistry.serialize(data, socket.request);

  serve({ given, usual }: Path, handler: SocketHandler, options: SocketOptions): SocketChannel {
    const { server } = this;
    const { namespace } = server;
    // Rails and Phoenix mount their sockets beside the API, not in it.
    if (given === undefined) server.namespace = '';
    try {
      // The app may have a `ws` of its own on the server.
      return server._live.ws(given ?? usual, handler, options);
    } finally {
      server.namespace = namespace;
    }
  }
}
