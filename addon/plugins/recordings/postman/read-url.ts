import { decode, plainHost } from '../../../routing/location';
import { isObject, type Attrs } from '../../../support/objects';
import { enabledRows, fill, type Variables } from './variables';

/** An example's URL. `{{name}}` stands wherever a variable has no value. */
export interface ExampleUrl {
  /** Undefined if the collection does not say, and then every host fits. */
  host: string | undefined;
  segments: string[];
  /** How many of the segments came with the variable that the URL starts with. */
  baseLength: number;
  endsWithSlash: boolean;
  query: [name: string, value: string][];
}

const URL_PARTS = /^(?:[^/?#]*:\/\/)?(?:[^/?#]*@)?([^/?#]*)([^?#]*)\??([^#]*)/;

/** What Postman writes for a value when it makes a collection from a schema, such as `<integer>`. */
const PLACEHOLDER = /^<[\w -]+>$/;

export const segmentsOf = (path: string): string[] =>
  path
    .split('/')
    .filter(Boolean)
    .map((segment) => decode(segment));

function urlText({ raw, host, port, path }: Attrs): string {
  if (typeof raw === 'string' && raw) return raw;
  const join = (parts: unknown, separator: string): string =>
    [parts ?? []]
      .flat()
      .map((part) => (isObject(part) ? part['value'] : part))
      .join(separator);
  return `${join(host, '.')}${port ? `:${port}` : ''}/${join(path, '/')}`;
}

/** Reads a URL in either of Postman's forms, a text or an object. */
export function readUrl(url: unknown, variables: Variables): ExampleUrl {
  const parts = isObject(url) ? url : { raw: url };
  const written = urlText(parts).trim();
  const [, host = '', path = '', search = ''] = URL_PARTS.exec(fill(written, variables))!;
  const base = fill(/^\{\{[^{}]+\}\}/.exec(written)?.[0] ?? '', variables);

  const valueOrWildcard = (name: string, value: string): string =>
    PLACEHOLDER.test(value) ? `{{${name}}}` : fill(value, variables);
  const pathVariables = new Map(enabledRows(parts['variable']));
  const fillSegment = (segment: string): string => {
    if (!/^:./.test(segment)) return segment;
    const name = segment.slice(1);
    return decode(valueOrWildcard(name, pathVariables.get(name) || `{{${name}}}`));
  };
  const rows = Array.isArray(parts['query'])
    ? enabledRows(parts['query']).map((row) => row.map((text) => decode(text.replaceAll('+', ' '))))
    : [...new URLSearchParams(search)];

  return {
    host: host && !host.includes('{{') ? plainHost(host) : undefined,
    segments: segmentsOf(path).map(fillSegment),
    baseLength: segmentsOf(URL_PARTS.exec(base)![2]!).length,
    endsWithSlash: /[^/]\/+$/.test(path),
    query: rows.map(([name = '', value = '']) => [name, valueOrWildcard(name, value)]),
  };
}
