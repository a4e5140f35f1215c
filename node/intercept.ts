import type { Pipeline } from '../addon/routing/pipeline';
import { serverOf, type AnyServer } from '../addon/server/server-of';
import { patchFetch } from './transports/interception/patch-fetch';
import { patchHttp } from './transports/interception/patch-http';

/** Patches the process, and returns what undoes that. `newest` gives the pipeline that answers. */
type Patch = (newest: () => Pipeline | undefined) => () => void;

/** One patch of the process. Servers share it and may leave in any order; the newest answers. */
function shared(patch: Patch) {
  const users: { pipeline: Pipeline }[] = [];
  let undo: () => void;

  return (pipeline: Pipeline): (() => void) => {
    if (users.length === 0) undo = patch(() => users.at(-1)?.pipeline);
    const user = { pipeline };
    users.push(user);
    return () => {
      if (!users.includes(user)) return;
      users.splice(users.indexOf(user), 1);
      if (users.length === 0) undo();
    };
  };
}

const useFetch = shared(patchFetch);
const useHttp = shared(patchHttp);

/**
 * Sends this process's fetch, node:http and node:https requests to `server`, until it shuts down
 * or the returned function is called. Routes without an origin serve every host.
 */
export function intercept(server: AnyServer): () => void {
  const pipeline = serverOf(server, 'intercept(server)', { mustRun: true })._pipeline;
  // Under jsdom the server has wrapped fetch already.
  const patches = pipeline.shim ? [useHttp] : [useHttp, useFetch];
  const undos = patches.map((use) => use(pipeline));
  const stop = (): void => undos.forEach((undo) => undo());
  undos.push(pipeline.on('shutdown', stop));
  return stop;
}
