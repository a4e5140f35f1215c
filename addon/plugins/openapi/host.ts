import type { Server } from '../../server/server';
import { fail } from '../../support/errors';

/** Any server, whatever its models are. */
export type AnyServer = Pick<Server, 'handle' | 'shutdown'>;

/** `usage` shows the right call when there is no running server. */
export function runningServer(given: AnyServer, usage: string): Server {
  const server = given as Server | undefined;
  if (!server?._pipeline)
    fail('bad-server', `${usage} needs the server that createServer returns.`);
  if (!server._pipeline.running)
    fail('shut-down', `${usage} was given a server that is shut down.`);
  return server;
}
