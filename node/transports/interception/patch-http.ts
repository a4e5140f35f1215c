import http from 'node:http';
import https from 'node:https';
import { getRawRequest } from '@mswjs/interceptors';
import { ClientRequestInterceptor } from '@mswjs/interceptors/ClientRequest';
import type { Pipeline } from '../../../addon/routing/pipeline';
import { answerHttp, noteResponse } from './answer-http';

/** What Node's agents and requests have, and its types leave out. */
interface Agent extends http.Agent {
  addRequest(request: AgentRequest, options: http.RequestOptions, ...rest: unknown[]): void;
}
type AgentRequest = http.ClientRequest & { agent: Agent };

/** The interceptor's agents have this hook. */
const isIntercepting = (agent: Agent): boolean => Object.hasOwn(agent, 'onRequest');

/** The interceptor does not export its agent, but gives one to a request, which is then dropped. */
function interceptingAgentFor({ protocol, agent }: AgentRequest): Agent {
  const { request } = protocol === 'https:' ? https : http;
  const unsent = request({ protocol, agent }) as AgentRequest;
  unsent.on('error', () => {}).destroy();
  return unsent.agent;
}

/**
 * The interceptor replaces `http.get` and its like, which misses the code that took hold of them
 * earlier, as `import { get } from 'node:http'` does. Those requests still come to an agent.
 */
function patchAgents(): () => void {
  const prototype = http.Agent.prototype as Agent;
  const { addRequest } = prototype;
  prototype.addRequest = function (this: Agent, request, ...rest) {
    if (isIntercepting(this)) return addRequest.call(this, request, ...rest);
    request.agent = interceptingAgentFor(request);
    addRequest.call(request.agent, request, ...rest);
  };
  return () => {
    prototype.addRequest = addRequest;
  };
}

/** Intercepts node:http and node:https, and returns what undoes that. */
export function patchHttp(newest: () => Pipeline | undefined): () => void {
  const interceptor = new ClientRequestInterceptor();
  interceptor.apply();
  interceptor.on('request', ({ request, controller }) => {
    const pipeline = newest();
    const raw = getRawRequest(request) as http.ClientRequest;
    return pipeline && answerHttp(pipeline, request, raw, controller);
  });
  interceptor.on('response', ({ request, response }) => noteResponse(request, response));
  const restoreAgents = patchAgents();
  return () => {
    restoreAgents();
    interceptor.dispose();
  };
}
