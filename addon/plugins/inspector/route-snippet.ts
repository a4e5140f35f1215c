import { modelTypeOfTable } from '../../orm/reflection';
import { absoluteUrl, decode } from '../../routing/location';
import { Route } from '../../routing/route';
import type { RecordedRequest } from '../../routing/types';
import { METHODS } from '../../routing/types';
import type { PluginHost } from '../../server/plugin-host';
import { camelize } from '../../support/strings';

const ID = /^(\d+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24})$/i;

const quoted = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;

/** Ids become params. A leading `:` or `*` is encoded, or it would make one too. */
function patternOf(segments: string[]): string[] {
  const lastId = segments.findLastIndex((segment) => ID.test(segment));
  let earlier = 0;
  return segments.map((segment, at) => {
    if (ID.test(segment)) {
      if (at === lastId) return ':id';
      earlier++;
      return `:id${earlier}`;
    }
    return segment.replace(/^:/, '%3A').replace(/^\*/, '%2A');
  });
}

function hasShorthand(host: PluginHost, method: string, [name = '', ...rest]: string[]): boolean {
  const methods = { '': ['GET', 'POST'], ':id': ['GET', 'PUT', 'PATCH', 'DELETE'] };
  return (
    Object.entries(methods).some(([end, all]) => rest.join('/') === end && all.includes(method)) &&
    !!modelTypeOfTable(host.server.schema, camelize(decode(name)))
  );
}

/** Code that serves the request when it is pasted at the end of the routes function. */
export function routeSnippet(host: PluginHost, request: RecordedRequest): string | undefined {
  const { method, url } = request;
  const target = host.targetOf(request);
  if (!target || !METHODS.includes(method)) return undefined;

  const base = new Route(
    method,
    `${host.server.urlPrefix ?? ''}/${host.server.namespace ?? ''}/`,
    '',
  );
  const prefix = base.pattern.segments;
  const segments = target.path.split('/').filter(Boolean);
  const isUnderBase = base.serves(target) && prefix.every((part, at) => part === segments[at]);
  const pattern = patternOf(isUnderBase ? segments.slice(prefix.length) : segments);
  const origin = isUnderBase || target.isHome ? '' : new URL(absoluteUrl(url)).origin;
  const leaveBase = (['urlPrefix', 'namespace'] as const)
    .filter((name) => !isUnderBase && !origin && host.server[name])
    .map((name) => `this.${name} = '';\n`);

  const handler = hasShorthand(host, method, pattern)
    ? ''
    : ', (schema, request) => {\n  return {};\n}';
  const path = quoted(`${origin}/${pattern.join('/')}`);
  return `${leaveBase.join('')}this.${method.toLowerCase()}(${path}${handler});`;
}
