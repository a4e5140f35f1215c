import { fail } from '../../support/errors';
import { isRawBody, tagOf } from '../../support/tags';
import { collectHeaders, headerValue } from '../../http/headers';
import type { HeaderLists } from '../types';

/** A list of values, or a name that comes again, sends a header several times. */
type GivenHeaders = HeaderLists | Headers | [name: string, value: string][];

/** The responses whose Content-Type is the handler's choice, and no default. */
const typedByHandler = new WeakSet<Response>();

export function hasOwnType(response: Response): boolean {
  return typedByHandler.has(response);
}

/** A copy, so that a headers object shared by many responses does not keep the first one's type. */
function copyHeaders(given: GivenHeaders): HeaderLists {
  const isPairs = tagOf(given) === 'Headers' || Array.isArray(given);
  return isPairs ? collectHeaders(given as Headers) : { ...(given as HeaderLists) };
}

function contentTypeFor(data: unknown): string | undefined {
  if (!isRawBody(data)) return 'application/json';
  // The encoding of a form decides its type, boundary included.
  if (/^(Form|URL)/.test(tagOf(data))) return undefined;
  return (data as Blob).type || 'application/octet-stream';
}

/** What a handler returns to choose the status and headers. `data` may hold models. */
export class Response {
  declare code: number;
  declare headers: Record<string, string>;
  declare data: unknown;

  constructor(code: number, headers: GivenHeaders = {}, data?: unknown) {
    if (headers === null) fail('bad-response', 'Give a Response {} as headers, not null.');
    this.code = code;
    // Mirage's type, which apps' code is written against, knows no lists.
    this.headers = copyHeaders(headers) as Record<string, string>;

    const empty = data === undefined || data === '';
    if (code === 204) {
      if (empty) this.data = '';
      else if (data !== null) console.warn('Morgana: A 204 response drops its data.');
      return;
    }
    const ownType = headerValue(this.headers, 'content-type');
    // Mirage knows only this spelling of the header. Under any other, JSON still has to parse.
    const staysEmpty = 'Content-Type' in this.headers || !/json/i.test(ownType ?? 'json');
    this.data = empty && !staysEmpty ? {} : data;
    const type = contentTypeFor(data);
    if (ownType !== undefined) typedByHandler.add(this);
    else if (type) this.headers['Content-Type'] = type;
  }

  /** The status, headers and data, in the form Pretender's handlers return. */
  toRackResponse(): [number, Record<string, string>, unknown] {
    return [this.code, this.headers, this.data];
  }
}
