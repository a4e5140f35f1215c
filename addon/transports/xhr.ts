import { appendHeader } from '../http/headers';
import type { Pipeline } from '../routing/pipeline';
import type { RequestBody } from '../routing/types';
import { addContentType, typeEmptyRequest } from './bodies';
import { domException, eventClasses } from './events';
import { DONE, OPENED, UNSENT, withRealEvents } from './xhr-base';
import type { PretenderXhrClass } from './xhr-base';
import { wantsText } from './xhr-response';
import { XhrStates } from './xhr-states';
import { XhrTransfer } from './xhr-transfer';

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

  class MockXhr extends withRealEvents(FakeRequest, Real, events) {
    #states = new XhrStates(this, events);
    #transfer?: XhrTransfer;
    #timeout = 0;
    #text = '';
    /** Pretender's `open` reads responseText, whatever responseType the app has set by then. */
    #isOpening = false;
    #pipeline = served!;

    constructor() {
      super();
      // It outlived its server, in the hands of a library or of another Pretender.
      if (!served?.running) return new Real() as never;
      this.#states.forgetResponse();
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
      this.#transfer?.applyTimeout();
    }

    override open(method: string, url: string, ...rest: unknown[]): void {
      this.#transfer?.sending.end();
      this.aborted = undefined;
      this.#isOpening = true;
      super.open(method.toUpperCase(), String(url), ...rest);
    }

    /** Pretender's `open` ends by calling this. */
    _readyStateChange(): void {
      this.#isOpening = false;
      this.#states.forgetResponse();
      if (this.readyState !== OPENED) this.#states.enter(OPENED);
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
      if (this.#pipeline.host._behaviours.typeEmptyRequests) typeEmptyRequest(this);
      this.params = {};
      this.#transfer = new XhrTransfer(this.#states, this.#pipeline, Real);
      this.#transfer.run();
    }

    abort(): void {
      this.aborted = true;
      this.#transfer?.abort();
      if (this.readyState !== DONE) return;
      this.#states.forgetResponse();
      this.readyState = UNSENT;
    }

    #expectOpened(): void {
      if (this.readyState !== OPENED || this.sendFlag) invalidState('Call open() first.');
    }
  }

  return MockXhr as unknown as typeof XMLHttpRequest;
}
