import { STATUSES_WITHOUT_BODY } from '../../routing/sent-reply';
import { defineValue } from '../../support/objects';
import { isRawBody, tagOf } from '../../support/tags';
import { TEXT_TYPE } from '../bodies';
import { isReady, type ReadyBody } from '../ready-body';
import { readyResponseClass, type Fetched } from '../ready-response';
import { isInstance, standInMaker } from '../stand-in';
import { sendable } from './headers';
import { addDerivedType, bodyFieldsOf, fieldsForBody, showFields, showGetter } from './own-fields';
import type { BodyFields } from './own-fields';

type Init = ResponseInit & { url?: string };

/** The status that the platform is told. It refuses some always, and some along with a body. */
function acceptedStatus(status: number, body: unknown): number {
  const isAccepted = body == null || !STATUSES_WITHOUT_BODY.includes(Number(status));
  return status >= 200 && status <= 599 && isAccepted ? status : 200;
}

/** A Response with the polyfill's fields, which takes any status and any body. */
export const openResponseClass = standInMaker((Platform: typeof Response) => {
  const Base = readyResponseClass(Platform);

  class OpenResponse extends Base {
    static override [Symbol.hasInstance](value: unknown): boolean {
      return isInstance(value, { asked: this, standIn: OpenResponse });
    }

    constructor(body?: BodyInit | null, init?: Init) {
      const { status = 200, statusText = '', url = '', headers: given } = init ?? {};
      const headers = new Headers(given);
      const content = body == null || isRawBody(body) ? body : String(body);
      super(content, { status: acceptedStatus(status, body), headers: sendable(headers) });
      addDerivedType(headers, this.headers);
      const ok = status >= 200 && status < 300;
      showFields(this, { type: 'default', status, ok, statusText, headers, url });
      showGetter(this, 'bodyUsed', () => super.bodyUsed);
      showFields(this, fieldsForBody(body));
    }

    static override _from(fetched: Fetched): Response {
      const { status, body } = fetched;
      const response = super._from({ ...fetched, type: fetched.type ?? 'default' });
      showFields(response, { ok: status >= 200 && status < 300 });
      if (body === null || isReady(body)) showFields(response, fieldsForBody(body ?? ''));
      // To the polyfill, a missing body is an empty text.
      const { headers } = response;
      if (body === null && !headers.has('content-type')) headers.set('content-type', TEXT_TYPE);
      if (hidesCookies) headers.delete('set-cookie');
      return response;
    }

    /** A body that is in memory can be cloned even after it was read. */
    override clone(): Response {
      const { type, status, ok, statusText, url } = this;
      const { _bodyText: text, _bodyInit: given } = this as BodyFields;
      const ready = text ?? (tagOf(given) === 'Uint8Array' ? (given as ReadyBody) : undefined);
      const source = { status: 200, statusText: '', headers: this.headers, url, isClone: true };
      const copy =
        ready === undefined
          ? new OpenResponse((given as BodyInit | undefined) ?? super.clone().body, source)
          : OpenResponse._from({ ...source, body: ready });
      const headers = new Headers(this.headers);
      showFields(copy, { type, status, ok, statusText, headers, url, ...bodyFieldsOf(this) });
      return copy;
    }

    /** Whatever its type, a text is read as a form. */
    override async formData(): Promise<FormData> {
      const isText = (this as BodyFields)._bodyText !== undefined;
      if (!isText || /form-data|urlencoded/i.test(this.headers.get('content-type') ?? '')) {
        return super.formData();
      }
      const form = new FormData();
      for (const [name, value] of new URLSearchParams(await this.text())) form.append(name, value);
      return form;
    }
  }

  const hidesCookies = !new Platform('', { headers: { 'set-cookie': 'a' } }).headers.has(
    'set-cookie',
  );

  // The polyfill has no `body`, so code keeps a payload of its own under that name.
  if ('body' in Base.prototype) {
    Object.defineProperty(OpenResponse.prototype, 'body', {
      configurable: true,
      get() {
        return Reflect.get(Base.prototype, 'body', this);
      },
      set(value: unknown) {
        defineValue(this, 'body', value);
      },
    });
  }

  return OpenResponse;
});
