import net from 'node:net';

const LAST_CHUNK = '0\r\n\r\n';

/** The length of the response that `bytes` starts, or Infinity if it comes in chunks. */
function responseLength(bytes) {
  const bodyStart = bytes.indexOf('\r\n\r\n') + 4;
  const head = bytes.toString('latin1', 0, bodyStart);
  if (!/^HTTP\/1\.1 2/.test(head)) throw new Error(`A request failed:\n${bytes}`);
  return bodyStart + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? Infinity);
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

  const keepAsking = () =>
    new Promise((resolve, reject) => {
      let missing = 0;
      // Bodies are counted and not kept, so that a large one costs the client little.
      const callback = (size, buffer) => {
        try {
          missing = (missing || responseLength(buffer.subarray(0, size))) - size;
        } catch (error) {
          return socket.destroy(error);
        }
        const tail = missing === Infinity && buffer.toString('latin1', size - 5, size);
        if (missing && tail !== LAST_CHUNK) return;
        missing = 0;
        answered++;
        if (performance.now() - start < ms) return void socket.write(request);
        resolve();
        socket.destroy();
      };
      const onread = { buffer: Buffer.alloc(1 << 16), callback };
      const socket = net.connect({ port, host: '127.0.0.1', noDelay: true, onread });
      socket.setTimeout(30_000, () => socket.destroy(new Error('The server does not answer.')));
      socket.on('error', reject).on('close', () => reject(new Error('A connection was closed.')));
      socket.write(request);
    });

  await Promise.all(Array.from({ length: connections }, keepAsking));
  return answered / ((performance.now() - start) / 1000);
}
