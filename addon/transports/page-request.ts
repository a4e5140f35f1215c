// Under jsdom in Vitest, Request is Node's. It knows nothing of the page: not its URL, its Blob or
// its FormData.

import { absoluteUrl } from '../routing/location';
import type { RequestBody } from '../routing/types';
import { isBlob, tagOf } from '../support/tags';
import { isInstance, standInMaker } from './stand-in';

const givenBodies = new WeakMap<object, RequestBody>();

/** The very body that a Request was given, where the Request cannot give it back as it was. */
export function givenBodyOf(request: Request): RequestBody {
  // The fetch polyfill, which is also React Native's, keeps it under this name.
  return givenBodies.get(request) ?? (request as { _bodyInit?: RequestBody })._bodyInit;
}

function takesRelativeUrls(Base: typeof Request): boolean {
  try {
    new Base('/');
    return true;
  } catch {
    return false;
  }
}

function adapt(Base: typeof Request): typeof Request {
  if (takesRelativeUrls(Base)) return Base;

  return class Request extends Base {
    static override [Symbol.hasInstance](value: unknown): boolean {
      return isInstance(value, { asked: this, standIn: Request });
    }

    constructor(input: RequestInfo | URL, init?: RequestInit) {
      super(typeof input === 'string' ? absoluteUrl(input) : input, init);
      const body = init?.body ?? givenBodies.get(input as object);
      if (isBlob(body) || tagOf(body) === 'FormData') givenBodies.set(this, body as RequestBody);
    }

    override clone(): globalThis.Request {
      const copy = super.clone();
      givenBodies.set(copy, givenBodies.get(this));
      return copy;
    }
  };
}

/** `Base` itself in a browser. Elsewhere a subclass that resolves URLs against the page. */
export const pageRequestClass = standInMaker(adapt);
