import { BROKEN, endpoints } from './endpoints.js';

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
  const [status, headers, body] = await endpoints[name]({
    method,
    query: Object.fromEntries(url.searchParams),
    header,
    body: new Response(bytes, { headers: { 'content-type': header('content-type') ?? '' } }),
  });

  response.statusCode = status;
  // Without no-store, Chromium queues a request behind an unfinished one for the same URL.
  response.setHeaders(new Headers({ ...headers, 'Cache-Control': 'no-store' }));
  if (!(body instanceof ReadableStream)) return response.end(body);
  for await (const chunk of body) response.write(chunk);
  response.end();
}

/** Serves /contract/* and /real/echo on a node:http server. */
export function realMiddleware(request, response, next) {
  const url = new URL(request.url, 'http://localhost');
  if (!/^\/(contract\/[\w-]+|real\/echo)$/.test(url.pathname)) return next();
  serve(request, response, url).catch(() => response.destroy());
}
