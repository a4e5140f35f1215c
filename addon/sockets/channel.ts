import type { Route } from '../routing/route';
import { fail, shown } from '../support/errors';
import { remember, type Connection, type ConnectionOwner } from './connection';
import type { Frame, FrameData, SocketHost } from './types';
import { WaitingList } from './waiting-list';

/** What a channel needs of the hub that holds it. */
export interface ChannelHost extends SocketHost {
  notice(connection: Connection, frame?: Frame): void;
}

export interface FrameWish {
  /** The client on a WebSocket route, and the server on a stream, unless given. */
  from?: Frame['from'];
  /** Text that the frame contains, a pattern, or a function that gets its data. */
  match?: string | RegExp | { test(data: FrameData): unknown }['test'];
  /** 2000 ms unless given. */
  timeout?: number;
}

const DEFAULT_TIMEOUT = 2000;
const MOST_LISTED = 20;

function fits(data: FrameData, match: FrameWish['match']): boolean {
  if (match === undefined) return true;
  if (typeof match === 'function') return Boolean(match(data));
  if (typeof data !== 'string') return false;
  return typeof match === 'string' ? data.includes(match) : data.search(match) >= 0;
}

function describe({ from, data }: Frame): string {
  return `\n  ${from}: ${typeof data === 'string' ? shown(data) : 'bytes'}`;
}

/** The connections of one route, and what a test uses to watch and steer them. */
export abstract class Channel<Member extends Connection = Connection> implements ConnectionOwner {
  /** Every connection, ended ones too. Outside tests, the last 500. */
  readonly connections: Member[] = [];
  /** The frames of all its connections, in order. Outside tests, the last 500. */
  readonly frames: Frame[] = [];
  /** @internal */
  declare readonly _host: ChannelHost;
  /** @internal */
  declare readonly _route: Route;
  protected members = new Set<Member>();
  private frameWaiters = new WaitingList<Frame>();
  private connectionWaiters = new WaitingList<Member>();

  /** @internal */
  constructor(host: ChannelHost, route: Route) {
    this._host = host;
    this._route = route;
  }

  /** The full path of its route. */
  get path(): string {
    return this._route.path;
  }

  /** Waits for a client: an open one that was not awaited yet, or else the next. */
  nextConnection({ timeout = DEFAULT_TIMEOUT } = {}): Promise<Member> {
    return this.connectionWaiters.next({
      arrived: [...this.members],
      matches: () => true,
      timeout,
      complaint: (when) => `No client connected to ${this.path} ${when}.`,
    });
  }

  /** Waits for a matching frame: the oldest that was not awaited yet, or else the next. */
  nextFrame(wish: FrameWish = {}): Promise<Frame> {
    if (typeof wish !== 'object' || wish instanceof RegExp) {
      fail('bad-option', "nextFrame() takes options: { match: 'subscribe' }.");
    }
    const usualSender = this._route.method === 'GET' ? 'server' : 'client';
    const { from = usualSender, match, timeout = DEFAULT_TIMEOUT } = wish;
    const seen = (): string => this.frames.slice(-MOST_LISTED).map(describe).join('') || ' none';
    return this.frameWaiters.next({
      arrived: this.frames,
      matches: (frame) => frame.from === from && fits(frame.data, match),
      timeout,
      complaint: (when) =>
        `No matching frame came from the ${from} on ${this.path} ${when}. Frames:${seen()}`,
    });
  }

  /** Breaks every open connection, as a failing network does. */
  drop(): void {
    for (const member of [...this.members]) member.drop();
  }

  /** Lets the next attempts to connect fail, as they do when the server cannot be reached. */
  refuseNext(times = 1): void {
    if (!(Number.isInteger(times) && times > 0)) {
      fail('bad-option', `refuseNext() takes a whole number from 1 up, not ${shown(times)}.`);
    }
    this.refuse(times);
  }

  /** @internal */
  _notice(connection: Connection, frame?: Frame): void {
    if (!connection.isOpen) this.members.delete(connection as Member);
    if (frame) {
      remember(this.frames, frame, this._host.logLimit);
      this.frameWaiters.offer(frame);
    }
    this._host.notice(connection, frame);
  }

  /** @internal */
  _shutDown(): void {
    for (const member of [...this.members]) member._shutDown();
    this.frameWaiters.shutDown();
    this.connectionWaiters.shutDown();
  }

  protected abstract refuse(times: number): void;

  protected add(member: Member): void {
    remember(this.connections, member, this._host.logLimit);
    if (member.isOpen) {
      this.members.add(member);
      this.connectionWaiters.offer(member);
    }
    this._host.notice(member);
  }
}
