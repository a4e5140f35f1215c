import { isStream, sizeOf } from '../routing/body';
import { appendHeader, headerValue } from '../routing/headers';
import type { Pipeline } from '../routing/pipeline';
import type {
  Client,
  MockRequest,
  RecordedRequest,
  RequestBody,
  SentReply,
} from '../routing/types';
import { addContentType, isLocalUrl } from './bodies';
import { domException, eventClasses } from './events';
import { keepFromXhr } from './network-replies';
import { loadReply, type LoadedReply } from './reply-body';
import { responseUrlOf } from './run-fetch';
import { DONE, OPENED, UNSENT, withRealEvents } from './xhr-base';
import type { PretenderXhrClass } from './xhr-base';
import { receive, type Download } from './xhr-download';
import { mirror, openReal } from './xhr-network';
import { wantsText } from './xhr-response';
import { Sending } from './xhr-sending';

function invalidState(message: string): never {
  throw domException('InvalidStateError', message);
}

function checkHeader(name: string, value: string): void {
  if (/[\u0100-\uffff]/.test(name + value)) {
    throw new TypeError(`The header ${name} has a character beyond Latin-1. Encode it first.`);
  }
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[\0\r\n]/.test(value.trim())) {
    throw domException('SyntaxError', `"${name}: ${value}" is not a valid header.`);
  }
}

