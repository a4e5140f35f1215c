import { createServer } from 'ember-cli-morgana';
import { onTestFinished, vi } from 'vitest';

/** A server that is shut down when the test ends, and a fetch that goes to its `handle`. */
export function boot(options) {
  const server = createServer({ environment: 'test', ...options });
  onTestFinished(() => server.shutdown());
  const send = (url, init) => server.handle(new Request(new URL(url, 'http://app.test'), init));
  const text = async (url, init) => (await send(url, init)).text();
  return { server, send, text };
}

export function spyOnConsole(method) {
  const spy = vi.spyOn(console, method).mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
}
