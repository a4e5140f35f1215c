import { headerValue } from './headers';
import { isNestedTooDeeply, NESTING_LIMIT } from '../support/json';
import { isBlob, isRawBody, tagOf } from '../support/tags';
import { decodeUtf8 } from '../support/utf8';
import { bodyFault, type HttpError } from './error';
import { essenceOf } from './media-types';

/** A request, or the log's entry for one. */
export interface WithBody {
  requestBody: unknown;
  requestHeaders: Record<string, string>;
}

const isBytes = (value: unknown): value is ArrayBuffer =>
  ArrayBuffer.isView(value) || tagOf(value) === 'ArrayBuffer';

/** Undefined if the bytes are no UTF-8, where the platform can tell. */
function decodeStrictly(bytes: ArrayBuffer): string | undefined {
  if (typeof TextDecoder !== 'function') return decodeUtf8(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

type Parsed = { value?: unknown; fault?: HttpError };

export const TOO_DEEP = `is nested more than ${NESTING_LIMIT} levels deep.`;

function parse(text: string): Parsed {
  if (isNestedTooDeeply(text)) return { fault: bodyFault(TOO_DEEP) };
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { fault: bodyFault(`is not valid JSON: ${(error as Error).message}`) };
  }
}

/** A body, in whichever form a client gave it. It is read and parsed once, however many ask. */
export class Body {
  /** As the client gave it. */
  declare readonly sent: unknown;
  /** Its Content-Type, or an empty text. */
  declare readonly label: string;
  /** What was sent, or what `load` has made of it. */
  declare private content: unknown;
  declare private loading: Promise<void> | undefined;
  declare private decoded: { text: string | undefined } | undefined;
  declare private parsed: Parsed | undefined;

  constructor(sent: unknown, label?: string) {
    this.sent = sent;
    this.content = sent;
    this.label = label ?? (isBlob(sent) ? sent.type : '');
  }

  /** The label without its parameters, such as "application/json". */
  get type(): string {
    return essenceOf(this.label);
  }

  /** Undefined for a form, for bytes that are no UTF-8, and for a Blob that is not loaded. */
  get text(): string | undefined {
    const { content } = this;
    if (!isRawBody(content)) return String(content ?? '');
    if (!isBytes(content)) return undefined;
    this.decoded ??= { text: decodeStrictly(content) };
    return this.decoded.text;
  }

  /** The FormData or URLSearchParams that was sent, or that `load` has decoded. */
  get form(): FormData | URLSearchParams | undefined {
    const isForm = /^(FormData|URLSearchParams)$/.test(tagOf(this.content));
    return isForm ? (this.content as FormData) : undefined;
  }

  /** Clients label JSON as a form or as plain text unless they are told otherwise. */
  get looksLikeJson(): boolean {
    return /^\s*[{[]/.test(this.text ?? '');
  }

  /** Whether it is a Blob or a stream, of which nothing is known yet. */
  get isUnloaded(): boolean {
    return isBlob(this.content) || tagOf(this.content) === 'ReadableStream';
  }

  /** Reads a Blob, or multipart data that is still encoded. Gives no promise for any other body. */
  load(): Promise<void> | undefined {
    const { sent, label } = this;
    const isEncodedForm = sent && this.type === 'multipart/form-data' && tagOf(sent) !== 'FormData';
    if (!isEncodedForm && !isBlob(sent)) return undefined;
    const read = async (): Promise<void> => {
      this.content = await (isEncodedForm
        ? new Response(sent as BodyInit, { headers: { 'Content-Type': label } }).formData()
        : (sent as Blob).text());
    };
    // One that cannot be read stays as it is, and is refused by whoever needs it.
    this.loading ??= read().catch(() => {});
    return this.loading;
  }

  /**
   * The parsed JSON, or undefined for an empty body. Everyone gets the same value, so copy it before
   * you change it. Throws an HttpError for any other body.
   */
  json(): unknown {
    if (this.text === '') return undefined;
    const fault = this.jsonFault;
    if (fault) throw fault;
    return this.parsed!.value;
  }

  /** Why the body is no JSON. */
  get jsonFault(): HttpError | undefined {
    const { text } = this;
    if (text === undefined) {
      const isFaultyText = isBytes(this.content);
      return bodyFault(
        isFaultyText ? 'is not valid UTF-8 text.' : 'is binary, but JSON or a form is needed.',
      );
    }
    this.parsed ??= parse(text);
    return this.parsed.fault;
  }
}

const bodies = new WeakMap<WithBody, Body>();

/** The body of a request. It is a new one only after something has replaced `requestBody`. */
export function bodyOf(request: WithBody): Body {
  const label = headerValue(request.requestHeaders, 'content-type');
  const known = bodies.get(request);
  const isSame =
    known && known.sent === request.requestBody && known.label === (label ?? known.label);
  if (isSame) return known;
  const body = new Body(request.requestBody, label);
  bodies.set(request, body);
  return body;
}

/** Spares a copy of a request, such as its entry in the log, from reading the body again. */
export function shareBody(request: WithBody, copy: WithBody): void {
  if (request.requestBody && copy.requestBody === request.requestBody) {
    bodies.set(copy, bodyOf(request));
  }
}
