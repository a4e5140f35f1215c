import { headerValue } from '../../../http/headers';
import type { MockRequest } from '../../../routing/types';
import { jsonOrNull } from '../../../support/json';
import { isObject } from '../../../support/objects';
import { requestText } from '../bodies';
import { comparableBody } from '../comparable';
import type { SavedResponse } from '../saved-response';
import type { Recorded } from './read-har';

const wasAnswered = ({ response }: Recorded): boolean => response.status >= 200;

/** What a GraphQL request asks for. All of them share one URL, and none can answer for another. */
function operationOf(body: string): string | undefined {
  const json = jsonOrNull(body);
  if (!isObject(json)) return undefined;
  const { query, operationName } = json;
  if (typeof operationName === 'string') return operationName;
  return typeof query === 'string' && query.includes('{') ? query : undefined;
}

function isConditional({ requestHeaders }: MockRequest): boolean {
  return ['if-none-match', 'if-modified-since'].some((name) => headerValue(requestHeaders, name));
}

/** The recorded requests with one method and URL, and how far they have been replayed. */
export class Replay {
  readonly method: string;
  readonly path: string;
  readonly host: string;
  private recorded: Recorded[];
  private given = new Set<Recorded>();

  constructor(recorded: Recorded[]) {
    const { method, url, host } = recorded[0]!;
    this.method = method;
    // A route would take these two for the start of a parameter.
    this.path = url.origin + url.pathname.replaceAll('/:', '/%3A').replaceAll('/*', '/%2A');
    this.host = host;
    // Most failures in a recording are requests that the page cancelled.
    this.recorded = recorded.some(wasAnswered) ? recorded.filter(wasAnswered) : recorded;
  }

  get alwaysFailed(): boolean {
    return !wasAnswered(this.recorded[0]!);
  }

  /** Those with the request's body, or else all that ask for the same kind of thing. */
  candidatesFor(request: MockRequest): Recorded[] {
    const body = comparableBody(requestText(request.requestBody));
    const equal = this.recorded.filter(({ requestBody }) => requestBody === body);
    if (equal.length > 0) return equal;
    const operation = operationOf(body);
    return this.recorded.filter(({ requestBody }) => operationOf(requestBody) === operation);
  }

  /** The next response in the recorded order. The last one repeats. */
  next(request: MockRequest): SavedResponse {
    const candidates = this.candidatesFor(request);
    const entry =
      candidates.find((each) => !this.given.has(each)) ?? candidates.at(-1) ?? this.recorded[0]!;
    // A HEAD only looks at a GET's response.
    if (request.method === this.method) this.given.add(entry);

    const { response } = entry;
    if (response.status === 304 && !isConditional(request)) {
      // The browser had asked on its own account, and showed the app what it had in its cache.
      if (response.body) return { ...response, status: 200 };
      return this.nearestWhole(entry, 200) ?? this.withoutBody(entry);
    }
    if (!entry.lacksBody) return response;
    return this.nearestWhole(entry, response.status) ?? this.withoutBody(entry);
  }

  /** The last whole response with this status before `entry`, or else the first after it. */
  private nearestWhole(entry: Recorded, status: number): SavedResponse | undefined {
    const fits = ({ response, lacksBody, requestBody }: Recorded): boolean =>
      response.status === status && !lacksBody && requestBody === entry.requestBody;
    const earlier = this.recorded.slice(0, this.recorded.indexOf(entry));
    return (earlier.findLast(fits) ?? this.recorded.find(fits))?.response;
  }

  private withoutBody({ method, url, response }: Recorded): SavedResponse {
    console.warn(
      `Morgana: The recording has no body for ${method} ${url}, so the answer is empty. ` +
        "Record it again with the browser's cache off, and save the HAR with its content.",
    );
    return response;
  }
}
