import { Response } from '../../routing/handlers/response';
import type { Socket } from '../../sockets/socket';
import type { SocketChannel } from '../../sockets/socket-channel';
import { getOwn, type Attrs } from '../../support/objects';
import { Endpoint, type AnyServer, type EndpointOptions } from './endpoint';
import { readMessage, sendReply, type Message } from './phoenix-format';
import { PhoenixSubscription } from './phoenix-subscription';

type EventHandler = { run(subscription: PhoenixSubscription, payload: Attrs): unknown }['run'];

/** What `join` or an event's handler returns is the reply. `false` or a Response from 400 up is an error. */
export interface PhoenixChannel {
  join?(subscription: PhoenixSubscription, params: Attrs): unknown;
  leave?(subscription: PhoenixSubscription): unknown;
  /** By the name that the client gives to `push`. */
  events?: Record<string, EventHandler>;
}

/** The channels are by topic. One that ends in `*` takes every topic that starts so. */
export type PhoenixOptions = EndpointOptions<PhoenixChannel>;

const HOOKS = ['join', 'leave', 'events'];
const UNMATCHED = new Response(404, {}, { reason: 'unmatched topic' });
const UNAUTHORIZED = new Response(403, {}, { reason: 'unauthorized' });

function toResponse(result: unknown): Response {
  if (result instanceof Response) return result;
  return result === false ? UNAUTHORIZED : new Response(200, {}, result);
}

/** What `mockPhoenix` returns. */
export class Phoenix {
  /** The WebSocket route underneath, with its frames and test helpers. */
  declare readonly channel: SocketChannel;
  declare private endpoint: Endpoint;
  declare private channels: Record<string, PhoenixChannel>;
  private active = new Set<PhoenixSubscription>();

  /** @internal */
  constructor(server: AnyServer, options: PhoenixOptions) {
    this.endpoint = new Endpoint('mockPhoenix', server, options, HOOKS);
    this.channels = options.channels ?? { '*': {} };
    // The client adds the name of its transport to the path that the app gives it.
    const given = options.path?.replace(/(\/websocket)?$/, '/websocket');
    const path = { given, usual: '/socket/websocket' };
    const welcome = (socket: Socket): void => this.welcome(socket);
    this.channel = this.endpoint.serve(path, welcome, { accept: options.connect });
  }

  /** The present subscriptions, oldest first. */
  get subscriptions(): PhoenixSubscription[] {
    return [...this.active];
  }

  /** Sends to every client that has joined the topic. */
  broadcast(topic: string, event: string, payload?: unknown): void {
    for (const each of this.subscriptions) if (each.topic === topic) each.push(event, payload);
  }

  private welcome(socket: Socket): void {
    socket.on('message', (data) => this.obey(socket, readMessage(data)));
    socket.on('close', () =>
      Promise.all(this.subscriptionsOn(socket).map((each) => this.leave(each))),
    );
  }

  private obey(socket: Socket, message: Message): unknown {
    const { topic, event } = message;
    if (topic === 'phoenix' && event === 'heartbeat') return this.reply(socket, message, {});
    const known = this.subscriptionsOn(socket).find((each) => each.topic === topic);
    if (event === 'phx_join') {
      return Promise.all([known && this.close(known), this.join(socket, message)]);
    }
    if (event === 'phx_leave') {
      this.reply(socket, message, {});
      return known && this.close(known);
    }
    if (!known) return this.reply(socket, message, UNMATCHED);
    return this.handle(known, message);
  }

  private async join(socket: Socket, message: Message): Promise<void> {
    const channel = this.channelFor(message.topic);
    if (!channel) return this.reply(socket, message, UNMATCHED);
    const subscription = new PhoenixSubscription(socket, message, this.endpoint.serialize);
    let response = new Response(500, {}, { reason: 'join crashed' });
    this.active.add(subscription);
    try {
      response = toResponse(await channel.join?.(subscription, subscription.params));
    } finally {
      if (response.code >= 400) this.active.delete(subscription);
      this.reply(socket, message, response);
    }
  }

  private async handle(subscription: PhoenixSubscription, message: Message): Promise<void> {
    const handler = getOwn(this.channelFor(subscription.topic)!.events ?? {}, message.event);
    try {
      const result = await handler?.(subscription, message.payload as Attrs);
      this.reply(subscription.socket, message, result);
    } catch (error) {
      this.active.delete(subscription);
      subscription._announce('phx_error');
      throw error;
    }
  }

  private close(subscription: PhoenixSubscription): Promise<void> {
    subscription._announce('phx_close');
    return this.leave(subscription);
  }

  private async leave(subscription: PhoenixSubscription): Promise<void> {
    this.active.delete(subscription);
    await this.channelFor(subscription.topic)!.leave?.(subscription);
  }

  private reply(socket: Socket, to: Message, result: unknown): void {
    const { code, data } = toResponse(result);
    sendReply(socket, to, code >= 400 ? 'error' : 'ok', this.endpoint.serialize(data, socket));
  }

  /** The first that fits, as in Phoenix. */
  private channelFor(topic: string): PhoenixChannel | undefined {
    const fits = (pattern: string): boolean =>
      pattern.endsWith('*') ? topic.startsWith(pattern.slice(0, -1)) : pattern === topic;
    return Object.entries(this.channels).find(([pattern]) => fits(pattern))?.[1];
  }

  private subscriptionsOn(socket: Socket): PhoenixSubscription[] {
    return this.subscriptions.filter((each) => each.socket === socket);
  }
}

/** Speaks Phoenix Channels on a WebSocket route. The client's path is `/socket` unless given. */
export function mockPhoenix(server: AnyServer, options: PhoenixOptions = {}): Phoenix {
  return new Phoenix(server, options);
}
