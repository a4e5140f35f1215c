import { STATUS_CODES } from 'node:http';
import type { IncomingMessage, Server as HttpServer } from 'node:http';
import type { Duplex } from 'node:stream';
import type { WebSocket, WebSocketServer } from 'ws';
import { HttpError } from '../../../addon/http/error';
import type { Pipeline } from '../../../addon/routing/pipeline';
import { GOING_AWAY } from '../../../addon/sockets/close-codes';
import type { Handshake } from '../../../addon/sockets/types';
import { didYouMean } from '../../../addon/support/errors';
import { BODY_LIMIT, toRequest } from '../listener/read-request';
import { hubOf, toArrayBuffer } from './hub-of';

/** How long a client may take to answer the close frame when the port closes. */
const CLOSING_MS = 500;

function refuse(connection: Duplex, { status, message }: HttpError): void {
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    'Content-Type: text/plain; charset=utf-8',
    `Content-Length: ${Buffer.byteLength(message)}`,
  ];
  connection.end(`${head.join('\r\n')}\r\n\r\n${message}`, () => connection.destroy());
}

/** Clients such as Java's offer HTTP/2 by an Upgrade header, and expect it to be ignored. */
function serveWithoutUpgrade(http: HttpServer, incoming: IncomingMessage, rest: Buffer): void {
  const { method, url, httpVersion, rawHeaders, socket } = incoming;
  const lines = [`${method} ${url} HTTP/${httpVersion}`];
  for (let i = 0; i < rawHeaders.length; i += 2) {
    if (!/^upgrade$/i.test(rawHeaders[i]!)) lines.push(`${rawHeaders[i]}: ${rawHeaders[i + 1]}`);
  }
  socket.unshift(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'), rest]));
  http.emit('connection', socket);
}

function handshakeFor(pipeline: Pipeline, incoming: IncomingMessage): Handshake {
  const hub = hubOf(pipeline);
  const request = toRequest(incoming, null);
  const handshake = hub.handshake(request, { anyHost: true });
  if (handshake?.isRefused) throw new HttpError(503, 'The route refused this connection.');
  if (handshake) return handshake;
  const path = request.url.split('?')[0];
  const known = hub.channels.map((channel) => channel.path);
  throw new HttpError(404, `No ws() route handles ${path}.${didYouMean(path, known)}`);
}

function connect(client: WebSocket, handshake: Handshake, connection: Duplex): void {
  const inlet = handshake.open({
    send: (data) => client.send(data),
    close: (code, reason) => client.close(code, reason),
    // What was sent before still arrives.
    drop: () => connection.end(() => client.terminate()),
  });
  client.on('message', (data: Buffer, isBinary) =>
    inlet.receive(isBinary ? toArrayBuffer(data) : data.toString()),
  );
  client.on('close', (code, reason) => inlet.closed(code, reason.toString()));
  // `ws` has answered a frame that is broken or too large with the fitting close code.
  client.on('error', () => {});
}

/** Serves the WebSocket routes on a port. Returns the function that closes its sockets. */
export function serveUpgrades(
  http: HttpServer,
  current: () => Pipeline,
  guard: (request: IncomingMessage) => void,
): () => void {
  const protocols = new WeakMap<IncomingMessage, string>();
  let sockets: WebSocketServer | undefined;

  // Most ports never see a socket, and start sooner without the package.
  async function socketServer(): Promise<WebSocketServer> {
    const { WebSocketServer } = await import('ws');
    sockets ??= new WebSocketServer({
      noServer: true,
      maxPayload: BODY_LIMIT,
      handleProtocols: (_offered, incoming) => protocols.get(incoming) || false,
    });
    return sockets;
  }

  http.on('upgrade', async (incoming, connection, rest) => {
    if (incoming.headers.upgrade?.toLowerCase() !== 'websocket') {
      return serveWithoutUpgrade(http, incoming, rest);
    }
    connection.on('error', () => connection.destroy());
    try {
      guard(incoming);
      const server = await socketServer();
      if (!http.listening) throw new HttpError(503, 'The port is closing.');
      const handshake = handshakeFor(current(), incoming);
      protocols.set(incoming, handshake.protocol);
      server.handleUpgrade(incoming, connection, rest, (client) =>
        connect(client, handshake, connection),
      );
    } catch (error) {
      refuse(connection, error instanceof HttpError ? error : new HttpError(500, String(error)));
    }
  });

  return () => {
    for (const client of sockets?.clients ?? []) {
      client.close(GOING_AWAY);
      const timer = setTimeout(() => client.terminate(), CLOSING_MS);
      client.once('close', () => clearTimeout(timer));
    }
  };
}
