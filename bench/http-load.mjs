import net from 'node:net';

/** The length of the first response in `bytes`, or 0 while it is incomplete. */
function responseLength(bytes) {
  const bodyStart = bytes.indexOf('\r\n\r\n') + 4;
  if (bodyStart < 4) return 0;
  const head = bytes.toString('latin1', 0, bodyStart);
  if (!/^HTTP\/1\.1 2/.test(head)) throw new Error(`A request failed:\n${head}`);
  const length = /content-length: (\d+)/i.exec(head);
  if (!length) return bytes.toString('latin1', bytes.length - 5) === '0\r\n\r\n' ? bytes.length : 0;
  const total = bodyStart + Number(length[1]);
  return bytes.length >= total ? total : 0;
}

/**
 * Requests a second over keep-alive connections to a loopback port, one request at a time on each.
 * It writes to bare sockets, because an HTTP client would be slower than the server it measures.
 */
export async function requestsPerSecond(port, { method, path, body = '' }, { connections, ms }) {
  const request =
    `${method} ${path} HTTP/1.1\r\nHost: 127.0.0.1:${port}\r\n` +
    (body && `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\n`) +
    `\r\n${body}`;
  const start = performance.now();
  let answered = 0;

  async function keepAsking() {
    const socket = net.connect({ port, host: '127.0.0.1', noDelay: true });
    socket.setTimeout(30_000, () => socket.destroy(new Error('The server does not answer.')));
    let received = Buffer.alloc(0);
    socket.write(request);
    for await (const chunk of socket) {
      received = received.length ? Buffer.concat([received, chunk]) : chunk;
      if (!responseLength(received)) continue;
      answered++;
      if (performance.now() - start >= ms) return;
      received = Buffer.alloc(0);
      socket.write(request);
    }
    throw new Error('The server closed a connection.');
  }

  await Promise.all(Array.from({ length: connections }, keepAsking));
  return answered / ((performance.now() - start) / 1000);
}
