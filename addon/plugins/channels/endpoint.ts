// What the protocols share: the route that they speak on, and their way to the serializers.

import type { MockRequest } from '../../routing/types';
import { plugInto, type AnyServer, type PluginHost } from '../../server/plugin-host';
import type { Socket } from '../../sockets/socket';
import type { SocketChannel, SocketHandler, SocketOptions } from '../../sockets/socket-channel';
import { ANY, checkOptions } from '../../support/options';

export type { AnyServer };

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

const RULES = { path: ANY, connect: ANY, channels: ANY };

/** A server's WebSocket route for one protocol. */
export class Endpoint {
  declare private host: PluginHost;

  /** `hooks` are the keys that a channel may have. */
  constructor(
    caller: string,
    server: AnyServer,
    options: EndpointOptions<object>,
    hooks: string[],
  ) {
    this.host = plugInto(server, `${caller}(server, options)`);
    checkOptions(options, RULES, caller);
    const hookRules = Object.fromEntries(hooks.map((hook) => [hook, ANY]));
    for (const [name, channel] of Object.entries(options.channels ?? {})) {
      checkOptions(channel, hookRules, `the channel "${name}"`);
    }
  }

  serialize: Serialize = (data, socket) =>
    this.host.server.serializerOrRegistry.serialize(data, socket.request);

  serve({ given, usual }: Path, handler: SocketHandler, options: SocketOptions): SocketChannel {
    const { host } = this;
    if (given !== undefined) return host.socket(given, handler, options);
    // Rails and Phoenix mount their sockets beside the API, not in it.
    return host.socket(usual, handler, { ...options, prefix: `${host.server.urlPrefix || ''}/` });
  }
}
