import type { Pipeline } from '../../addon/routing/pipeline';
import type { Server } from '../../addon/server/server';
import { fail } from '../../addon/support/errors';

/** Any server, whatever its models are. */
export type AnyServer = Pick<Server, 'handle' | 'shutdown'>;

/** The pipeline of a running server; `usage` shows the right call when there is none. */
export function pipelineOf(server: AnyServer, usage: string): Pipeline {
  const pipeline = (server as Server | undefined)?._pipeline;
  if (!pipeline) fail('bad-server', `${usage} needs the server that createServer returns.`);
  if (!pipeline.running) fail('shut-down', `${usage} was given a server that is shut down.`);
  return pipeline;
}