/** Pretender's XHR with the states, events and response types of the XHR standard. */
export function createXhrClass(
  FakeRequest: PretenderXhrClass,
  Real: typeof XMLHttpRequest,
  pipeline: Pipeline,
): typeof XMLHttpRequest {
  // A class is freed late, so it lets go of its server, and of that server's data, at shutdown.
  let served: Pipeline | undefined = pipeline;
  pipeline.on('shutdown', () => {
    served = undefined;
  });

  const events = eventClasses();
  const fire = (target: EventTarget, type: string, loaded = 0, total = loaded): void => {
    const init = { lengthComputable: total > 0, loaded, total };
    target.dispatchEvent(new events.ProgressEvent(type, init));
  };

  class MockXhr extends withRealEvents(FakeRequest, Real, events) {
    #sending?: Sending;
    #timeout = 0;
    /** The size of a body that has not been reported as uploaded. */
    #uploading = 0;
    #text = '';
    /** Pretender's `open` reads responseText, whatever responseType the app has set by then. */
    #isOpening = false;
    #pipeline = served!;
    /** Set while the request is on the network. */
    #real?: XMLHttpRequest;

    constructor() {
      super();
      // It outlived its server, in the hands of a library or of another Pretender.
      if (!served?.running) return new Real() as never;
      this.#reset();
    }

    // @ts-expect-error -- a plain property in Pretender
    get responseText(): string {
      return wantsText(this) || this.#isOpening
        ? this.#text
        : invalidState('responseText needs a responseType of "" or "text".');
    }

    override set responseText(text: string | undefined) {
      this.#text = text ?? '';
    }

    // @ts-expect-error -- a plain property in Pretender
    get timeout(): number {
      return this.#timeout;
    }

    override set timeout(milliseconds: number) {
      this.#timeout = milliseconds;
      if (this.#real) this.#real.timeout = milliseconds;
      else if (this.sendFlag) this.#sending?.limitTo(milliseconds, () => this.#fail('timeout'));
    }

    override open(method: string, url: string, ...rest: unknown[]): void {
      this.#cancel();
      this.#real = undefined;
      this.aborted = undefined;
      this.#isOpening = true;
      super.open(method.toUpperCase(), String(url), ...rest);
    }

    /** Pretender's `open` ends by calling this. */
    _readyStateChange(): void {
      this.#isOpening = false;
      this.#reset();
      if (this.readyState !== OPENED) this.#enter(OPENED);
    }

    setRequestHeader(name: string, value: string): void {
      this.#expectOpened();
      checkHeader(String(name), String(value));
      appendHeader(this.requestHeaders, name, value);
    }

    getAllResponseHeaders(): string {
      return Object.entries(this.responseHeaders ?? {})
        .map(([name, value]) => `${name.toLowerCase()}: ${value}\r\n`)
        .filter((line) => !line.startsWith('set-cookie'))
        .sort()
        .join('');
    }

    send(body: RequestBody): void {
      this.#expectOpened();
      this.requestBody = /^(GET|HEAD)$/.test(this.method) ? null : body;
      addContentType(this.requestHeaders, 'Content-Type', this.requestBody);
      this.params = {};
      const sending = this.#begin();
      if (isLocalUrl(this.url)) return this.#passThrough(this, sending);
      this.responseURL = this.url;
      try {
        this.#pipeline.dispatch(this, this.#clientFor(sending));
      } catch (error) {
        this.#cancel();
        throw error;
      }
      if (!this.async && sending.isBroken)
        throw domException('NetworkError', 'The request failed.');
    }

    abort(): void {
      this.aborted = true;
      if (this.#real) this.#real.abort();
      else if (this.sendFlag) this.#fail('abort');
      if (this.readyState !== DONE) return;
      this.#reset();
      this.readyState = UNSENT;
    }

    #expectOpened(): void {
      if (this.readyState !== OPENED || this.sendFlag) invalidState('Call open() first.');
    }

    #reset(): void {
      this.status = 0;
      this.#uploading = 0;
      this.statusText = '';
      this.responseURL = '';
      this.#text = '';
      this.response = wantsText(this) ? '' : null;
      this.responseXML = null;
      this.responseHeaders = undefined;
    }

    #enter(state: number): void {
      this.readyState = state;
      // A synchronous request reports only its start and its end.
      if (this.async || state === OPENED || state === DONE)
        this.dispatchEvent(new events.Event('readystatechange'));
    }

    #begin(): Sending {
      const sending = new Sending();
      this.#sending = sending;
      this.sendFlag = true;
      sending.onEnd(() => {
        this.sendFlag = false;
      });
      return sending;
    }

    #cancel(): void {
      this.#sending?.end();
    }

    /** A request that waits for an earlier one may be aborted before the pipeline takes it. */
    #clientFor(sending: Sending): Client {
      const { followRedirects, failOnStatusZero } = this.#pipeline.host._behaviours;
      let { url } = this;
      return {
        sync: !this.async,
        redirect: followRedirects ? 'follow' : 'manual',
        credentials: this.withCredentials ? 'include' : 'same-origin',
        takesStatusZero: !failOnStatusZero,
        start: (abort) => this.#start(sending, abort),
        redirecting: (to) => {
          url = to;
        },
        respond: (reply) => (reply ? this.#respond(sending, reply, url) : this.#break(sending)),
        passthrough: (request, entry) => this.#passThrough(request, sending, entry),
        refuse: (error) => {
          console.error(error);
          this.#break(sending);
        },
      };
    }

    #start(sending: Sending, abort: () => void): void {
      sending.onEnd(abort);
      if (sending.isOver) return;
      sending.limitTo(this.timeout, () => this.#fail('timeout'));
      if (!this.async) return;
      this.#uploading = this.requestBody ? sizeOf(this.requestBody) : 0;
      fire(this, 'loadstart');
      if (this.#uploading) fire(this.upload, 'loadstart', 0, this.#uploading);
    }

    #break(sending: Sending): void {
      sending.isBroken = true;
      if (sending.isOver) return;
      if (this.async) return this.#fail('error');
      // It has no events. Its `send` throws.
      sending.end();
      this.#reset();
      this.readyState = DONE;
    }

    #fail(type: string): void {
      const targets = this.#uploading ? [this.upload, this] : [this];
      this.#cancel();
      this.#reset();
      this.#enter(DONE);
      for (const target of targets) {
        fire(target, type);
        fire(target, 'loadend');
      }
    }

    #finishUpload(): void {
      const uploaded = this.#uploading;
      this.#uploading = 0;
      if (!uploaded) return;
      for (const event of ['progress', 'load', 'loadend']) fire(this.upload, event, uploaded);
    }

    #respond(sending: Sending, reply: SentReply, url: string): void {
      const download: Download = {
        xhr: this,
        sending,
        responseUrl: responseUrlOf(this.#pipeline, url),
        enter: (state) => this.#enter(state),
        fire: (type, loaded, total) => fire(this, type, loaded, total),
      };
      const show = (loaded: LoadedReply): Promise<void> | undefined => {
        if (!sending.isOver) this.#finishUpload();
        return receive(download, loaded);
      };
      const loaded = loadReply(reply);
      const arriving = 'then' in loaded ? loaded.then(show) : show(loaded);
      const arrived = arriving?.catch(() => this.#break(sending));
      // A test that waits for requests would wait for ever for a stream of events.
      const type = headerValue(reply.headers, 'content-type');
      const isEndless = isStream(reply.body) && type?.startsWith('text/event-stream');
      if (arrived && !isEndless) this.#pipeline.countWhile(arrived);
    }

    #passThrough(request: MockRequest, sending: Sending, entry?: RecordedRequest): void {
      if (sending.isOver) return;
      const real = openReal(Real, request === this ? this : { ...request, async: this.async });
      if (entry) keepFromXhr(entry, real);
      mirror(real, this, {
        events,
        isCurrent: () => this.#real === real,
        hasStarted: request !== this,
      });
      this.#real = real;
      // The real one keeps the time from here on.
      sending.limitTo(0);
      sending.onEnd(() => {
        this.#real = undefined;
        real.abort();
      });
      real.send(request.requestBody);
    }
  }

  return MockXhr as unknown as typeof XMLHttpRequest;
}
