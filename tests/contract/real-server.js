import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { BROKEN, DROP, endpoints } from './endpoints.js';

async function serve(request, response, url) {
  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  const { method } = request;

  if (url.pathname === '/real/echo') {
    response.writeHead(200, { 'Content-Type': 'application/json' });
    return response.end(JSON.stringify({ method, body: bytes.toString() }));
  }

  const name = url.pathname.split('/')[2];
  if (name === BROKEN) return request.socket.destroy();
  const header = (key) => request.headers[key];
  const answer = await endpoints[name]({
    method,
    query: Object.fromEntries(url.searchParams),
    header,
    body: new Response(bytes, { headers: { 'content-type': header('content-type') ?? '' } }),
  });

  if (answer === DROP) return request.socket.destroy();

  const [status, headers, body, statusText] = answer;
  response.statusCode = status;
  if (statusText) response.statusMessage = statusText;
  // Without no-store, Chromium queues a request behind an unfinished one for the same URL.
  response.setHeader('Cache-Control', 'no-store');
  const isStream = body instanceof ReadableStream;
  if (body && !isStream) response.setHeader('Content-Length', Buffer.byteLength(body));
  for (const [key, value] of Object.entries(headers)) response.setHeader(key, value);
  if (!isStream) return response.end(body);
  if (method === 'HEAD') return body.cancel().then(() => response.end());
  response.flushHeaders();
  await pipeline(Readable.fromWeb(body, { objectMode: true }), response);
}

/** Serves /contract/* and /real/echo on a node:http server. */
export function realMiddleware(request, response, next) {
  const url = new URL(request.url, 'http://localhost');
  if (!/^\/(contract\/[\w-]+|real\/echo)$/.test(url.pathname)) return next();
  serve(request, response, url).catch(() => response.destroy());
}
