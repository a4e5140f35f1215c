import { sizeOf } from '../../http/raw-bodies';
import { pageOrigin } from '../../routing/location';
import type { HeaderMap } from '../../routing/types';
import { ABNORMAL, NO_STATUS, NORMAL } from '../../sockets/close-codes';
import { binaryOf } from '../../sockets/frame-data';
import type { Hub } from '../../sockets/hub';
import type { FrameData, Handshake, Inlet } from '../../sockets/types';
import { isBlob } from '../../support/tags';
import { decodeUtf8, encodeUtf8 } from '../../support/utf8';
import { domException } from '../events';
import { bytesOfBlob } from '../reply-body';
import { createRequest } from '../web';
import { MockClient } from './mock-client';
import { checkClose, protocolsOf, socketUrl } from './socket-arguments';

export const SOCKET_STATES = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };
const { CONNECTING, OPEN, CLOSING, CLOSED } = SOCKET_STATES;

/** Text as it is after the wire: a lone surrogate is replaced, and a byte order mark stays. */
function overTheWire(text: string): string {
  return /\p{Surrogate}/u.test(text) ? decodeUtf8(encodeUtf8(` ${text}`)).slice(1) : text;
}

async function bytesOf(data: ArrayBuffer | Blob): Promise<ArrayBuffer> {
  return isBlob(data) ? (await bytesOfBlob(data)).buffer : data.slice(0);
}

/** The page's end of a mocked WebSocket. */
export class MockSocket extends MockClient {
  readonly extensions = '';
  protocol = '';
  bufferedAmount = 0;
  private bytesAs: BinaryType = 'blob';
  private inlet: Inlet | undefined;
  private hasEnded = false;

  constructor(target: EventTarget, hub: Hub, [url, protocols]: unknown[]) {
    super(target, hub, socketUrl(url));
    const offered = protocolsOf(protocols);
    const headers: HeaderMap = { Origin: pageOrigin() };
    if (offered.length > 0) headers['Sec-WebSocket-Protocol'] = offered.join(', ');
    const request = createRequest('GET', String(url), headers, null);
    const handshake = hub.handshake(request, { credentials: 'include' });
    this.later(() => this.connect(handshake));
  }

  get binaryType(): BinaryType {
    return this.bytesAs;
  }

  set binaryType(type: BinaryType) {
    if (type === 'blob' || type === 'arraybuffer') this.bytesAs = type;
  }

  send(...args: unknown[]): void {
    if (args.length === 0) throw new TypeError('WebSocket.send needs something to send.');
    if (this.readyState === CONNECTING) {
      throw domException('InvalidStateError', 'The WebSocket is still in the CONNECTING state.');
    }
    const data = binaryOf(args[0]) ?? overTheWire(String(args[0]));
    const size = sizeOf(data);
    this.bufferedAmount += size;
    if (this.readyState !== OPEN) return;
    this.later(async () => {
      const received = typeof data === 'string' ? data : await bytesOf(data);
      this.bufferedAmount -= size;
      this.inlet!.receive(received);
    });
  }

  close(givenCode?: unknown, givenReason?: unknown): void {
    const { code, reason } = checkClose(givenCode, givenReason);
    if (this.readyState >= CLOSING) return;
    const wasOpen = this.readyState === OPEN;
    this.readyState = CLOSING;
    if (!wasOpen) return;
    const sentCode = code ?? (reason ? NORMAL : NO_STATUS);
    this.later(() => {
      this.inlet!.closed(sentCode, reason);
      this.end(sentCode, reason);
    });
  }

  private connect(handshake: Handshake | undefined): void {
    const isWanted = this.readyState === CONNECTING && this.hub.pipeline.running;
    if (!isWanted || !handshake || handshake.isRefused) return this.fail();
    // The open event comes before all that the handler sends, and what answers it after that.
    this.later(() => this.open(handshake.protocol));
    this.inlet = handshake.open({
      send: (data) => this.later(() => this.deliver(data)),
      close: (code, reason) => this.hangUp(code ?? NO_STATUS, reason),
      drop: () => this.hangUp(ABNORMAL, ''),
    });
  }

  private open(protocol: string): void {
    if (this.readyState === CLOSED) return;
    if (this.readyState === CLOSING) {
      this.inlet!.closed(ABNORMAL, '');
      return this.fail();
    }
    this.readyState = OPEN;
    this.protocol = protocol;
    this.fire('open');
  }

  private async deliver(sent: FrameData): Promise<void> {
    const content = typeof sent === 'string' ? overTheWire(sent) : await bytesOf(sent);
    if (this.readyState !== OPEN) return;
    const isAsItIs = typeof content === 'string' || this.bytesAs === 'arraybuffer';
    const data = isAsItIs ? content : new Blob([content]);
    const origin = /^[^/]+\/\/[^/]+/.exec(this.url)![0];
    this.fire('message', 'MessageEvent', { data, origin });
  }

  private hangUp(code: number, reason: string): void {
    // What a stopped server had on its way must not reach an app that is being torn down.
    if (!this.hub.pipeline.running) this.readyState = CLOSED;
    this.later(() => this.end(code, reason));
  }

  private fail(): void {
    this.readyState = CLOSED;
    this.fire('error');
    this.end(ABNORMAL, '');
  }

  private end(code: number, reason: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.readyState = CLOSED;
    this.fire('close', 'CloseEvent', { code, reason, wasClean: code !== ABNORMAL });
  }
}
