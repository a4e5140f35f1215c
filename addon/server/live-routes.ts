import { Hub, SOCKET_METHOD } from '../sockets/hub';
import type { SocketChannel, SocketHandler, SocketOptions } from '../sockets/socket-channel';
import type { StreamChannel, StreamHandler } from '../sockets/stream-channel';
import type { Pipeline } from '../routing/pipeline';
import { fail } from '../support/errors';
import { pageEventSources, pageSockets } from '../transports/sockets/page';
import type { RouteDefinitions } from './route-definitions';

function checkHandler(definer: string, handler: unknown): void {
  if (handler === undefined || typeof handler === 'function') return;
  fail('bad-route', `${definer}() takes a path, and then a function that gets each connection.`);
}

/** Turns `server.ws` and `server.sse` into routes. The page is only touched once there is one. */
export class LiveRoutes {
  declare readonly hub: Hub;
  declare private routes: RouteDefinitions;

  constructor(routes: RouteDefinitions, pipeline: Pipeline) {
    this.routes = routes;
    this.hub = new Hub(pipeline);
  }

  ws(
    path: string,
    handler?: SocketHandler,
    options?: SocketOptions,
    prefix?: string,
  ): SocketChannel {
    checkHandler('ws', handler);
    const route = this.routes.describe(SOCKET_METHOD, path, [], prefix);
    if (this.isServingPage) pageSockets.serve(this.hub);
    return this.hub.addSocketRoute(route, handler, options);
  }

  sse(path: string, handler?: StreamHandler): StreamChannel {
    checkHandler('sse', handler);
    const route = this.routes.describe('GET', path);
    if (this.isServingPage) pageEventSources.serve(this.hub);
    return this.hub.addStreamRoute(route, handler);
  }

  channelFor(path: string): SocketChannel | StreamChannel {
    return this.hub.channelFor(this.routes.describe('channelFor()', path));
  }

  shutDown(): void {
    this.hub.shutDown();
    pageSockets.leave(this.hub);
    pageEventSources.leave(this.hub);
  }

  private get isServingPage(): boolean {
    const { running, shim } = this.hub.pipeline;
    return running && Boolean(shim ?? globalThis.window);
  }
}
