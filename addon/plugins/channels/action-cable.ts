import type { MockRequest } from '../../routing/types';
import type { Socket } from '../../sockets/socket';
import type { SocketChannel } from '../../sockets/socket-channel';
import { didYouMean, fail, shown } from '../../support/errors';
import { jsonOrNull } from '../../support/json';
import { getOwn, isPlainObject, type Attrs } from '../../support/objects';
import { CableSubscription } from './cable-subscription';
import { Endpoint, type AnyServer, type EndpointOptions } from './endpoint';

type Action = { run(subscription: CableSubscription, data: Attrs): unknown }['run'];

export interface CableChannel {
  /** Rejects the subscription by returning false. */
  subscribed?(subscription: CableSubscription): unknown;
  unsubscribed?(subscription: CableSubscription): unknown;
  /** By the name that the client gives to `perform`. `receive` gets what it gives to `send`. */
  actions?: Record<string, Action>;
}

export type ActionCableOptions = EndpointOptions<CableChannel>;

const HOOKS = ['subscribed', 'unsubscribed', 'actions'];
const PROTOCOLS = ['actioncable-v1-json'];
/** The client takes twice this much silence for a dead connection. */
const PING_INTERVAL = 3000;

function readObject(text: unknown): Attrs {
  const value = typeof text === 'string' ? jsonOrNull(text) : undefined;
  if (isPlainObject(value)) return value;
  fail('bad-frame', `ActionCable expects a JSON object here, but the client sent ${shown(text)}.`);
}

/** What `mockActionCable` returns. */
export class ActionCable {
  /** The WebSocket route underneath, with its frames and test helpers. */
  declare readonly channel: SocketChannel;
  declare private endpoint: Endpoint;
  declare private options: ActionCableOptions;
  private active = new Set<CableSubscription>();

  /** @internal */
  constructor(server: AnyServer, options: ActionCableOptions) {
    this.endpoint = new Endpoint('mockActionCable', server, options, HOOKS);
    this.options = options;
    const welcome = (socket: Socket, request: MockRequest): unknown =>
      this.welcome(socket, request);
    this.channel = this.endpoint.serve({ given: options.path, usual: '/cable' }, welcome, {
      protocols: PROTOCOLS,
    });
  }

  /** The present subscriptions, oldest first. */
  get subscriptions(): CableSubscription[] {
    return [...this.active];
  }

  /** Sends to the subscriptions of the channel, or of the stream, that has this name. */
  broadcast(name: string, message: unknown): void {
    for (const each of this.subscriptions) if (each.streams.has(name)) each.transmit(message);
  }

  /** Tells every client to leave, and whether to come back. */
  disconnect({ reconnect = true, reason = 'remote' } = {}): void {
    for (const socket of this.channel.sockets) dismiss(socket, { reconnect, reason });
  }

  private async welcome(socket: Socket, request: MockRequest): Promise<void> {
    const isAllowed = (await this.options.connect?.(request)) !== false;
    if (!isAllowed) return dismiss(socket, { reconnect: false, reason: 'unauthorized' });
    if (!socket.isOpen) return;
    const ping = (): void => socket.send({ type: 'ping', message: Math.floor(Date.now() / 1000) });
    const heartbeat = setInterval(ping, PING_INTERVAL);
    socket.on('close', () => {
      clearInterval(heartbeat);
      return Promise.all(this.subscriptionsOn(socket).map((each) => this.unsubscribe(each)));
    });
    socket.on('message', (text) => this.obey(socket, readObject(text)));
    socket.send({ type: 'welcome' });
  }

  private obey(socket: Socket, { command, identifier, data }: Attrs): unknown {
    const known = this.subscriptionsOn(socket).find((each) => each._identifier === identifier);
    // The client repeats a subscription until it is confirmed, and may speak after a rejection.
    if (command === 'subscribe') return known ?? this.subscribe(socket, identifier as string);
    if (command === 'unsubscribe') return known && this.unsubscribe(known);
    if (command === 'message') return known && this.perform(known, readObject(data));
    fail('bad-frame', `ActionCable has no command ${shown(command)}.`);
  }

  private async subscribe(socket: Socket, identifier: string): Promise<void> {
    const params = readObject(identifier);
    const subscription = new CableSubscription(socket, identifier, params, this.endpoint.serialize);
    let isAccepted = false;
    this.active.add(subscription);
    try {
      isAccepted = (await this.channelOf(subscription).subscribed?.(subscription)) !== false;
    } finally {
      if (!isAccepted) this.active.delete(subscription);
      socket.send({
        identifier,
        type: isAccepted ? 'confirm_subscription' : 'reject_subscription',
      });
    }
  }

  private async unsubscribe(subscription: CableSubscription): Promise<void> {
    this.active.delete(subscription);
    await this.channelOf(subscription).unsubscribed?.(subscription);
  }

  private perform(subscription: CableSubscription, data: Attrs): unknown {
    const { actions = {} } = this.channelOf(subscription);
    return getOwn(actions, String(data.action ?? 'receive'))?.(subscription, data);
  }

  private channelOf({ channel: name }: CableSubscription): CableChannel {
    const { channels } = this.options;
    if (!channels) return {};
    const found = getOwn(channels, name);
    if (found) return found;
    const hint = didYouMean(name, Object.keys(channels));
    fail('unknown-channel', `There is no channel ${shown(name)}.${hint} Add it to the channels.`);
  }

  private subscriptionsOn(socket: Socket): CableSubscription[] {
    return this.subscriptions.filter((each) => each.socket === socket);
  }
}

function dismiss(socket: Socket, why: { reconnect: boolean; reason: string }): void {
  socket.send({ type: 'disconnect', ...why });
  socket.close(1000);
}

/** Speaks Rails' ActionCable on a WebSocket route, which is `/cable` unless given. */
export function mockActionCable(server: AnyServer, options: ActionCableOptions = {}): ActionCable {
  return new ActionCable(server, options);
}
