import { ABNORMAL, NO_STATUS } from '../../../addon/sockets/close-codes';
import type { Hub } from '../../../addon/sockets/hub';
import type { FrameData } from '../../../addon/sockets/types';
import { isBlob } from '../../../addon/support/tags';
import { wireRequest } from '../wire-request';
import { toArrayBuffer } from './hub-of';

/** The parts of Playwright's WebSocketRoute that are used. */
export interface PageSocket {
  url(): string;
  /** Older versions do not tell. */
  protocols?(): string[];
  send(message: never): void;
  close(options: { code?: number; reason?: string }): Promise<void>;
  onMessage(handler: (message: string | Uint8Array) => void): void;
  onClose(handler: (code: number | undefined, reason: string | undefined) => void): void;
}

async function toMessage(data: FrameData): Promise<string | Buffer> {
  if (typeof data === 'string') return data;
  return Buffer.from(isBlob(data) ? await data.arrayBuffer() : data);
}

/** Connects a page's socket to its route. `home` is the page's host. */
export async function serveSocket(hub: Hub, client: PageSocket, home: string): Promise<void> {
  const offered = client.protocols?.() ?? hub.socketChannelAt(client.url(), { home })?._protocols;
  const headers = offered?.map((each) => ['Sec-WebSocket-Protocol', each] as const) ?? [];
  const handshake = hub.handshake(wireRequest('GET', client.url(), headers, null), { home });
  if (!handshake || handshake.isRefused) return client.close({ code: ABNORMAL });

  // Reading a Blob takes time, and nothing may overtake it. It fails only if the page is gone.
  let sending: Promise<unknown> = Promise.resolve();
  const inOrder = (step: () => unknown): void => {
    sending = sending.then(step).catch(() => {});
  };
  // Playwright opens the socket when this function ends, and a close before that is a refusal.
  inOrder(() => new Promise(setImmediate));
  const inlet = handshake.open({
    send: (data) => inOrder(async () => client.send((await toMessage(data)) as never)),
    close: (code = NO_STATUS, reason) => inOrder(() => client.close({ code, reason })),
    drop: () => inOrder(() => client.close({ code: ABNORMAL })),
  });
  client.onMessage((data) => inlet.receive(typeof data === 'string' ? data : toArrayBuffer(data)));
  client.onClose((code = NO_STATUS, reason = '') => {
    inlet.closed(code, reason);
    inOrder(() => client.close({ code, reason }));
  });
}
