import { headerValue } from '../http/headers';
import type { MockRequest } from '../routing/types';
import { fail } from '../support/errors';
import { encodeUtf8 } from '../support/utf8';
import { Connection, type ConnectionOwner } from './connection';
import { checkEvent, formatEvent } from './event-format';
import type { ServerSentEvent } from './types';

/** The server's end of one stream of Server-Sent Events. */
export class EventStream extends Connection {
  declare readonly kind: 'sse';
  /** The `Last-Event-ID` of a client that is resuming. */
  declare readonly lastEventId: string | undefined;
  /** The text that the client has yet to read. A stream's own queue is lost when it breaks. */
  private unread = '';
  private wakeReader: (() => void) | undefined;

  /** @internal */
  constructor(owner: ConnectionOwner, request: MockRequest) {
    super('sse', owner, request);
    this.lastEventId = headerValue(request.requestHeaders, 'last-event-id');
  }

  /** Listens for the end, whichever side brings it about. Returns the function that stops it. */
  on(event: 'close', listener: () => unknown): () => void {
    return this.listen(event, listener);
  }

  /** A closed stream sends nothing. */
  send(message: ServerSentEvent): void {
    checkEvent(message);
    if (!this.isOpen) return;
    const { event, retry } = message;
    const id = message.id == null ? undefined : String(message.id);
    // An EventSource ignores an event that has no data, even one with a name.
    const given = message.data === undefined && event ? '' : message.data;
    const data = given === undefined ? given : this.owner._host.toText(given, this.request);
    this.unread += formatEvent({ event: event || undefined, id, data, retry });
    this.wakeReader?.();
    this.record({
      from: 'server',
      data: data ?? '',
      ...(event && { event }),
      ...(id !== undefined && { id }),
    });
  }

  /** Ends the response. An EventSource then reconnects, as it does with a real server. */
  close(): void {
    this.finish('closed');
  }

  drop(): void {
    this.finish('dropped');
  }

  /** @internal */
  _shutDown(): void {
    this.close();
  }

  /** @internal The body of the response. */
  _body(): ReadableStream<Uint8Array> {
    const { ReadableStream } = globalThis;
    if (!ReadableStream) fail('no-streams', 'An sse route needs a global ReadableStream.');
    let isCancelled = false;
    const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
      if (this.isOpen && !this.unread) await this.somethingToRead();
      if (isCancelled) return;
      if (this.unread) controller.enqueue(encodeUtf8(this.takeUnread()));
      else if (this.state === 'dropped') controller.error(new TypeError('network error'));
      else controller.close();
    };
    const cancel = (): void => {
      isCancelled = true;
      this.close();
    };
    return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  }

  private somethingToRead(): Promise<void> {
    return new Promise((resolve) => {
      this.wakeReader = resolve;
    });
  }

  private takeUnread(): string {
    const text = this.unread;
    this.unread = '';
    return text;
  }

  private finish(state: 'closed' | 'dropped'): void {
    if (!this.isOpen) return;
    this.wakeReader?.();
    this.end(state);
  }
}
