import { fail } from '../addon/support/errors';
import { isObject } from '../addon/support/objects';
import { openPort } from './listener/open-port';
import { pipelineOf } from './shared/pipeline-of';
import type { AnyServer } from './shared/pipeline-of';

export interface ListenOptions {
  /** A free one unless given. */
  port?: number;
  /** 127.0.0.1 unless given, so that only this machine can connect. */
  host?: string;
  /** Origins besides loopback ones whose pages may call the server. `'*'` allows all. */
  cors?: string | string[];
  /** Host names besides the listener's own by which clients may call it. */
  allowedHosts?: string | string[];
}

export interface Listener {
  /** Such as `http://127.0.0.1:3000`. */
  url: string;
  port: number;
  /** Frees the port and drops open connections. The server goes on. */
  close(): Promise<void>;
}

/** Serves `server` over HTTP until it shuts down. Routes of every origin are served by their path. */
export async function listen(server: AnyServer, options: ListenOptions = {}): Promise<Listener> {
  const pipeline = pipelineOf(server, 'listen(server, options)');
  if (!isObject(options as unknown)) fail('bad-option', 'listen() takes options: { port: 3000 }.');
  const listener = await openPort(() => pipeline, options);
  if (!pipeline.running) {
    await listener.close();
    fail('shut-down', 'The server was shut down before its port was open. Await listen() first.');
  }
  pipeline.on('shutdown', () => void listener.close());
  return listener;
}
