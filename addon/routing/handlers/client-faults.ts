import { MorganaError } from '../../support/errors';
import { getOwn } from '../../support/objects';
import type { MockRequest } from '../types';
import type { RequestScope } from './context';
import { Response } from './response';

export interface ClientFault {
  status: number;
  message: string;
}

/** By the code of the error. */
const STATUSES: Record<string, number> = {
  'bad-body': 400,
  'bad-write': 400,
  'bad-include': 400,
  'bad-query': 400,
  'not-acceptable': 406,
  conflict: 409,
  'bad-media-type': 415,
};

/** Undefined unless the error is the client's fault. */
export function clientFaultIn(
  error: unknown,
  { requestBody }: MockRequest,
): ClientFault | undefined {
  if (error instanceof MorganaError) {
    const status = getOwn(STATUSES, error.code);
    if (status) return { status, message: error.message };
  }
  try {
    if (typeof requestBody === 'string') JSON.parse(requestBody);
  } catch (own) {
    // The same words mean that the handler's own JSON.parse(request.requestBody) threw.
    const { message } = own as Error;
    if (message === (error as Error | undefined)?.message) {
      return { status: 400, message: `Morgana: The request body is not valid JSON: ${message}` };
    }
  }
}

/** The response for a fault, in the error format of the route's serializer. */
export function errorResponse(scope: RequestScope, { status, message }: ClientFault): Response {
  const { host, request, shorthandFor } = scope;
  const serializer = host.serializerOrRegistry.serializerFor(shorthandFor?.name, { request });
  return new Response(status, {}, serializer.errorPayload(status, message));
}
