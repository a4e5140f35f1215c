// Mirage puts a fetch polyfill in the place of the platform's classes. These subclasses show what
// an app can see of it, and keep the platform's streams and binary bodies.

import { mapHeadersClass } from './headers';
import { openRequestClass } from './request';
import { openResponseClass } from './response';

export type FetchClasses = Pick<typeof globalThis, 'Headers' | 'Request' | 'Response'>;

export function withPolyfillLook(classes: FetchClasses): FetchClasses {
  const { Headers, Request, Response } = classes;
  if (!Headers || !Request || !Response) return classes;
  // The page has a polyfill of its own, or an older server's classes.
  if ('map' in new Headers()) return classes;
  return {
    Headers: mapHeadersClass(Headers),
    Request: openRequestClass(Request),
    Response: openResponseClass(Response),
  };
}
