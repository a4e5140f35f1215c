// The server's side of graphql-transport-ws, the protocol of the graphql-ws package. That package
// is not used, because an app without subscriptions would have to install it all the same.

import { GraphQLError, locatedError } from 'graphql';
import type { ExecutionResult } from 'graphql';
import { HttpError } from '../../../http/error';
import type { MockRequest } from '../../../routing/types';
import type { Socket } from '../../../sockets/socket';
import { jsonOrNull } from '../../../support/json';
import { isPlainObject, type Attrs } from '../../../support/objects';
import { readOperation, type Params } from '../execution/documents';
import type { Endpoint } from '../execution/endpoint';
import { paramsIn } from '../http/read-request';
import { sendResults } from './results';

const PROTOCOL = 'graphql-transport-ws';

const BAD_REQUEST = 4400;
const UNAUTHORIZED = 4401;
const ID_IN_USE = 4409;
const INITIALISED_TWICE = 4429;

class Session {
  declare private endpoint: Endpoint;
  declare private socket: Socket;
  declare private request: MockRequest;
  /** Set by the client's first message. */
  private connectionParams: Attrs | undefined;
  /** What ends each running operation, by its id. */
  private running = new Map<string, () => void>();

  constructor(endpoint: Endpoint, socket: Socket, request: MockRequest) {
    this.endpoint = endpoint;
    this.socket = socket;
    this.request = request;
  }

  receive(data: string | ArrayBuffer): void {
    const message = typeof data === 'string' && jsonOrNull(data);
    const { type, id, payload } = isPlainObject(message) ? message : ({} as Attrs);
    const hasId = typeof id === 'string' && id !== '';
    if (type === 'connection_init') this.initialise(payload);
    else if (type === 'ping') this.send({ type: 'pong' });
    else if (type === 'subscribe' && hasId) this.subscribe(id, payload);
    else if (type === 'complete' && hasId) this.end(id);
    else if (type !== 'pong') this.socket.close(BAD_REQUEST, 'Not a graphql-ws message');
  }

  endAll(): void {
    for (const id of this.running.keys()) this.end(id);
  }

  private send(message: Attrs): void {
    this.socket.send(JSON.stringify(message));
  }

  private initialise(payload: unknown): void {
    if (this.connectionParams) return this.socket.close(INITIALISED_TWICE, 'Already initialised');
    this.connectionParams = isPlainObject(payload) ? payload : {};
    this.send({ type: 'connection_ack' });
  }

  private subscribe(id: string, payload: unknown): void {
    if (!this.connectionParams) return this.socket.close(UNAUTHORIZED, 'Unauthorized');
    if (this.running.has(id)) return this.socket.close(ID_IN_USE, 'That id is in use');
    try {
      void this.run(id, paramsIn(payload), this.connectionParams);
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      this.socket.close(BAD_REQUEST, error.reason);
    }
  }

  private end(id: string): void {
    this.running.get(id)?.();
    this.running.delete(id);
  }

  private async run(id: string, params: Params, connectionParams: Attrs): Promise<void> {
    let isOver = false;
    const ended = new Promise<void>((resolve) => {
      this.running.set(id, () => {
        isOver = true;
        resolve();
      });
    });
    const finishWith = (message: Attrs): void => {
      if (isOver) return;
      this.end(id);
      this.send({ id, ...message });
    };
    const send = (result: ExecutionResult): void => {
      if (!('data' in result)) finishWith({ type: 'error', payload: result.errors });
      else if (!isOver) this.send({ id, type: 'next', payload: result });
    };

    try {
      const operation = readOperation(params);
      if (operation instanceof GraphQLError) throw operation;
      const { request } = this;
      await sendResults(this.endpoint, operation, { request, connectionParams, send, ended });
      finishWith({ type: 'complete' });
    } catch (error) {
      send({ errors: [locatedError(error, undefined)] });
    }
  }
}

/** Serves subscriptions, and queries and mutations too, over WebSockets at `path`. */
export function serveSocket(endpoint: Endpoint, path: string): void {
  const open = (socket: Socket, request: MockRequest): void => {
    const session = new Session(endpoint, socket, request);
    socket.on('message', (data) => session.receive(data));
    socket.on('close', () => session.endAll());
  };
  endpoint.host.socket(path, open, { protocols: [PROTOCOL] });
}
