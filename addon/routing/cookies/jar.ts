import { fits, fitsHost, isExpired, isSameHost, replaces } from './cookie';
import type { Cookie, CookiePair, Place } from './cookie';
import { PageCookies } from './page-cookies';

/** The cookies that a browser would keep. In a page, those without HttpOnly are shared with it. */
export class CookieJar {
  private cookies: Cookie[] = [];
  private page = PageCookies.open();
  /** The cookies that the page has taken, and that its scripts can therefore change. */
  private shared = new WeakSet<Cookie>();

  set(cookie: Cookie): void {
    this.cookies = this.cookies.filter((older) => !replaces(cookie, older));
    if (!isExpired(cookie)) this.cookies.push(cookie);

    const { page } = this;
    if (!page || !fitsHost(cookie, page.place)) return;
    if (cookie.isHttpOnly) {
      // It replaces a cookie that scripts could read.
      if (page.valuesOf(cookie.name).length > 0) page.remove(cookie);
      return;
    }
    page.set(cookie);
    const isRefused = page.canSee(cookie) && !page.valuesOf(cookie.name).includes(cookie.value);
    if (!isRefused) this.shared.add(cookie);
  }

  /** What a request to `place` carries, the cookies with the longest paths first. */
  pairsFor(place: Place): CookiePair[] {
    this.dropExpired();
    this.takeChangesOfPage();
    const fitting = this.cookies
      .filter((cookie) => fits(cookie, place))
      .sort((first, second) => second.path.length - first.path.length);
    const own = fitting.map(({ name, value }): CookiePair => [name, value]);
    return [...own, ...this.pairsOfScripts(place)];
  }

  close(): void {
    this.page?.restore();
    // Requests in flight still finish, and must not write to the page any more.
    this.page = undefined;
  }

  private isShown(cookie: Cookie): boolean {
    return this.shared.has(cookie) && Boolean(this.page?.canSee(cookie));
  }

  /** The page's clock may lag behind a test's fake one. */
  private dropExpired(): void {
    const { page } = this;
    for (const cookie of this.cookies.filter(isExpired)) {
      const isUnchanged = page?.valuesOf(cookie.name).includes(cookie.value);
      if (isUnchanged && this.shared.has(cookie)) page?.remove(cookie);
    }
    this.cookies = this.cookies.filter((cookie) => !isExpired(cookie));
  }

  /** Forgets the cookies that a script has changed or deleted. The page has their present values. */
  private takeChangesOfPage(): void {
    const isChanged = (cookie: Cookie): boolean =>
      this.isShown(cookie) && !this.page!.valuesOf(cookie.name).includes(cookie.value);
    this.cookies = this.cookies.filter((cookie) => !isChanged(cookie));
  }

  /** The page's other cookies. It does not tell their paths, so they count for its whole host. */
  private pairsOfScripts(place: Place): CookiePair[] {
    const { page } = this;
    if (!page || !isSameHost(place, page.place)) return [];
    const shown = this.cookies.filter((cookie) => this.isShown(cookie));
    return page.pairs.filter(
      ([name, value]) => !shown.some((cookie) => cookie.name === name && cookie.value === value),
    );
  }
}
