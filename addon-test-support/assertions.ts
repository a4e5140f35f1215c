import { requestLine } from 'ember-cli-morgana/routing/logging';
import type { RecordedRequest } from 'ember-cli-morgana/routing/types';
import { Server } from 'ember-cli-morgana/server/server';
import { isPlainObject } from 'ember-cli-morgana/support/objects';
import { ANY, checkOptions, COUNT, type OptionRules } from 'ember-cli-morgana/support/options';
import { compareRequest, compareVariables, type Comparison } from './compare-request';

/** Objects match when they hold the keys given; a RegExp or a function may stand for any value. */
export interface RequestPattern {
  /** The parsed JSON or form fields, or a string for the exact text. */
  body?: unknown;
  /** `{ 'page[size]': 5 }` and `{ page: { size: 5 } }` mean the same. */
  query?: Record<string, unknown>;
  /** For a named operation, in place of `body` and `query`. */
  variables?: Record<string, unknown>;
}

export interface RequestExpectation extends RequestPattern {
  /** The exact number of matching requests. At least one unless given. */
  times?: number;
}

/** In the shape that QUnit's `pushResult` takes. */
export interface Verdict {
  result: boolean;
  actual: unknown;
  expected: unknown;
  message: string;
}

const LISTED_REQUESTS = 20;

/** What a pattern may hold. */
function rulesFor(server: Server, method: string, path: string): OptionRules {
  return server._helpers.operations.isNamed(method, path)
    ? { variables: ANY }
    : { body: ANY, query: ['an object, such as { sort: "a" }', isPlainObject] };
}

function listing(requests: RecordedRequest[]): string {
  if (!requests.length) return 'The server got no requests.';
  const lines = requests
    .slice(-LISTED_REQUESTS)
    .map((request) => `\n  ${requestLine(request)} (${request.status || request.outcome})`);
  const earlier = requests.length - lines.length;
  return `The server got:${earlier ? `\n  ${earlier} earlier, then` : ''}${lines.join('')}`;
}

/** One comparison for each request to the path, or for each sending of the operation. */
function compareAll(
  server: Server,
  method: string,
  path: string,
  pattern: RequestPattern,
): Comparison[] {
  // An app may have put a `requestsTo` of its own on the server.
  const requests = Server.prototype.requestsTo.call(server, method as never, path);
  const { operations } = server._helpers;
  if (!operations.isNamed(method, path))
    return requests.map((each) => compareRequest(each, pattern));
  return requests
    .flatMap((each) => operations.sentIn(each, method, path))
    .map(({ variables }) => compareVariables(variables, pattern.variables));
}

export function requested(
  server: Server,
  method: string,
  path: string,
  options: RequestExpectation,
): Verdict {
  checkOptions(options, { ...rulesFor(server, method, path), times: COUNT }, 'requested()');
  const { times } = options;
  const comparisons = compareAll(server, method, path, options);
  const count = comparisons.filter(({ differences }) => !differences.length).length;
  const wanted = times ?? 'at least 1';
  const isNamed = server._helpers.operations.isNamed(method, path);
  const name = `${isNamed ? method : method.toUpperCase()} ${path}`;
  const counts = { actual: { times: count }, expected: { times: wanted } };

  if (times === undefined ? count > 0 : count === times) {
    const message = count ? `${name} was requested` : `${name} was not requested`;
    return { result: true, actual: count, expected: count, message };
  }

  const problem = `Expected ${wanted} matching ${name}, but found ${count}.`;
  const arrived = listing(server._pipeline.log);
  if (count || !comparisons.length) {
    return { result: false, ...counts, message: `${problem}\n${arrived}` };
  }

  const { actual, expected, differences } = comparisons.reduce((best, next) =>
    next.differences.length <= best.differences.length ? next : best,
  );
  const message = `${problem} The nearest differs at ${differences.join(', ')}.\n${arrived}`;
  return { result: false, actual, expected, message };
}

export function notRequested(
  server: Server,
  method: string,
  path: string,
  pattern: RequestPattern,
): Verdict {
  checkOptions(pattern, rulesFor(server, method, path), 'notRequested()');
  return requested(server, method, path, { ...pattern, times: 0 });
}
