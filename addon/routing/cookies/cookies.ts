import { hasOwn, setOwn } from '../../support/objects';
import { headerValue } from '../../http/headers';
import { decode, type Target } from '../location';
import type { Client, MockRequest } from '../types';
import { parseCookiePairs, parseSetCookie } from './cookie';
import { CookieJar } from './jar';

type CookieClient = Pick<Client, 'credentials'>;

/** A real client keeps its own cookies. For one that the server stands in for, fetch's rule holds. */
function usesJar({ isHome }: Target, { credentials }: CookieClient): boolean {
  return credentials === 'include' || (credentials === 'same-origin' && isHome);
}

/** What the `cookies` option adds to the pipeline. */
export class Cookies {
  private jar = new CookieJar();

  /** `request.cookies`. Of two with one name, the first in the Cookie header counts. */
  sentWith(request: MockRequest, target: Target, client: CookieClient): Record<string, string> {
    const given = parseCookiePairs(headerValue(request.requestHeaders, 'cookie') ?? '');
    const kept = usesJar(target, client) ? this.jar.pairsFor(target) : [];
    const cookies: Record<string, string> = {};
    for (const [name, value] of [...given, ...kept]) {
      if (!hasOwn(cookies, name)) setOwn(cookies, name, decode(value.replace(/^"(.*)"$/, '$1')));
    }
    return cookies;
  }

  keep(setCookies: string[], target: Target, client: CookieClient): void {
    if (!usesJar(target, client)) return;
    for (const line of setCookies) {
      const cookie = parseSetCookie(line, target);
      if (cookie) this.jar.set(cookie);
    }
  }

  close(): void {
    this.jar.close();
  }
}
