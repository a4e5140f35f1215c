import { setOwn, type Attrs } from '../../support/objects';
import { tagOf } from '../../support/tags';
import { asDecoded } from '../../support/utf8';
import { isInstance, standInMaker } from '../stand-in';
import { sendable } from './headers';
import { addDerivedType, bodyFieldsOf, fieldsForBody, showFields, showGetter } from './own-fields';
import type { BodyFields } from './own-fields';

/** The options of a request, without the blank ones, which the polyfill ignores. */
export function withoutBlanks(init: RequestInit | undefined, method = 'GET'): RequestInit {
  const options: Attrs = {};
  // Inherited keys too, because a Request may stand for its options.
  for (const name in init) {
    const value = (init as Attrs)[name];
    if (value != null) setOwn(options, name, value);
  }
  options.method ||= method;
  if (!options.body && /^(GET|HEAD)$/i.test(String(options.method))) delete options.body;
  return options;
}

/** A Request with the polyfill's fields, which keeps its URL, headers and body as they were given. */
export const openRequestClass = standInMaker((Base: typeof Request) => {
  class OpenRequest extends Base {
    static override [Symbol.hasInstance](value: unknown): boolean {
      return isInstance(value, { asked: this, standIn: OpenRequest });
    }

    constructor(input: RequestInfo | URL, init?: RequestInit) {
      const source = tagOf(input) === 'Request' ? (input as Request) : undefined;
      const options = withoutBlanks(init, source?.method);
      const headers = new Headers(options.headers ?? source?.headers);
      super(input, { ...options, headers: sendable(headers) });
      addDerivedType(headers, this.headers);
      const { credentials, method, mode, signal, referrer } = this;
      const url = source?.url ?? String(input);
      showFields(this, { url, credentials, headers, method, mode, signal, referrer });
      showGetter(this, 'bodyUsed', () => super.bodyUsed);
      const takesOverBody = source && options.body === undefined;
      showFields(this, takesOverBody ? bodyFieldsOf(source) : fieldsForBody(options.body));
    }

    override clone(): Request {
      const { url, method, headers } = this;
      const copy = new OpenRequest(super.clone(), { method, headers });
      showFields(copy, { url, ...bodyFieldsOf(this) });
      return copy;
    }

    /** A text is read within the current task. */
    override async text(): Promise<string> {
      const { _bodyText: text } = this as BodyFields;
      const isReadable = !this.bodyUsed && !this.body?.locked;
      const reading = super.text();
      return text !== undefined && isReadable ? asDecoded(text) : reading;
    }

    override async json(): Promise<unknown> {
      return JSON.parse(await this.text());
    }
  }

  return OpenRequest;
});
