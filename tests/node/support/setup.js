import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createServer } from 'ember-cli-morgana';
import { onTestFinished, vi } from 'vitest';

/** A server in the test environment that ends with the test. */
export function testServer(options) {
  const server = createServer({ environment: 'test', ...options });
  onTestFinished(() => server.shutdown());
  return server;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
}

/** A folder with these files that is removed after the test. */
export function tempFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'morgana-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Silences a console method for the test, and gives what it was told. */
export function captured(method) {
  const spy = vi.spyOn(console, method).mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.flat().join('\n');
}

/** A real server on loopback. Close it with `close`. */
export async function realServer(handler) {
  const server = http.createServer(handler);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** A request over node:http, which sends headers that fetch will not. `body` may write by itself. */
export function rawRequest(url, { body, client = http, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const request = client.request(url, options, async (response) => {
      const chunks = await response.toArray().catch(reject);
      const text = Buffer.concat(chunks ?? []).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
      if (!request.writableEnded) request.destroy();
    });
    request.on('error', reject);
    if (typeof body === 'function') body(request);
    else request.end(body);
  });
}

/** Calls a JSON API. A body that is not text is stringified. */
export function jsonClient(base) {
  return async (method, url, body) => {
    const response = await fetch(base + url, {
      method,
      headers: { 'Content-Type': 'application/json' },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
  };
}
