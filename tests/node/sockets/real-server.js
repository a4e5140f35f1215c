import { once } from 'node:events';
import http from 'node:http';
import { WebSocketServer } from 'ws';
import { socketRoutes, streamRoutes } from './behaviours.js';

const socketOver = (client) => ({
  send: (data) => client.send(data),
  close: (code, reason) => client.close(code, reason),
  drop: () => client.terminate(),
  on: (event, listener) =>
    event === 'message'
      ? client.on(event, (data, isBinary) => listener(isBinary ? data : String(data)))
      : client.on(event, listener),
});

const streamOver = (response) => ({
  send({ data, ...fields }) {
    for (const [name, value] of Object.entries(fields)) response.write(`${name}: ${value}\n`);
    response.write(`data: ${data.replaceAll('\n', '\ndata: ')}\n\n`);
  },
  close: () => response.end(),
  on: (event, listener) => response.on(event, listener),
});

/** The contract's routes on `ws` and node:http, with nothing of Morgana. */
export async function realSocketServer() {
  const memory = {};
  const requested = [];
  const server = http.createServer((request, response) => {
    requested.push(request.url);
    const behave = streamRoutes[request.url];
    const type = behave ? 'text/event-stream' : 'text/html';
    response.writeHead(behave || request.url === '/' ? 200 : 404, { 'Content-Type': type });
    if (behave) behave(streamOver(response), request.headers['last-event-id'], memory);
    else response.end();
  });
  const verifyClient = ({ req }) => req.url.split('?')[0] in socketRoutes;
  new WebSocketServer({ server, verifyClient }).on('connection', (client, request) => {
    const { pathname, searchParams } = new URL(request.url, 'ws://localhost');
    socketRoutes[pathname](socketOver(client), Object.fromEntries(searchParams), memory);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requested,
    close: () => server.close(),
  };
}
