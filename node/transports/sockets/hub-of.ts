import type { Pipeline } from '../../../addon/routing/pipeline';
import type { Server } from '../../../addon/server/server';
import type { Hub } from '../../../addon/sockets/hub';

/** The sockets and streams of the server that a pipeline belongs to. */
export function hubOf(pipeline: Pipeline): Hub {
  return (pipeline.host as unknown as Server)._live.hub;
}

/** A copy, because a Buffer may be a window on a larger pool. */
export function toArrayBuffer(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}
