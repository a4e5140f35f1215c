// A browser reads even a finished body in a later task. An app whose test waiter ends with the
// headers would then still be reading when `settled()` resolves, so mocked bodies are read from memory.

import { STATUSES_WITHOUT_BODY } from '../routing/sent-reply';
import { cached } from '../support/objects';
import { asDecoded, decodeUtf8 } from '../support/utf8';
import { bytesOf, isReady, streamOf, type ReadyBody } from './ready-body';
import { sharedBlob } from './shared-blobs';
import { isInstance } from './stand-in';

/** A response, with what only fetch can set on a Response. */
export interface Fetched {
  status: number;
  statusText: string;
  headers: HeadersInit;
  /** A stream is read as it comes. */
  body: ReadyBody | ReadableStream | null;
  url: string;
  redirected?: boolean;
  /** 'basic' unless given. */
  type?: ResponseType;
  signal?: AbortSignal;
  isClone?: boolean;
}

type ReadyResponseClass = typeof Response & { _from(fetched: Fetched): Response };

function extend(Base: typeof Response): ReadyResponseClass {
  // A page may hide or replace the global ReadableStream. A polyfilled Response has no streams.
  const Stream = new Base('-').body?.constructor as typeof ReadableStream | undefined;

  function platformBodyOf({ body, signal }: Fetched): Fetched['body'] {
    return Stream && isReady(body) ? streamOf(Stream, body, signal) : body;
  }

  class MockedResponse extends Base {
    #fetched: Fetched | undefined;
    #isRead = false;

    /** As the page's Response, it also stands for the responses that the platform makes. */
    static override [Symbol.hasInstance](value: unknown): boolean {
      return isInstance(value, { asked: this, standIn: MockedResponse });
    }

    constructor(body?: BodyInit | null, init?: ResponseInit) {
      super(body, init);
      if (body != null && typeof body !== 'string') return;
      const { status, statusText, headers } = this;
      this.#fetched = { status, statusText, headers, body: body ?? null, url: '', type: 'default' };
    }

    static _from(fetched: Fetched): Response {
      const { status, statusText, headers } = fetched;
      // Mirage lets a handler give any status with any body, and the constructor does not.
      const isBodyRefused = fetched.body !== null && STATUSES_WITHOUT_BODY.includes(status);
      const isValid = status >= 200 && status <= 599 && !isBodyRefused;
      const init = { status: isValid ? status : 599, statusText, headers };
      const response = new this(platformBodyOf(fetched), init);
      response.#fetched = fetched;
      // Own properties, because polyfills set theirs on the instance.
      return Object.defineProperties(response, {
        url: { value: fetched.url, configurable: true },
        type: { value: fetched.type ?? 'basic', configurable: true },
        ...(fetched.redirected && { redirected: { value: true, configurable: true } }),
        ...(!isValid && { status: { value: status } }),
      });
    }

    /** The platform's own, even where the app has assigned to `body`. */
    get #stream(): ReadableStream | null {
      return super.body ?? this.body;
    }

    /** The body, marked as used. Undefined if the platform must read it. */
    #take(): ReadyBody | undefined {
      const fetched = this.#fetched;
      if (!fetched || !isReady(fetched.body)) return undefined;
      this.#expectUnread();
      this.#isRead = true;
      if (Stream) void this.#stream!.getReader().cancel();
      // Not every platform learns of it from the stream.
      if (!this.bodyUsed) Object.defineProperty(this, 'bodyUsed', { value: true });
      if (fetched.signal?.aborted) throw fetched.signal.reason;
      return fetched.body;
    }

    #expectUnread(): void {
      const isSpent = this.#isRead || this.bodyUsed || this.#stream?.locked;
      if (isSpent) throw new TypeError('The body of this response has already been read.');
    }

    /** Browsers report the failure of a script's stream in other words than that of a connection. */
    #asFromNetwork<T>(reading: Promise<T>): Promise<T> {
      const fetched = this.#fetched;
      if (!fetched) return reading;
      return reading.catch((cause: Error) => {
        if (fetched.signal?.aborted) throw fetched.signal.reason;
        throw new TypeError(cause.message, { cause });
      });
    }

    override async text(): Promise<string> {
      if (this.#fetched?.body === null) return '';
      const body = this.#take();
      if (body === undefined) return this.#asFromNetwork(super.text());
      return typeof body === 'string' ? asDecoded(body) : decodeUtf8(body);
    }

    override async json(): Promise<unknown> {
      return JSON.parse(await MockedResponse.prototype.text.call(this));
    }

    override async bytes(): Promise<Uint8Array<ArrayBuffer>> {
      const body = this.#fetched?.body === null ? '' : this.#take();
      if (body !== undefined) return bytesOf(body);
      return new Uint8Array(await this.#asFromNetwork(super.arrayBuffer()));
    }

    override async arrayBuffer(): Promise<ArrayBuffer> {
      return (await this.bytes()).buffer;
    }

    /** The page's own Blob, which under jsdom is not that of Node's Response. */
    override async blob(): Promise<Blob> {
      const type = this.headers.get('content-type')?.replace(/;\s+/g, ';') ?? '';
      const isShared = this.#fetched?.isClone && typeof this.#fetched.body === 'string';
      if (isShared) return sharedBlob(this.#take() as string, type);
      return new Blob([await this.bytes()], { type });
    }

    override clone(): Response {
      const fetched = this.#fetched;
      if (!fetched) return super.clone();
      this.#expectUnread();
      const { body } = fetched;
      const copy = body === null || isReady(body) ? body : super.clone().body;
      return MockedResponse._from({ ...fetched, headers: this.headers, body: copy, isClone: true });
    }
  }

  return MockedResponse;
}

const classes = new WeakMap<typeof Response, ReadyResponseClass>();

/** A subclass of `Base` whose text bodies are read from memory. */
export function readyResponseClass(Base: typeof Response): ReadyResponseClass {
  return '_from' in Base ? (Base as ReadyResponseClass) : cached(classes, Base, extend);
}

/** An instance of the page's Response class. Every way of reading it ends within the current task. */
export function createResponse(fetched: Fetched): Response {
  return readyResponseClass(Response)._from(fetched);
}
