import type { MockRequest } from '../routing/types';
import { fail, shown } from '../support/errors';
import { ABNORMAL, GOING_AWAY, NO_STATUS, NORMAL } from './close-codes';
import { isSendable, isTooLong, MAX_REASON_BYTES } from './close-codes';
import { Connection, type ConnectionOwner, type ConnectionState } from './connection';
import { binaryOf } from './frame-data';
import type { Inlet, Wire } from './types';

/** The server's end of one WebSocket. */
export class Socket extends Connection {
  declare readonly kind: 'ws';
  /** The subprotocol that was chosen, or ''. */
  declare readonly protocol: string;
  /** Set once it has ended, as is `closeReason`. */
  declare closeCode: number | undefined;
  declare closeReason: string | undefined;
  declare private wire: Wire | undefined;

  /** @internal Without a wire, it is the record of a client that was refused. */
  constructor(owner: ConnectionOwner, request: MockRequest, protocol: string, wire?: Wire) {
    super('ws', owner, request);
    this.protocol = protocol;
    this.wire = wire;
    if (!wire) this.state = 'refused';
  }

  /** Listens to the client's frames, and returns the function that stops listening. */
  on(event: 'message', listener: { hear(data: string | ArrayBuffer): unknown }['hear']): () => void;
  /** Listens for the end, whichever side brings it about. */
  on(event: 'close', listener: (code: number, reason: string) => unknown): () => void;
  on(event: string, listener: (...args: never[]) => unknown): () => void {
    return this.listen(event, listener);
  }

  /** Sends text or bytes as they are, and anything else as JSON. A closed socket sends nothing. */
  send(message: unknown): void {
    if (!this.wire) return;
    const data = binaryOf(message) ?? this.owner._host.toText(message, this.request);
    this.wire.send(data);
    this.record({ from: 'server', data });
  }

  close(code?: number, reason = ''): void {
    if (code !== undefined && !isSendable(code)) {
      fail(
        'bad-frame',
        `A socket cannot close with the code ${shown(code)}. Use 1000 to 1003, 1007 to 1014 or ` +
          '3000 to 4999. For 1006, call drop().',
      );
    }
    if (typeof reason !== 'string' || isTooLong(reason)) {
      fail('bad-frame', `The reason for closing is text of at most ${MAX_REASON_BYTES} bytes.`);
    }
    // A close frame has room for a reason only after a code.
    const sentCode = code ?? (reason ? NORMAL : undefined);
    this.wire?.close(sentCode, reason);
    this.finish('closed', sentCode ?? NO_STATUS, reason);
  }

  drop(): void {
    this.wire?.drop();
    this.finish('dropped', ABNORMAL, '');
  }

  /** @internal */
  _shutDown(): void {
    this.close(GOING_AWAY);
  }

  /** @internal */
  _inlet(): Inlet {
    return {
      receive: (data) => {
        if (!this.isOpen) return;
        this.record({ from: 'client', data });
        this.emit('message', data);
      },
      closed: (code, reason) => this.finish(code === ABNORMAL ? 'dropped' : 'closed', code, reason),
    };
  }

  private finish(state: ConnectionState, code: number, reason: string): void {
    if (!this.isOpen) return;
    this.wire = undefined;
    this.closeCode = code;
    this.closeReason = reason;
    this.end(state, code, reason);
  }
}
