import { OutgoingMessage } from 'node:http';
import { getRawRequest } from '@mswjs/interceptors';
import type { HttpRequestEventMap, Interceptor, RequestController } from '@mswjs/interceptors';
import { ClientRequestInterceptor } from '@mswjs/interceptors/ClientRequest';
import { FetchInterceptor } from '@mswjs/interceptors/fetch';
import type { Pipeline } from '../addon/routing/pipeline';
import { isLocalUrl } from '../addon/transports/bodies';
import { send } from '../addon/transports/web';
import { pipelineOf } from './shared/pipeline-of';
import type { AnyServer } from './shared/pipeline-of';
import { isFraming } from './shared/wire-reply';
import { wireBody, wireRequest } from './shared/wire-request';

/** Aborts when the client gives up. A node:http request has no signal of its own for that. */
function signalOf(request: Request): AbortSignal {
  const raw = getRawRequest(request);
  if (!(raw instanceof OutgoingMessage)) return request.signal;
  const controller = new AbortController();
  if (raw.destroyed) controller.abort();
  else raw.once('close', () => controller.abort());
  return controller.signal;
}

async function respond(
  pipeline: Pipeline,
  request: Request,
  controller: RequestController,
): Promise<void> {
  const { method, url, headers } = request;
  if (isLocalUrl(url)) return;
  const signal = signalOf(request);
  try {
    // A clone, so that a request that is passed through still has its body.
    const bytes = request.body && new Uint8Array(await request.clone().arrayBuffer());
    const body = await wireBody(bytes, headers.get('content-type'));
    const mock = wireRequest(method, url.replace(/#.*/, ''), headers, body);
    const response = await send(pipeline, mock, signal, new URL(url).host);
    if (!response) return;
    for (const name of [...response.headers.keys()]) {
      if (isFraming(name, !!mock.responseText)) response.headers.delete(name);
    }
    controller.respondWith(response);
  } catch (error) {
    if (!signal.aborted) controller.errorWith(error as Error);
  }
}

/** One patch of the process. Servers share it and may leave in any order; the newest answers. */
function sharedPatch(create: () => Interceptor<HttpRequestEventMap>) {
  const users: { pipeline: Pipeline }[] = [];
  let interceptor: Interceptor<HttpRequestEventMap>;

  return (pipeline: Pipeline): (() => void) => {
    if (users.length === 0) {
      interceptor = create();
      interceptor.apply();
      interceptor.on('request', ({ request, controller }) =>
        respond((users.at(-1) ?? user).pipeline, request, controller),
      );
    }
    const user = { pipeline };
    users.push(user);
    return () => {
      if (!users.includes(user)) return;
      users.splice(users.indexOf(user), 1);
      if (users.length === 0) interceptor.dispose();
    };
  };
}

const patchFetch = sharedPatch(() => new FetchInterceptor());
const patchHttp = sharedPatch(() => new ClientRequestInterceptor());

/**
 * Sends this process's fetch, node:http and node:https requests to `server`, until it shuts down
 * or the returned function is called. Routes without an origin serve every host.
 */
export function intercept(server: AnyServer): () => void {
  const pipeline = pipelineOf(server, 'intercept(server)');
  // Under jsdom the server has wrapped fetch already.
  const patches = pipeline.shim ? [patchHttp] : [patchHttp, patchFetch];
  const undos = patches.map((patch) => patch(pipeline));
  const stop = (): void => undos.forEach((undo) => undo());
  undos.push(pipeline.on('shutdown', stop));
  return stop;
}
