import { headerValue } from '../routing/handlers/response';
import { resolveUrl } from '../routing/location';
import type { Pipeline } from '../routing/pipeline';
import { statusText } from '../routing/status-text';
import type { Reply, RequestBody } from '../routing/types';
import { addContentType, appendHeader, isLocalUrl } from './bodies';
import { PROGRESS_EVENTS, withRealEvents } from './xhr-base';
import type { PretenderXhrClass } from './xhr-base';
import { headersOf, openReal } from './xhr-network';
import { parseDocument, parseJson, readContent } from './xhr-response';
import type { Content } from './xhr-response';

function fire(target: EventTarget, type: string, loaded = 0, total = loaded): void {
  target.dispatchEvent(new ProgressEvent(type, { lengthComputable: total > 0, loaded, total }));
}

function invalidState(message: string): never {
  throw new DOMException(message, 'InvalidStateError');
}

function sizeOf(body: RequestBody): number {
  const parts = body instanceof FormData ? [...body.values()] : [body ?? ''];
  return new Blob(parts as BlobPart[]).size;
}

/** Pretender's XHR with the states, events and response types of the XHR standard. */
export function createXhrClass(
  FakeRequest: PretenderXhrClass,
  Real: typeof XMLHttpRequest,
  pipeline: Pipeline,
): typeof XMLHttpRequest {
  class MockXhr extends withRealEvents(FakeRequest) {
    /** Stops the current send. Work that finds another one here was cancelled meanwhile. */
    declare _stop?: () => void;
    /** The size of a body that has not been reported as uploaded. */
    declare _uploading: number;
    declare _text: string;
    /** Set while the request is on the network. */
    declare _real?: XMLHttpRequest;

    constructor() {
      super();
      // It outlived its server, in the hands of a library or of another Pretender.
      if (!pipeline.running) return new Real() as never;
      this._reset();
      this.responseURL = '';
    }

    // @ts-expect-error -- a plain property in Pretender
    get responseText(): string {
      return /^(text)?$/.test(this.responseType)
        ? this._text
        : invalidState('responseText needs a responseType of "" or "text".');
    }

    override set responseText(text: string | undefined) {
      this._text = text ?? '';
    }

    override open(method: string, url: string, ...rest: unknown[]): void {
      this._cancel();
      this._real = undefined;
      this.aborted = undefined;
      super.open(method.toUpperCase(), String(url), ...rest);
    }

    /** Pretender's `open` ends by calling this. */
    _readyStateChange(): void {
      this._reset();
      if (this.readyState !== 1) this._enter(1);
    }

    setRequestHeader(name: string, value: string): void {
      this._expectOpened();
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
      this._expectOpened();
      this.requestBody = /^(GET|HEAD)$/.test(this.method) ? null : body;
      addContentType(this.requestHeaders, 'Content-Type', this.requestBody);
      this.params = {};
      if (isLocalUrl(this.url)) return this._passThrough();
      this.responseURL = this.url;
      try {
        pipeline.dispatch(this, {
          sync: !this.async,
          start: (abort) => this._start(abort),
          respond: (reply) => this._respond(reply),
          fail: () => this._fail('error'),
          passthrough: () => this._passThrough(),
        });
      } catch (error) {
        this._cancel();
        throw error;
      }
    }

    abort(): void {
      this.aborted = true;
      if (this._real) this._real.abort();
      else if (this.sendFlag) this._fail('abort');
      if (this.readyState !== 4) return;
      this._reset();
      this.readyState = 0;
    }

    _expectOpened(): void {
      if (this.readyState !== 1 || this.sendFlag) invalidState('Call open() first.');
    }

    _reset(): void {
      this.status = this._uploading = 0;
      this.statusText = this.responseURL = this._text = '';
      this.response = /^(text)?$/.test(this.responseType) ? '' : null;
      this.responseXML = null;
      this.responseHeaders = undefined;
    }

    _enter(state: number): void {
      this.readyState = state;
      if (this.async || state % 3 === 1) this.dispatchEvent(new Event('readystatechange'));
    }

    _cancel(): void {
      const stop = this._stop;
      this._stop = undefined;
      this.sendFlag = false;
      stop?.();
    }

    _start(abort: () => void): void {
      const timer = this.timeout && setTimeout(() => this._fail('timeout'), this.timeout);
      this.sendFlag = true;
      this._stop = () => {
        if (timer) clearTimeout(timer);
        abort();
      };
      if (!this.async) return;
      this._uploading = this.requestBody ? sizeOf(this.requestBody) : 0;
      fire(this, 'loadstart');
      if (this._uploading) fire(this.upload, 'loadstart', 0, this._uploading);
    }

    _fail(type: string): void {
      const targets = this._uploading ? [this.upload, this] : [this];
      this._cancel();
      this._reset();
      this._enter(4);
      for (const target of targets) {
        fire(target, type);
        fire(target, 'loadend');
      }
    }

    _respond({ status, headers, body }: Reply): void {
      const stop = this._stop;
      const { responseType, _uploading: uploaded } = this;
      const type = this.forceMimeType ?? headerValue(headers, 'content-type') ?? 'text/xml';

      const finish = ([value, size]: Content): void => {
        const text = typeof value === 'string' ? value : '';
        const steps = [
          () => {
            this._uploading = 0;
            if (!uploaded) return;
            for (const event of ['progress', 'load', 'loadend']) fire(this.upload, event, uploaded);
          },
          () => {
            this.status = status;
            this.statusText = statusText(status);
            this.responseHeaders = headers;
            this.responseURL = resolveUrl(this.url).href.split('#')[0];
            this._enter(2);
          },
          () => {
            this._text = text;
            this.response = /^(text)?$/.test(responseType) ? text : null;
            if (size) this._enter(3);
          },
          () => size && this.async && fire(this, 'progress', size),
          () => {
            if (/^(document)?$/.test(responseType)) {
              this.responseXML = parseDocument(text, type, !!responseType);
            }
            this.response =
              responseType === 'json'
                ? parseJson(text)
                : responseType === 'document'
                  ? this.responseXML
                  : value;
            this._cancel();
            this._enter(4);
            fire(this, 'load', size);
            fire(this, 'loadend', size);
          },
        ];
        // A listener may abort or reopen the request between any two steps.
        for (const step of steps) if (this._stop === stop) step();
      };

      const content = readContent(body, responseType, type);
      if (Array.isArray(content)) return finish(content);
      pipeline.track(1);
      void content
        .then(finish, () => this._stop === stop && this._fail('error'))
        .finally(() => pipeline.track(-1));
    }

    /** A real XHR does the work, and this one mirrors it event by event. */
    _passThrough(): void {
      const real = (this._real = openReal(Real, this));
      if (this.async)
        Object.assign(real, { timeout: this.timeout, responseType: this.responseType });
      if (this.forceMimeType) real.overrideMimeType(this.forceMimeType);

      const mirror = (from: EventTarget, to: EventTarget, type: string): void =>
        from.addEventListener(type, (event) => {
          if (this._real !== real) return;
          const { readyState, status, statusText, response, responseURL } = real;
          Object.assign(this, { readyState, status, statusText, response, responseURL });
          this._text = typeof response === 'string' ? response : '';
          this.responseHeaders = headersOf(real);
          if (/^(document)?$/.test(real.responseType)) this.responseXML = real.responseXML;
          to.dispatchEvent(new (event.constructor as typeof Event)(type, event));
        });

      mirror(real, this, 'readystatechange');
      // Watching the upload makes the browser send a CORS preflight, so only do it if the app does.
      const { upload } = this;
      const watchesUpload =
        upload.isWatched || PROGRESS_EVENTS.some((type) => Reflect.get(upload, `on${type}`));
      for (const type of PROGRESS_EVENTS) {
        mirror(real, this, type);
        if (watchesUpload) mirror(real.upload, upload, type);
      }
      this.sendFlag = true;
      this._stop = () => {
        this._real = undefined;
        real.abort();
      };
      real.send(this.requestBody);
    }
  }

  return Object.assign(MockXhr, {
    UNSENT: 0,
    OPENED: 1,
    HEADERS_RECEIVED: 2,
    LOADING: 3,
    DONE: 4,
  }) as unknown as typeof XMLHttpRequest;
}
