import type { IncomingMessage, ServerResponse } from 'node:http';
import { openPort } from '../transports/listener/open-port';
import type { Proxy } from '../transports/proxy/record-proxy';
import { describeError, describeRoutes } from './describe';
import { createFront } from './front/create-front';
import { LiveMock, type Mock } from './live-mock';
import type { ServeOptions } from './options';
import type { OnRead } from './sources/source';
import { startSource } from './sources/start-source';
import { Watcher } from './watcher';

let unwritten = '';

function flushLog(): void {
  if (unwritten) process.stdout.write(unwritten);
  unwritten = '';
}

/** Prints a line for the request when it is over. */
function logRequest({ method, url = '' }: IncomingMessage, outgoing: ServerResponse): void {
  const start = performance.now();
  outgoing.once('close', () => {
    const outcome = outgoing.headersSent ? outgoing.statusCode : 'no response';
    // The URL is the client's text, and must not steer the terminal.
    const path = url.replace(/[^!-~]/g, encodeURIComponent);
    // Writing to a terminal blocks, so the lines of one turn of the event loop go out together.
    if (!unwritten) setImmediate(flushLog);
    unwritten += `${method} ${path} ${outcome} ${Math.round(performance.now() - start)} ms\n`;
  });
}

async function proxyFor(options: ServeOptions): Promise<Proxy | undefined> {
  const { proxy: target, record: recordFile, 'keep-credentials': keepCredentials } = options;
  if (!target) return undefined;
  const { createProxy } = await import('../transports/proxy/record-proxy');
  return createProxy({ target, recordFile, keepCredentials });
}

/** Starts a fresh mock from the files as they are now. */
async function startMock(options: ServeOptions, proxy?: Proxy, onRead?: OnRead): Promise<Mock> {
  const front = await createFront(options, onRead);
  const started = await startSource(options, onRead);
  const { server } = started;
  // The command has its own log, and nothing here reads `server.requests`.
  server.logging = false;
  server._pipeline.logLimit = 0;
  if (options.delay !== undefined) server.timing = options.delay;
  const summary = started.summary ?? describeRoutes(server);
  proxy?.attach(server);
  return { ...started, summary, front };
}

/** Runs `morgana serve` until the process is told to end. */
export async function serve(options: ServeOptions): Promise<void> {
  const name = options.path ?? `a proxy of ${options.proxy}`;
  const watcher = options.watch ? new Watcher(options.record) : undefined;
  const proxy = await proxyFor(options);
  const start = (): Promise<Mock> => startMock(options, proxy, watcher?.add);

  const first = await start();
  const live = new LiveMock(first, start, name);
  const listener = await openPort(
    () => live.server._pipeline,
    options,
    options.quiet ? undefined : logRequest,
    live.front,
  );

  const stop = async (): Promise<void> => {
    await listener.close();
    await proxy?.close();
    live.server.shutdown();
    flushLog();
    // The folder's own timers would keep the process alive.
    process.exit(0);
  };
  process.once('SIGINT', stop).once('SIGTERM', stop);
  // As in a page, a stray error in the folder's code is reported and the mock goes on.
  process.on('uncaughtException', (error) => console.error(describeError(error)));

  watcher?.start(() => live.reload());
  console.log(`Serving ${name} at ${listener.url}\n${first.summary}`);
}
