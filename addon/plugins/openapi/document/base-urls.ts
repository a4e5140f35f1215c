import { cached, getOwn, isObject, type Attrs } from '../../../support/objects';
import type { Api } from './api';
import type { Operation } from './operation';
import { segmentsOf } from './path-template';
import { serversOf } from './swagger';

/** What stands before the paths of the document. */
export interface BaseUrl {
  /** Empty for the page's own. */
  origin: string;
  segments: string[];
}

const MOST_URLS_OF_A_SERVER = 8;

function parseBaseUrl(url: string): BaseUrl {
  const [, scheme, host, path = ''] = /^(?:([^/]*:)?\/\/([^/]*))?([^?#]*)/.exec(url)!;
  // A host with a variable that has no value cannot be matched, but its path can.
  const isKnown = host && !host.includes('{');
  const origin = isKnown ? `${scheme === 'http:' ? 'http' : 'https'}://${host}` : '';
  return { origin, segments: segmentsOf(path).filter((segment) => !/^\.+$/.test(segment)) };
}

export function formatBaseUrl({ origin, segments }: BaseUrl): string {
  return [origin, ...segments].join('/') || '/';
}

function distinctBaseUrls(bases: BaseUrl[]): BaseUrl[] {
  // Routes do not tell http from https.
  const keyOf = (base: BaseUrl): string => formatBaseUrl(base).replace(/^https?:/, '');
  return [...new Map(bases.map((base) => [keyOf(base), base])).values()];
}

/** A server's URL with each variable's default, and with the other values that it lists. */
function urlsOf({ url, variables }: Attrs): string[] {
  let urls = [String(url ?? '')];
  for (const name of Object.keys(isObject(variables) ? variables : {})) {
    const variable = Object(getOwn(variables as Attrs, name)) as Attrs;
    const values = new Set([variable.default, variable.enum].flat().filter((each) => each != null));
    if (values.size === 0) continue;
    urls = [...values]
      .flatMap((value) => urls.map((each) => each.split(`{${name}}`).join(String(value))))
      .slice(0, MOST_URLS_OF_A_SERVER);
  }
  return urls;
}

/** What each operation is served under. */
export type BasesOf = (operation: Operation) => BaseUrl[];

/** The URL of each of an operation's servers, its path on the page's own origin, and `extra`. */
export function documentedBases({ document }: Api, extra: string[]): BasesOf {
  const common = document.swagger ? serversOf(document) : document.servers;
  const known = new Map<unknown, BaseUrl[]>();
  return ({ raw, pathItem }) => {
    const lists = [raw.servers, pathItem.servers, common];
    const servers = lists.find((list) => Array.isArray(list) && list.length > 0);
    return cached(known, servers, () => {
      const urls = ((servers ?? [{}]) as unknown[]).filter(isObject).flatMap(urlsOf);
      const bases = urls.map(parseBaseUrl).flatMap((base) => [base, { ...base, origin: '' }]);
      return distinctBaseUrls([...bases, ...extra.map(parseBaseUrl)]);
    });
  };
}

export function chosenBases(urls: string | string[]): BasesOf {
  const bases = distinctBaseUrls([urls].flat().map(parseBaseUrl));
  return () => bases;
}

/** The `urlPrefix` and `namespace` of a server as one URL, if it has either. */
export function prefixOf({
  urlPrefix,
  namespace,
}: {
  urlPrefix: string;
  namespace: string;
}): string[] {
  return urlPrefix || namespace ? [`${urlPrefix || '.'}/${namespace}`] : [];
}
