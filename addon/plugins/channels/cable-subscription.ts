import type { Socket } from '../../sockets/socket';
import type { Attrs } from '../../support/objects';
import type { Serialize } from './endpoint';

/** One client's subscription to an ActionCable channel. */
export class CableSubscription {
  /** The channel's name, such as "ChatChannel". */
  declare readonly channel: string;
  /** What the client subscribed with, the channel's name included. */
  declare readonly params: Attrs;
  declare readonly socket: Socket;
  /** The names by which `broadcast` reaches it: its channel's, and those of `streamFrom`. */
  declare readonly streams: Set<string>;
  /** @internal The params as the client spelled them, by which it knows the subscription. */
  declare readonly _identifier: string;
  declare private serialize: Serialize;

  /** @internal */
  constructor(socket: Socket, identifier: string, params: Attrs, serialize: Serialize) {
    this.channel = String(params.channel);
    this.params = params;
    this.socket = socket;
    this.streams = new Set([this.channel]);
    this._identifier = identifier;
    this.serialize = serialize;
  }

  streamFrom(name: string): void {
    this.streams.add(name);
  }

  /** Sends to this subscription alone. */
  transmit(message: unknown): void {
    const { socket } = this;
    socket.send({ identifier: this._identifier, message: this.serialize(message, socket) });
  }
}
