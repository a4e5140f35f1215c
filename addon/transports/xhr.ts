import { headerValue } from '../routing/handlers/response';
import { parseJson } from '../routing/parse-json';
import type { Pipeline } from '../routing/pipeline';
import { statusText } from '../routing/status-text';
import type { Reply, RequestBody } from '../routing/types';
import { addContentType, appendHeader, isLocalUrl } from './bodies';
import { domException, eventClasses } from './events';
import { sizeOf } from './reply-body';
import { responseUrlOf } from './web';
import { withRealEvents } from './xhr-base';
import type { PretenderXhr, PretenderXhrClass } from './xhr-base';
import { openMirrored } from './xhr-network';
import { parseDocument, readContent } from './xhr-response';
import type { Content } from './xhr-response';

const UNSENT = 0;
const OPENED = 1;
const HEADERS_RECEIVED = 2;
const LOADING = 3;
const DONE = 4;

function invalidState(message: string): never {
  throw domException('InvalidStateError', message);
}

const wantsText = (xhr: PretenderXhr): boolean => /^(text)?$/.test(xhr.responseType);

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
    /** Stops the current send. Work that finds another one here was cancelled meanwhile. */
    #stop?: () => void;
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
      if (isLocalUrl(this.url)) return this.#passThrough();
      this.responseURL = this.url;
      try {
        this.#pipeline.dispatch(this, {
          sync: !this.async,
          start: (abort) => this.#start(abort),
          respond: (reply) => (reply ? this.#respond(reply) : this.#fail('error')),
          passthrough: () => this.#passThrough(),
        });
      } catch (error) {
        this.#cancel();
        throw error;
      }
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

    #cancel(): void {
      const stop = this.#stop;
      this.#stop = undefined;
      this.sendFlag = false;
      stop?.();
    }

    #start(abort: () => void): void {
      const timer = this.timeout && setTimeout(() => this.#fail('timeout'), this.timeout);
      this.sendFlag = true;
      this.#stop = () => {
        if (timer) clearTimeout(timer);
        abort();
      };
      if (!this.async) return;
      this.#uploading = this.requestBody ? sizeOf(this.requestBody) : 0;
      fire(this, 'loadstart');
      if (this.#uploading) fire(this.upload, 'loadstart', 0, this.#uploading);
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

    #respond(reply: Reply): void {
      const { status, headers } = reply;
      const stop = this.#stop;
      const { responseType } = this;
      const uploaded = this.#uploading;
      const type = this.forceMimeType ?? headerValue(headers, 'content-type') ?? 'text/xml';

      const finish = ([value, size]: Content): void => {
        const text = typeof value === 'string' ? value : '';
        const steps = [
          () => {
            this.#uploading = 0;
            if (!uploaded) return;
            for (const event of ['progress', 'load', 'loadend']) fire(this.upload, event, uploaded);
          },
          () => {
            this.status = status;
            this.statusText = statusText(status);
            this.responseHeaders = headers;
            this.responseURL = responseUrlOf(this.#pipeline, this.url);
            this.#enter(HEADERS_RECEIVED);
          },
          () => {
            this.#text = text;
            this.response = wantsText(this) ? text : null;
            if (size) this.#enter(LOADING);
          },
          () => {
            if (size && this.async) fire(this, 'progress', size);
          },
          () => {
            if (/^(document)?$/.test(responseType)) {
              this.responseXML = parseDocument(text, type, responseType);
            }
            if (responseType === 'json') this.response = parseJson(text);
            else this.response = responseType === 'document' ? this.responseXML : value;
            this.#cancel();
            this.#enter(DONE);
            fire(this, 'load', size);
            fire(this, 'loadend', size);
          },
        ];
        // A listener may abort or reopen the request between any two steps.
        for (const step of steps) if (this.#stop === stop) step();
      };

      const content = readContent(reply, responseType, type);
      if (Array.isArray(content)) return finish(content);
      const giveUp = (): void => {
        if (this.#stop === stop) this.#fail('error');
      };
      this.#pipeline.countWhile(content.then(finish, giveUp));
    }

    #passThrough(): void {
      const real = openMirrored(Real, this, (): boolean => this.#real === real, events);
      this.#real = real;
      this.sendFlag = true;
      this.#stop = () => {
        this.#real = undefined;
        real.abort();
      };
      real.send(this.requestBody);
    }
  }

  return MockXhr as unknown as typeof XMLHttpRequest;
}
