import { MorganaError, type ErrorCode } from '../support/errors';

/** One thing that is wrong with a request or a response. */
export interface Problem {
  /** "body", or where a parameter is. */
  in: string;
  /** The way to the field. It is empty for the body as a whole. */
  keys: string[];
  /** Completes a sentence about the field, such as "is required". */
  text: string;
}

export interface HttpErrorOptions {
  /** For the response, such as `Allow`. */
  headers?: Record<string, string>;
  problems?: Problem[];
  code?: ErrorCode;
}

/** Refuses a request with a status. Whoever serves the route words it in the shape of their API. */
export class HttpError extends MorganaError {
  declare readonly status: number;
  /** The message without the name of this package. */
  declare readonly reason: string;
  declare readonly headers: Record<string, string>;
  /** The fields at fault, if any are. */
  declare readonly problems: Problem[];

  constructor(status: number, reason: string, options: HttpErrorOptions = {}) {
    const { headers = {}, problems = [], code = 'refused' } = options;
    super(code, reason);
    Object.assign(this, { status, reason, headers, problems });
  }
}

/** `text` completes a sentence about the body. */
export function bodyFault(text: string): HttpError {
  const problems = [{ in: 'body', keys: [], text: text.replace(/\.$/, '') }];
  return new HttpError(400, `The request body ${text}`, { code: 'bad-body', problems });
}

export function refuseBody(text: string): never {
  throw bodyFault(text);
}

/** The codes that mean a client's fault when a request causes them. */
const STATUSES: Partial<Record<ErrorCode, number>> = {
  'bad-write': 400,
  'bad-include': 400,
  'bad-query': 400,
  'not-acceptable': 406,
  conflict: 409,
  'bad-media-type': 415,
};

/** Undefined unless the error is one that refuses a request. */
export function asHttpError(error: unknown): HttpError | undefined {
  if (error instanceof HttpError) return error;
  if (!(error instanceof MorganaError)) return undefined;
  const { code, message } = error;
  const status = STATUSES[code];
  return status ? new HttpError(status, message.replace(/^Morgana: /, ''), { code }) : undefined;
}
