import { didYouMean, MorganaError } from '../support/errors';
import type { Target } from './location';
import type { Router } from './router';
import type { RecordedRequest } from './types';

export function unhandledError(
  router: Router,
  { method, url }: RecordedRequest,
  target: Target,
): Error {
  const known = router.routes
    .filter((route) => !route.passthrough)
    .map((route) => `${route.method} ${route.path}`);
  const hint = didYouMean(`${method} ${target.isHome ? target.path : url.split('?')[0]}`, known);
  return new MorganaError(
    'unhandled-request',
    `No route handles ${method} ${url}.${hint} Define one, or let it through with passthrough().`,
  );
}
