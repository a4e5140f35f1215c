import type { Server } from '../../server/server';
import { fail } from '../../support/errors';

/** Any server, whatever its models are. */
export type AnyServer = Pick<Server, 'handle' | 'shutdown'>;

/** `usage` shows the right call when what was given is no server. */
export function serverOf(given: AnyServer, usage: string): Server {
  const server = given as Server | undefined;
  if (!server?._pipeline)
    fail('bad-server', `${usage} needs the server that createServer returns.`);
  return server;
}
