import type { Target } from '../../../routing/location';
import type { MockRequest } from '../../../routing/types';
import { matchUrl } from './match-url';
import { bodyOf, namedBy, withAskedStatus, withMatchingRequest } from './mock-headers';
import type { Example } from './read-example';

const EQUAL_BODY_BONUS = 5;

/**
 * The example that Postman's rules pick. When the x-mock-* headers rule out all that fit the URL,
 * it is one of those, whose route then explains that.
 */
export function chooseExample(
  examples: Example[],
  request: MockRequest,
  target: Target,
  namespace: string[],
): Example | undefined {
  const body = bodyOf(request);
  const bestOf = (candidates: Example[]): Example | undefined => {
    const scored = candidates.flatMap((example) => {
      const match = matchUrl(example.url, target, namespace);
      const bonus = example.requestBody === body ? EQUAL_BODY_BONUS : 0;
      return match ? [{ example, score: match.score + bonus }] : [];
    });
    const highest = Math.max(...scored.map(({ score }) => score));
    const best = scored.filter(({ score }) => score === highest).map(({ example }) => example);
    return best.find(({ response }) => response.status === 200) ?? best[0];
  };

  const reachable = examples.filter(
    ({ method, url: { host } }) =>
      method === request.method && (target.isHome || !host || host === target.host),
  );
  const withStatus = withAskedStatus(request, reachable);
  const named = namedBy(request, withStatus);
  // Names repeat within a collection, so the URL still decides among those of one name.
  const allowed = named
    ? (bestOf(named) ?? named[0])
    : bestOf(withMatchingRequest(request, withStatus));
  return allowed ?? bestOf(reachable);
}
