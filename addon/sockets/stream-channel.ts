import { Response } from '../routing/handlers/response';
import { Route } from '../routing/route';
import type { Router } from '../routing/router';
import type { MockRequest } from '../routing/types';
import { findLast, findLastIndex } from '../support/lists';
import { Channel, type ChannelHost } from './channel';
import { remember, type Connection } from './connection';
import { checkEvent } from './event-format';
import { EventStream } from './event-stream';
import type { Frame, ServerSentEvent } from './types';

export type StreamHandler = (stream: EventStream, request: MockRequest) => unknown;

type Audience = (stream: EventStream) => unknown;

/** An id that a client may resume from, with its event if that was broadcast. */
interface Milestone {
  id: string;
  broadcast?: { event: ServerSentEvent; to: Audience | undefined };
}

const HEADERS = { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-cache' };
const HISTORY_LIMIT = 1000;

/** What `this.sse` returns: the event streams of one route. */
export class StreamChannel extends Channel<EventStream> {
  declare private router: Router;
  declare private handler: StreamHandler | undefined;
  private history: Milestone[] = [];

  /** @internal */
  constructor(host: ChannelHost, route: Route, router: Router, handler?: StreamHandler) {
    super(host, route);
    this.router = router;
    this.handler = handler;
  }

  /** The open streams, oldest first. */
  get streams(): EventStream[] {
    return [...this.members];
  }

  /**
   * Sends to every open stream, or to those that `to` accepts. An event with an id is kept for
   * the clients that resume from an earlier one.
   */
  broadcast(event: ServerSentEvent, to?: Audience): void {
    checkEvent(event);
    if (event.id != null) {
      const milestone = { id: String(event.id), broadcast: { event: { ...event }, to } };
      remember(this.history, milestone, HISTORY_LIMIT);
    }
    for (const stream of this.streams) if (!to || to(stream)) stream.send(event);
  }

  /** @internal The route's handler. */
  _respond(request: MockRequest): Response {
    if (request.method === 'HEAD') return new Response(200, HEADERS, '');
    const stream = new EventStream(this, request);
    const missed = this.historyAfter(stream.lastEventId);
    this.add(stream);
    const giveUp = (): void => stream.drop();
    this._host.attempt(() => this.handler?.(stream, request), request, giveUp);

    const sentByHandler = new Set(stream.frames.map(({ id }) => id));
    for (const { id, broadcast } of missed) {
      if (!broadcast || sentByHandler.has(id)) continue;
      if (!broadcast.to || broadcast.to(stream)) stream.send(broadcast.event);
    }
    return new Response(200, HEADERS, stream._body());
  }

  /** @internal */
  override _notice(connection: Connection, frame?: Frame): void {
    const id = frame?.id;
    const isNew = id !== undefined && !findLast(this.history, (each) => each.id === id);
    if (isNew) remember(this.history, { id }, HISTORY_LIMIT);
    super._notice(connection, frame);
  }

  protected refuse(times: number): void {
    const outage = new Route('GET', this._route.prefix, this._route.given);
    outage.failure = { network: true };
    outage.times = times;
    this.router.add(outage, 'test');
  }

  private historyAfter(lastId: string | undefined): Milestone[] {
    const index = findLastIndex(this.history, ({ id }) => id === lastId);
    return index < 0 ? [] : this.history.slice(index + 1);
  }
}
