import { nextTask } from './next-task';
import type { Pipeline } from './pipeline';
import { errorReply, responderFor } from './replies';
import type { Route } from './route';
import { removeWhere } from './router';
import type { Client, HeaderMap, MockRequest, RecordedRequest, Reply } from './types';

/** Header values as text, with whatever HTTP cannot carry percent-encoded. */
function sendable(headers: HeaderMap): HeaderMap {
  const copy = { ...headers };
  for (const name of Object.keys(copy)) {
    copy[name] = String(copy[name]).replace(/[^\t -\xff]+/g, encodeURIComponent);
  }
  return copy;
}

/** One request, from its arrival to its one outcome. */
export class Exchange {
  declare pipeline: Pipeline;
  declare request: MockRequest;
  declare client: Client;
  declare entry: RecordedRequest;
  declare private startedAt: number;
  declare private counted: boolean;
  declare private timer?: ReturnType<typeof setTimeout>;

  constructor(pipeline: Pipeline, request: MockRequest, client: Client, route?: Route) {
    this.pipeline = pipeline;
    this.request = request;
    this.client = client;
    this.startedAt = performance.now();
    this.counted = false;
    // Copies, because handlers change their request.
    this.entry = {
      method: request.method,
      url: request.url,
      params: { ...request.params },
      queryParams: { ...request.queryParams },
      requestHeaders: { ...request.requestHeaders },
      requestBody: request.requestBody,
      status: undefined,
      responseHeaders: undefined,
      responseBody: undefined,
      route: route?.path,
      outcome: 'pending',
      duration: undefined,
    };
  }

  get isOpen(): boolean {
    return this.entry.outcome === 'pending';
  }

  /** Counts the request as in flight, or stops: one that waits for the test is not. */
  count(counted: boolean): void {
    if (counted === this.counted) return;
    this.counted = counted;
    this.pipeline.track(counted ? 1 : -1);
  }

  /** Keeps the request in the mock. */
  start(): void {
    this.client.start?.(() => this.end('aborted'));
  }

  run(route: Route): void {
    if (!this.isOpen) return;
    this.count(true);
    const { pipeline, request } = this;
    const later = (action: () => void): void => this.after(pipeline.delayOf(route), action);
    const send = (reply: Reply | undefined): void => {
      if (!reply || !this.isOpen) return;
      this.record(reply);
      later(() => this.deliver(reply));
    };
    const recover = (error: unknown): void => {
      console.error('Morgana: %s %s failed:', request.method, request.url, error);
      pipeline.emit('error', error, this.entry);
      try {
        prepare(errorReply(error));
      } catch {
        // The app's own Pretender hook is what failed.
        send(errorReply(error));
      }
    };
    const prepare = (reply: Reply): void =>
      send(pipeline.shim ? pipeline.shim.prepare(reply, request) : reply);

    try {
      if (route.failure?.network) return later(() => this.fail());
      const result = responderFor(pipeline.host, route)(request);
      if ('then' in result) result.then(prepare).catch(recover);
      else prepare(result);
    } catch (error) {
      recover(error);
    }
  }

  deliver(reply: Reply): void {
    this.end('answered', () => {
      this.client.respond(this.record(reply));
      this.pipeline.emit('response', this.entry);
      this.pipeline.shim?.responded(this.request);
    });
  }

  fail(): void {
    this.end('network-error', () => this.client.fail());
  }

  /** Only the first outcome counts: a reply may come after an abort. */
  end(outcome: RecordedRequest['outcome'], tellClient?: () => void): void {
    if (!this.isOpen) return;
    const { entry, pipeline } = this;
    entry.outcome = outcome;
    entry.duration = performance.now() - this.startedAt;
    if (outcome !== 'passthrough') entry.status = 0;
    if (this.timer) clearTimeout(this.timer);
    removeWhere(pipeline.delayed, ({ request }) => request === this.request);
    try {
      tellClient?.();
    } finally {
      pipeline.emit('end', entry);
      this.count(false);
    }
  }

  private record({ status, headers, body }: Reply): Reply {
    const { entry } = this;
    const isBodyless = entry.method === 'HEAD' || [204, 205, 304].includes(status);
    return {
      status: (entry.status = status),
      headers: (entry.responseHeaders = sendable(headers)),
      body: (entry.responseBody = isBodyless ? undefined : body),
    };
  }

  private after(delay: number | boolean, action: () => void): void {
    if (delay === false || this.client.sync) return action();
    this.pipeline.delayed.push({ request: this.request, callback: action });
    if (delay === true) this.count(false);
    else if (delay > 0) this.timer = setTimeout(action, delay);
    else nextTask(action);
  }
}
