import { absoluteUrl } from '../../routing/location';
import type { HeaderMap } from '../../routing/types';
import { EventParser, type TextEvent } from '../../sockets/event-format';
import type { Hub } from '../../sockets/hub';
import { fetchPastServers } from '../network';
import { createRequest, send } from '../web';
import { MockClient } from './mock-client';

export const SOURCE_STATES = { CONNECTING: 0, OPEN: 1, CLOSED: 2 };
const { CONNECTING, OPEN, CLOSED } = SOURCE_STATES;

/** What Chromium waits unless the server says otherwise. */
const DEFAULT_RETRY = 3000;
const HEADERS: HeaderMap = { Accept: 'text/event-stream', 'Cache-Control': 'no-cache' };

function isEventStream({ status, headers }: Response): boolean {
  return status === 200 && /^text\/event-stream\s*(;|$)/i.test(headers.get('content-type') ?? '');
}

/** For a page that is somewhere else, as under Playwright. */
interface Sender {
  /** The page's host. */
  home?: string;
  headers?: HeaderMap;
}

/** The page's end of a mocked EventSource. Its requests go through the pipeline like any other. */
export class MockEventSource extends MockClient {
  declare readonly withCredentials: boolean;
  /** The URL as the app wrote it. */
  declare private written: string;
  declare private sender: Sender;
  declare private stopWatchingServer: () => void;
  private lastEventId = '';
  private retry = DEFAULT_RETRY;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private attempt: AbortController | undefined;

  constructor(target: EventTarget, hub: Hub, [url, options]: unknown[], sender: Sender = {}) {
    super(target, hub, absoluteUrl(String(url)));
    this.written = String(url);
    this.sender = sender;
    this.withCredentials = Boolean((options as EventSourceInit | undefined)?.withCredentials);
    this.stopWatchingServer = hub.pipeline.on('shutdown', () => {
      this.close();
      this.later(() => this.fire('error'));
    });
    this.connect();
  }

  close(): void {
    this.readyState = CLOSED;
    clearTimeout(this.timer);
    this.attempt?.abort();
    this.stopWatchingServer();
  }

  private connect(): void {
    if (!this.hub.pipeline.running) return this.unlessClosed(() => this.giveUp());
    // eslint-disable-next-line no-restricted-globals -- every page has it
    this.attempt = new AbortController();
    this.request(this.attempt.signal)
      .then((response) => this.read(response))
      .catch(() => this.unlessClosed(() => this.reconnect()));
  }

  private async request(signal: AbortSignal): Promise<Response> {
    const headers = { ...(this.sender.headers ?? HEADERS) };
    if (this.lastEventId) headers['Last-Event-ID'] = this.lastEventId;
    const credentials = this.withCredentials ? 'include' : 'same-origin';
    const request = createRequest('GET', this.written, headers, null, credentials);
    const response = await send(this.hub.pipeline, request, signal, this.sender.home);
    return response ?? fetchPastServers(fetch, this.url, { headers, credentials, signal });
  }

  private async read(response: Response): Promise<void> {
    if (!isEventStream(response)) return this.unlessClosed(() => this.giveUp());
    this.unlessClosed(() => {
      this.readyState = OPEN;
      this.fire('open');
    });
    const reader = response.body?.getReader();
    const decoder = new TextDecoder();
    const parser = new EventParser();
    while (reader) {
      const { done, value } = await reader.read();
      if (done) break;
      for (const event of parser.read(decoder.decode(value, { stream: true }))) {
        this.unlessClosed(() => this.deliver(event));
      }
    }
    this.unlessClosed(() => this.reconnect());
  }

  private deliver({ event, id, data, retry }: TextEvent): void {
    this.retry = retry ?? this.retry;
    this.lastEventId = id ?? this.lastEventId;
    if (data === undefined) return;
    const { lastEventId } = this;
    const { origin } = new URL(this.url);
    this.fire(event || 'message', 'MessageEvent', { data, lastEventId, origin });
  }

  private reconnect(): void {
    this.readyState = CONNECTING;
    this.timer = setTimeout(() => this.connect(), this.retry);
    this.fire('error');
  }

  private giveUp(): void {
    this.close();
    this.fire('error');
  }

  private unlessClosed(step: () => void): void {
    this.later(() => {
      if (this.readyState !== CLOSED) step();
    });
  }
}
