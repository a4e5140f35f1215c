/* eslint-disable @typescript-eslint/ban-ts-comment -- See phantom.ts. */
// The server's functions that push to a client.

import type { RecordChange } from '../server/change-feed';
import type { EventStream } from '../sockets/event-stream';
import type { Socket } from '../sockets/socket';
import type { SocketChannel, SocketOptions } from '../sockets/socket-channel';
import type { StreamChannel } from '../sockets/stream-channel';
import type { Instantiate } from './instance';
import type { Open } from './phantom';
import type { ModelName } from './registry';
import type { Request } from './routes';

export type DefineSocket = <Path extends string>(
  path: Path,
  handler?: (socket: Socket, request: Request<Path>) => unknown,
  options?: SocketOptions,
) => SocketChannel;

export type DefineStream = <Path extends string>(
  path: Path,
  handler?: (stream: EventStream, request: Request<Path>) => unknown,
) => StreamChannel;

/** @ts-ignore */
export type OnChange<out P> = <Name extends ModelName<Open<P>>>(
  modelName: Name,
  listener: (change: RecordChange<Instantiate<Open<P>, Name>>) => unknown,
) => () => void;
