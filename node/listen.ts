import { serverOf, type AnyServer } from '../addon/server/server-of';
import { fail } from '../addon/support/errors';
import { isObject } from '../addon/support/objects';
import { openPort } from './transports/listener/open-port';
import type { Listener, ListenOptions } from './transports/listener/types';

export type { Listener, ListenOptions };

/** Serves `server` over HTTP until it shuts down. Routes of every origin are served by their path. */
export async function listen(server: AnyServer, options: ListenOptions = {}): Promise<Listener> {
  const pipeline = serverOf(server, 'listen(server, options)', { mustRun: true })._pipeline;
  if (!isObject(options as unknown)) fail('bad-option', 'listen() takes options: { port: 3000 }.');
  const listener = await openPort(() => pipeline, options);
  if (!pipeline.running) {
    await listener.close();
    fail('shut-down', 'The server was shut down before its port was open. Await listen() first.');
  }
  pipeline.on('shutdown', listener.close);
  return listener;
}
