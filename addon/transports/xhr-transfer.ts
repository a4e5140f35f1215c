import { isStream, sizeOf } from '../http/raw-bodies';
import { headerValue } from '../http/headers';
import type { Pipeline } from '../routing/pipeline';
import type { Client, MockRequest, RecordedRequest, SentReply } from '../routing/types';
import { isLocalUrl } from './bodies';
import { domException } from './events';
import { keepFromXhr } from './network-replies';
import { loadReply, type LoadedReply } from './reply-body';
import { responseUrlOf } from './run-fetch';
import { DONE, type PretenderXhr } from './xhr-base';
import { receive } from './xhr-download';
import { mirror, openReal } from './xhr-network';
import { Sending } from './xhr-sending';
import type { XhrStates } from './xhr-states';

/** Takes what an XHR sends to the pipeline or the network, and brings the outcome back. */
export class XhrTransfer {
  declare private xhr: PretenderXhr;
  declare private states: XhrStates;
  declare private pipeline: Pipeline;
  declare private Real: typeof XMLHttpRequest;
  readonly sending = new Sending();
  /** The size of a body that has not been reported as uploaded. */
  private uploading = 0;
  private isBroken = false;
  /** Set while the request is on the network. */
  private real: XMLHttpRequest | undefined;

  constructor(states: XhrStates, pipeline: Pipeline, Real: typeof XMLHttpRequest) {
    this.xhr = states.xhr;
    this.states = states;
    this.pipeline = pipeline;
    this.Real = Real;
  }

  run(): void {
    const { xhr, sending } = this;
    xhr.sendFlag = true;
    sending.onEnd(() => {
      xhr.sendFlag = false;
    });
    if (isLocalUrl(xhr.url)) return this.passThrough(xhr);
    xhr.responseURL = xhr.url;
    try {
      this.pipeline.dispatch(xhr, this.asClient());
    } catch (error) {
      sending.end();
      throw error;
    }
    if (!xhr.async && this.isBroken) throw domException('NetworkError', 'The request failed.');
  }

  applyTimeout(): void {
    const { timeout } = this.xhr;
    if (this.real) this.real.timeout = timeout;
    else if (!this.sending.isOver) this.sending.limitTo(timeout, () => this.fail('timeout'));
  }

  abort(): void {
    if (this.real) this.real.abort();
    else if (!this.sending.isOver) this.fail('abort');
  }

  private asClient(): Client {
    const { xhr } = this;
    const { followRedirects, failOnStatusZero } = this.pipeline.host._behaviours;
    let { url } = xhr;
    return {
      sync: !xhr.async,
      redirect: followRedirects ? 'follow' : 'manual',
      credentials: xhr.withCredentials ? 'include' : 'same-origin',
      takesStatusZero: !failOnStatusZero,
      isInPage: true,
      start: (abort) => this.start(abort),
      redirecting: (to) => {
        url = to;
      },
      respond: (reply) => (reply ? this.respond(reply, url) : this.breakOff()),
      passthrough: (request, entry) => this.passThrough(request, entry),
      refuse: (error) => {
        console.error(error);
        this.breakOff();
      },
    };
  }

  private start(abort: () => void): void {
    const { xhr, states, sending } = this;
    // A request that has waited for an earlier one may be over already.
    sending.onEnd(abort);
    this.applyTimeout();
    if (sending.isOver || !xhr.async) return;
    this.uploading = xhr.requestBody ? sizeOf(xhr.requestBody) : 0;
    states.fire(xhr, 'loadstart');
    if (this.uploading) states.fire(xhr.upload, 'loadstart', 0, this.uploading);
  }

  private breakOff(): void {
    if (this.sending.isOver) return;
    this.isBroken = true;
    if (this.xhr.async) return this.fail('error');
    // A synchronous request fires no events for this. Its `send` throws.
    this.sending.end();
    this.states.forgetResponse();
    this.xhr.readyState = DONE;
  }

  private fail(type: string): void {
    const { xhr, states } = this;
    const targets = this.uploading ? [xhr.upload, xhr] : [xhr];
    this.uploading = 0;
    this.sending.end();
    states.forgetResponse();
    states.enter(DONE);
    for (const target of targets) {
      states.fire(target, type);
      states.fire(target, 'loadend');
    }
  }

  private finishUpload(): void {
    const size = this.uploading;
    this.uploading = 0;
    if (!size || this.sending.isOver) return;
    for (const type of ['progress', 'load', 'loadend'])
      this.states.fire(this.xhr.upload, type, size);
  }

  private respond(reply: SentReply, url: string): void {
    const { states, sending, pipeline } = this;
    const show = (loaded: LoadedReply): Promise<void> | undefined => {
      this.finishUpload();
      return receive({ states, sending, responseUrl: responseUrlOf(pipeline, url) }, loaded);
    };
    const loaded = loadReply(reply);
    const arriving = 'then' in loaded ? loaded.then(show) : show(loaded);
    const arrived = arriving?.catch(() => this.breakOff());
    // A test that waits for requests would wait for ever for a stream of events.
    const type = headerValue(reply.headers, 'content-type');
    const isEndless = isStream(reply.body) && type?.startsWith('text/event-stream');
    if (arrived && !isEndless) pipeline.countWhile(arrived);
  }

  /** `request` is the XHR itself, or what a mocked redirect has made of it. */
  private passThrough(request: MockRequest, entry?: RecordedRequest): void {
    const { xhr, sending } = this;
    if (sending.isOver) return;
    const isRedirected = request !== xhr;
    const real = openReal(this.Real, isRedirected ? { ...request, async: xhr.async } : xhr);
    if (entry) keepFromXhr(entry, real);
    const { events } = this.states;
    mirror(real, xhr, { events, isCurrent: () => !sending.isOver, hasStarted: isRedirected });
    this.real = real;
    // The real one keeps the time from here on.
    sending.limitTo(0);
    sending.onEnd(() => {
      this.real = undefined;
      real.abort();
    });
    real.send(request.requestBody);
  }
}
