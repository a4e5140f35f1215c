import { discardBody, isStream } from '../../http/raw-bodies';
import { headerValue } from '../../http/headers';
import { locate, pageOrigin } from '../../routing/location';
import type { Pipeline } from '../../routing/pipeline';
import { STATUSES_WITHOUT_BODY } from '../../routing/sent-reply';
import type { Client, HeaderMap, RequestBody, SentReply } from '../../routing/types';
import { loadReply } from '../reply-body';
import { clientStream } from '../reply-stream';
import { createRequest, decodeBody } from '../web';
import type { Answer, MockedAnswer, RequestQuestion } from './protocol';

/** A reply in a form that can be posted to the worker. No reply is a network error. */
export async function toAnswer(reply: SentReply | undefined): Promise<Answer> {
  if (!reply) return 'network-error';
  const { status, statusText, headers, body } = await loadReply(reply);
  // Under quirks the page may get a text that the worker's Response would refuse.
  const allowed = STATUSES_WITHOUT_BODY.includes(status) ? null : body;
  const bytes = isStream(allowed) ? clientStream(allowed) : allowed;
  return { status, statusText, headers: Object.entries(headers), body: bytes };
}

/** An unread stream would keep its source open. */
export function discard(answer: Answer): void {
  if (typeof answer !== 'string') discardBody(answer.body);
}

const browserClients = new WeakSet<Client>();

/** Whether the browser made this request itself, and so shows it already. */
export function isBrowsers(client: Client): boolean {
  return browserClients.has(client);
}

interface BrowserRequest {
  method: string;
  url: string;
  headers: HeaderMap;
  body: RequestBody;
  credentials: RequestCredentials;
}

/** A request that no route handles is not mocked, and the server knows nothing of it. */
export async function answerBrowser(pipeline: Pipeline, sent: BrowserRequest): Promise<Answer> {
  const { method, headers, body, credentials } = sent;
  const origin = pageOrigin();
  // Handlers expect the path that the app wrote, which the browser has since resolved.
  const written = sent.url.startsWith(`${origin}/`) ? sent.url.slice(origin.length) : sent.url;
  const url = written.split('#')[0]!;
  const request = createRequest(method, url, headers, body, credentials);
  const route = pipeline.running && pipeline.router.routeFor(request, locate(url));
  if (!route || route.passthrough) return 'not-mocked';

  return new Promise((resolve, reject) => {
    const client: Client = {
      credentials,
      start() {},
      respond: (reply) => resolve(toAnswer(reply)),
      passthrough: () => resolve('not-mocked'),
      refuse: reject,
    };
    browserClients.add(client);
    pipeline.dispatch(request, client);
  });
}

export function headerOf({ headers }: MockedAnswer, name: string): string {
  return headerValue(Object.fromEntries(headers), name) ?? '';
}

function isFile(answer: Answer): boolean {
  if (typeof answer === 'string') return false;
  const isAttachment = /^attachment/i.test(headerOf(answer, 'content-disposition'));
  return isAttachment || !/json|html/i.test(headerOf(answer, 'content-type'));
}

/** Answers a request that only the service worker saw, such as an image's or a worker's. */
export async function answerForWorker(
  pipeline: Pipeline,
  question: RequestQuestion,
): Promise<Answer> {
  const headers = Object.fromEntries(question.headers);
  const hasBody = question.body.byteLength > 0;
  const body = hasBody ? await decodeBody(question.body, headers['content-type']) : null;
  const answer = await answerBrowser(pipeline, { ...question, headers, body });
  // A page of the app often has the same path as a route of its API.
  const isAppPage = question.isPageLoad && question.method === 'GET' && !isFile(answer);
  if (!isAppPage) return answer;
  discard(answer);
  return 'not-mocked';
}
