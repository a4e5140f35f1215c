import { fail } from '../../support/errors';
import { isRawBody, tagOf } from '../../support/tags';

/** Reads a header, however its name is capitalised. */
export function headerValue(headers: object | undefined, name: string): string | undefined {
  return Object.entries(headers ?? {}).find(([key]) => key.toLowerCase() === name)?.[1];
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

  constructor(code: number, headers: Record<string, string> | Headers = {}, data?: unknown) {
    if (headers === null) fail('bad-response', 'Give a Response {} as headers, not null.');
    this.code = code;
    // A copy, so that a headers object shared by many responses does not keep the first one's type.
    this.headers =
      tagOf(headers) === 'Headers'
        ? Object.fromEntries(headers as Headers)
        : { ...(headers as Record<string, string>) };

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
    if (type && ownType === undefined) this.headers['Content-Type'] = type;
  }

  /** The status, headers and data, in the form Pretender's handlers return. */
  toRackResponse(): [number, Record<string, string>, unknown] {
    return [this.code, this.headers, this.data];
  }
}
