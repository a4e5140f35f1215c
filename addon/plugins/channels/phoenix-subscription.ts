import type { Socket } from '../../sockets/socket';
import type { Attrs } from '../../support/objects';
import type { Serialize } from './endpoint';
import { sendMessage, type Message } from './phoenix-format';

/** One client's membership of a Phoenix topic. */
export class PhoenixSubscription {
  declare readonly topic: string;
  /** What the client joined with. */
  declare readonly params: Attrs;
  declare readonly socket: Socket;
  declare private join: Message;
  declare private serialize: Serialize;

  /** @internal */
  constructor(socket: Socket, join: Message, serialize: Serialize) {
    this.topic = join.topic;
    this.params = join.payload as Attrs;
    this.socket = socket;
    this.join = join;
    this.serialize = serialize;
  }

  /** Sends to this client alone. */
  push(event: string, payload: unknown = {}): void {
    const { socket, join } = this;
    sendMessage(socket, { ...join, ref: null, event, payload: this.serialize(payload, socket) });
  }

  /** @internal Tells the client that the channel is over. After an error, it joins again. */
  _announce(event: 'phx_close' | 'phx_error'): void {
    sendMessage(this.socket, { ...this.join, event, payload: {} });
  }
}
