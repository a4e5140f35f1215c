import { fail } from '../support/errors';
import type { Server } from './server';

/** Any server, whatever its models are. */
export type AnyServer = Pick<Server, 'handle' | 'shutdown'>;

/** The engine's server behind a public one. `caller` is the function that was given it. */
export function serverOf(given: AnyServer, caller: string, { mustRun = false } = {}): Server {
  const server = given as Server | undefined;
  if (!server?._pipeline)
    fail('bad-server', `${caller} needs the server that createServer returns.`);
  if (mustRun && !server._pipeline.running) {
    fail('shut-down', `${caller} was given a server that is shut down.`);
  }
  return server;
}
