import type { DocumentSource } from '../../../documents/read-document';
import { decode, locate, type Target } from '../../../routing/location';
import type { MockRequest } from '../../../routing/types';
import { plugInto, type AnyServer } from '../../../server/plugin-host';
import { fail, shown } from '../../../support/errors';
import { cached } from '../../../support/objects';
import { comparableQuery } from '../comparable';
import { addFallbackRoutes } from '../fallback-routes';
import { rehosted, toResponse } from '../saved-response';
import { readHar, type Recorded } from './read-har';
import { Replay } from './replay';

export interface MockHarOptions {
  /** Query parameters that play no part in matching. jQuery's `_` unless given. */
  ignoreQuery?: string[];
  /** What messages call the recording, such as its file's name. */
  name?: string;
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return [...groups.values()];
}

const withOtherEnding = (path: string): string =>
  path.endsWith('/') ? path.slice(0, -1) : `${path}/`;

/** Answers the requests of a HAR recording that no route handles, repeated ones in their order. */
export function mockHar(
  server: AnyServer,
  har: DocumentSource,
  options: MockHarOptions = {},
): void {
  const host = plugInto(server, 'mockHar(server, har)');
  const { ignoreQuery = ['_'], name = 'The recording' } = options;
  if (!Array.isArray(ignoreQuery)) {
    fail('bad-option', `"ignoreQuery" must be a list of names, not ${shown(ignoreQuery)}.`);
  }
  const recorded = readHar(har, name);
  if (recorded.length === 0) console.warn(`Morgana: ${name} holds no HTTP requests to replay.`);
  const recordedHosts = new Set(recorded.map((entry) => entry.host));

  const keyOf = (method: string, path: string, query: string): string =>
    JSON.stringify([method, decode(path), comparableQuery(query, ignoreQuery)]);
  const identify = ({ host, method, url }: Recorded): string =>
    host + keyOf(method, url.pathname, url.search);

  /** For each request, one replay for each host that it was sent to. */
  const byRequest = new Map<string, Replay[]>();
  const replays = groupBy(recorded, identify).map((group) => {
    const { method, paths, url } = group[0]!;
    const replay = new Replay(group);
    for (const path of paths)
      cached(byRequest, keyOf(method, path, url.search), () => []).push(replay);
    return replay;
  });

  const choose = (request: MockRequest, target: Target): Replay | undefined => {
    const fitting = [target.path, withOtherEnding(target.path)]
      .flatMap((path) => byRequest.get(keyOf(request.method, path, target.query)) ?? [])
      .filter((replay) => replay.candidatesFor(request).length > 0);
    const ofSameHost = fitting.find((replay) => replay.host === target.host);
    return ofSameHost ?? (target.isHome ? fitting[0] : undefined);
  };

  const answer = (replay: Replay, request: MockRequest): unknown => {
    const saved = replay.next(request);
    if (locate(request.url).host === replay.host) return toResponse(saved);
    const headers = rehosted(saved.headers, (other) => recordedHosts.has(other));
    return toResponse({ ...saved, headers });
  };

  for (const [replay, route] of addFallbackRoutes(host, replays, { choose, answer })) {
    if (replay.alwaysFailed) route.failure = { network: true };
  }
}
