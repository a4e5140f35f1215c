import type { Target } from '../../routing/location';
import type { MockRequest } from '../../routing/types';
import type { PluginHost, ServedRoute } from '../../server/plugin-host';
import { cached } from '../../support/objects';

/** Something saved that can answer requests. */
export interface Answerer {
  method: string;
  /** What lists of routes show. It plays no part in matching. */
  path: string;
}

interface Rules<Saved> {
  choose(request: MockRequest, target: Target): Saved | undefined;
  answer(saved: Saved, request: MockRequest): unknown;
}

/** Gives each saved thing a route. They are asked only about requests that the app's routes leave. */
export function addFallbackRoutes<Saved extends Answerer>(
  host: PluginHost,
  all: Saved[],
  { choose, answer }: Rules<Saved>,
): Map<Saved, ServedRoute> {
  // Every route is asked about the same request, and each request has a target of its own.
  // A HEAD that nothing fits is asked about again, as a GET.
  const choices = new WeakMap<Target, Map<string, Saved | null>>();
  const choiceFor = (request: MockRequest, target: Target): Saved | null => {
    const byMethod = cached(choices, target, () => new Map<string, Saved | null>());
    return cached(byMethod, request.method, () => choose(request, target) ?? null);
  };

  const routeFor = (saved: Saved): ServedRoute =>
    host.fallback(saved.method, saved.path, (request) => answer(saved, request), {
      accepts: (request, target) => choiceFor(request, target) === saved,
    });
  return new Map(all.map((saved) => [saved, routeFor(saved)]));
}
