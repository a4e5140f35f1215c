// Puts the page's mocked fetch and XHR calls into the Network tab. The server takes each call as it
// does without the worker, so handlers see no difference. The browser is given the same request
// with a ticket, which the worker hands in for the reply.

import { discardBody, isStream } from '../../http/raw-bodies';
import { absoluteUrl, pageOrigin } from '../../routing/location';
import type { Pipeline } from '../../routing/pipeline';
import type { Client, MockRequest, SentReply } from '../../routing/types';
import { MULTIPART } from '../bodies';
import { fetchPastServers } from '../network';
import { discard, toAnswer } from './answers';
import { checkIn } from './connection';
import { OFFLINE, TICKET_HEADER, type Answer } from './protocol';

const CHECK_LASTS_MS = 2000;

/** Splits a reply in two. Only the app draws on a stream; the worker gets what it has read. */
function duplicate(reply: SentReply | undefined): [forApp?: SentReply, forWorker?: SentReply] {
  if (!reply || !isStream(reply.body)) return [reply, reply];
  const reader = reply.body.getReader();
  const { readable: copy, writable } = new TransformStream();
  const writer = writable.getWriter();
  // The browser may drop its copy at any time.
  const endCopy = (): void => {
    writer.close().catch(() => {});
  };
  reader.closed.catch(endCopy);
  const source: UnderlyingDefaultSource = {
    async pull(stream) {
      const { done, value } = await reader.read();
      if (done) {
        endCopy();
        return stream.close();
      }
      writer.write(value).catch(() => {});
      stream.enqueue(value);
    },
    cancel(reason) {
      endCopy();
      return reader.cancel(reason);
    },
  };
  const body = new ReadableStream(source, { highWaterMark: 0 });
  return [
    { ...reply, body },
    { ...reply, body: copy },
  ];
}

export class NetworkTab {
  private pipeline: Pipeline;
  /** As it is now, so that what the app wraps around fetch later sees each call once. */
  private network = globalThis.fetch;
  private answers = new Map<string, Promise<Answer>>();
  private lastCheck?: { time: number; passed: Promise<unknown> };

  constructor(pipeline: Pipeline) {
    this.pipeline = pipeline;
  }

  answerFor(ticket: string): Promise<Answer> | undefined {
    return this.answers.get(ticket);
  }

  /** A client that shows its request in the Network tab, and answers the app once the browser has. */
  show(request: MockRequest, client: Client): Client {
    const aborted = new AbortController();
    let giveAnswer: (answer: Promise<Answer>) => void;
    let shown: Promise<void> | undefined;

    return {
      ...client,
      start: (abort) => {
        const answer = new Promise<Answer>((resolve) => {
          giveAnswer = resolve;
        });
        shown = this.send(request, answer, aborted.signal);
        client.start(() => {
          // An XHR also calls this when it is done.
          if (shown) aborted.abort();
          abort();
        });
      },
      respond: (reply) => {
        if (!shown) return client.respond(reply);
        const [forApp, forWorker] = duplicate(reply);
        giveAnswer(toAnswer(forWorker));
        const respond = (): void => {
          shown = undefined;
          if (aborted.signal.aborted) discardBody(forApp?.body);
          else client.respond(forApp);
        };
        this.pipeline.countWhile(shown.then(respond).catch(reportError));
      },
    };
  }

  /** Never rejects: a request that cannot be shown is still answered. */
  private async send(
    request: MockRequest,
    answer: Promise<Answer>,
    signal: AbortSignal,
  ): Promise<void> {
    const { method, requestHeaders, requestBody } = request;
    const url = absoluteUrl(request.url);
    const ticket = crypto.randomUUID();
    const headers = Object.entries(requestHeaders).filter(([, value]) => value !== MULTIPART);
    const isOwnOrigin = url.startsWith(`${pageOrigin()}/`);
    this.answers.set(ticket, answer);
    try {
      if (!isOwnOrigin) await this.checkWorkerIsInTheWay();
      const response = await fetchPastServers(this.network, url, {
        ...(isOwnOrigin && OFFLINE),
        method,
        headers: [...headers, [TICKET_HEADER, ticket]],
        body: requestBody as BodyInit,
        redirect: 'manual',
        signal,
      });
      // The Network tab shows only what was read.
      const reading = response.body?.pipeTo(new WritableStream()).catch(() => {});
      const given = await answer;
      if (typeof given !== 'string' && !isStream(given.body)) await reading;
    } catch {
      void answer.then(discard);
    } finally {
      this.answers.delete(ticket);
    }
  }

  /**
   * Rejects while the developer tools bypass service workers. A request to another origin cannot be
   * made `OFFLINE`, and would then reach the real server.
   */
  private checkWorkerIsInTheWay(): Promise<unknown> {
    const now = performance.now();
    if (!this.lastCheck || now - this.lastCheck.time > CHECK_LASTS_MS) {
      this.lastCheck = { time: now, passed: checkIn(this.network) };
    }
    return this.lastCheck.passed;
  }
}
