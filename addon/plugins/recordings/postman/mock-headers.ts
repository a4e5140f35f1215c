// The x-mock-* headers, with which a request narrows the examples that may answer it.

import { headerValue } from '../../../http/headers';
import type { MockRequest } from '../../../routing/types';
import { requestText } from '../bodies';
import { comparableBody } from '../comparable';
import type { Example } from './read-example';

function mockHeader({ requestHeaders }: MockRequest, name: string): string | undefined {
  return headerValue(requestHeaders, `x-mock-${name}`)?.trim() || undefined;
}

export const bodyOf = (request: MockRequest): string =>
  comparableBody(requestText(request.requestBody));

/** The examples that the request asks for by id or else by name. Undefined if it asks for none. */
export function namedBy(request: MockRequest, examples: Example[]): Example[] | undefined {
  const id = mockHeader(request, 'response-id');
  const name = mockHeader(request, 'response-name');
  if (!id && !name) return undefined;
  // Postman shows an id with its owner's before it.
  const withId = examples.filter((each) => each.id && `-${id}`.endsWith(`-${each.id}`));
  return withId.length > 0 ? withId : examples.filter((each) => each.name === name);
}

export function withAskedStatus(request: MockRequest, examples: Example[]): Example[] {
  const code = mockHeader(request, 'response-code');
  return code ? examples.filter(({ response }) => String(response.status) === code) : examples;
}

/** The examples whose own request has the headers and the body that this one wants matched. */
export function withMatchingRequest(request: MockRequest, examples: Example[]): Example[] {
  const names =
    mockHeader(request, 'match-request-headers')
      ?.toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  const matchesBody = mockHeader(request, 'match-request-body')?.toLowerCase() === 'true';
  const body = matchesBody ? bodyOf(request) : undefined;
  const hasHeaders = ({ requestHeaders }: Example): boolean =>
    names.every(
      (name) => headerValue(requestHeaders, name) === headerValue(request.requestHeaders, name),
    );
  return examples.filter((each) => hasHeaders(each) && (!matchesBody || each.requestBody === body));
}

/** Whether the request's x-mock-* headers let this example answer. */
export function isAllowed(request: MockRequest, example: Example): boolean {
  const withStatus = withAskedStatus(request, [example]);
  return (namedBy(request, withStatus) ?? withMatchingRequest(request, withStatus)).length > 0;
}
