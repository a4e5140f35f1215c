import type { Server } from '../../addon/server/server';
import { MorganaError } from '../../addon/support/errors';
import { UNKNOWN_PATHS } from '../json-server/start-json';

const ROUTES_SHOWN = 12;

/** Our own errors say enough. For one from the user's code, the frames in that code help. */
export function describeError(error: unknown): string {
  if (error instanceof MorganaError) return error.message;
  if (!(error instanceof Error)) return String(error);
  const frames = (error.stack ?? '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line) && !/node_modules|node:|file:|<anonymous>\)/.test(line));
  return [`${error.name}: ${error.message}`, ...frames].join('\n');
}

export function describeRoutes(server: Server): string {
  const methods = new Map<string, Set<string>>();
  for (const { method, pattern, passthrough } of server._pipeline.router.routes) {
    const route = `/${pattern.segments.join('/')}`;
    if (!passthrough && route !== UNKNOWN_PATHS)
      methods.set(route, (methods.get(route) ?? new Set()).add(method));
  }
  const lines = [...methods].map(([route, verbs]) => `  ${route}  ${[...verbs].join(' ')}`);
  if (lines.length > ROUTES_SHOWN) {
    lines.splice(ROUTES_SHOWN, Infinity, `  and ${lines.length - ROUTES_SHOWN} more paths`);
  }
  return lines.join('\n') || '  It has no routes yet.';
}
