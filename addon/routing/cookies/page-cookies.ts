import { lastOf } from '../../support/lists';
import { locate } from '../location';
import { fits, parseCookiePairs, type Cookie, type CookiePair, type Place } from './cookie';

function readPairs(): CookiePair[] {
  return parseCookiePairs(document.cookie);
}

function valuesOf(name: string, pairs: CookiePair[]): string[] {
  return pairs.filter(([other]) => other === name).map(([, value]) => value);
}

function write(name: string, value: string, path: string, maxAge = Infinity): void {
  const lifetime = maxAge === Infinity ? '' : `; Max-Age=${Math.max(0, maxAge)}`;
  // A browser takes these names only with that attribute.
  const secure = /^__(Host|Secure)-/i.test(name) ? '; Secure' : '';
  document.cookie = `${name}=${value}; Path=${path}${lifetime}${secure}`;
}

const erase = (name: string, path: string): void => write(name, '', path, 0);

/** Every Path with which a cookie can show on the page at `path`. */
function pathsAbove(path: string): string[] {
  const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
  return [...folders.flatMap((folder) => [folder, `${folder}/`]), path].filter(Boolean);
}

/** `document.cookie`, which a server writes to while it runs and then leaves as it found it. */
export class PageCookies {
  private found = readPairs();
  private startedAt = this.place.path;
  private written: Cookie[] = [];

  /** Undefined without a page, or in one that may not have cookies. */
  static open(): PageCookies | undefined {
    try {
      return typeof document.cookie === 'string' ? new PageCookies() : undefined;
    } catch {
      return undefined;
    }
  }

  get place(): Place {
    return locate(location.href);
  }

  get pairs(): CookiePair[] {
    return readPairs();
  }

  /** Whether the page, where it now is, should see a cookie. */
  canSee(cookie: Cookie): boolean {
    return !cookie.isHttpOnly && fits(cookie, this.place);
  }

  valuesOf(name: string): string[] {
    return valuesOf(name, readPairs());
  }

  set(cookie: Cookie): void {
    const { name, value, path, expiresAt } = cookie;
    this.written.push(cookie);
    write(name, value, path, Math.ceil((expiresAt - Date.now()) / 1000));
  }

  remove({ name, path }: Cookie): void {
    erase(name, path);
  }

  /** Also undoes what the app has written, which would otherwise sign in the next test. */
  restore(): void {
    const { found, written } = this;
    for (const cookie of written) this.remove(cookie);
    for (const name of new Set([...found, ...readPairs()].map(([each]) => each))) {
      const original = valuesOf(name, found);
      if (String(this.valuesOf(name)) === String(original)) continue;
      for (const path of pathsAbove(this.startedAt)) erase(name, path);
      if (original.length > 0) write(name, lastOf(original)!, '/');
    }
  }
}
