import type { MockRequest } from '../routing/types';

/** What a WebSocket frame holds. A client's bytes always arrive as an ArrayBuffer. */
export type FrameData = string | ArrayBuffer | Blob;

/** One message of a socket, or one event of a stream. */
export interface Frame {
  from: 'client' | 'server';
  /** As sent: JSON is text. */
  data: FrameData;
  /** Only for a stream's event that has one, as is `id`. */
  event?: string;
  id?: string;
  /** As `Date.now()` gives it. */
  time: number;
}

export interface ServerSentEvent {
  /** The event's name. An EventSource calls one without a name "message". */
  event?: string;
  /** What the client sends as `Last-Event-ID` when it reconnects. */
  id?: string | number;
  /** Text, or else models or other data to send as JSON. */
  data?: unknown;
  /** How many milliseconds an EventSource waits before it reconnects. */
  retry?: number;
}

/** A transport's side of an open WebSocket: the way to the client. */
export interface Wire {
  send(data: FrameData): void;
  /** Without a code, the close frame is empty. */
  close(code: number | undefined, reason: string): void;
  /** Breaks the connection without a close frame. */
  drop(): void;
}

/** What a transport calls when the client of an open WebSocket does something. */
export interface Inlet {
  receive(data: string | ArrayBuffer): void;
  closed(code: number, reason: string): void;
}

/** A route's answer to a client that wants a WebSocket. */
export interface Handshake {
  isRefused: boolean;
  /** The subprotocol that was chosen, or ''. */
  protocol: string;
  /** Runs the route's handler. The client must already count as open. */
  open(wire: Wire): Inlet;
}

/** What channels and connections need of their server. */
export interface SocketHost {
  /** How many entries a list of frames or connections keeps. */
  readonly logLimit: number;
  /** Text as it is, models as their serializer has them, and anything else as JSON. */
  toText(data: unknown, request: MockRequest): string;
  /** Runs the app's code. What it throws or rejects with is reported, and then `onError` runs. */
  attempt(work: () => unknown, request: MockRequest, onError?: () => void): void;
}
