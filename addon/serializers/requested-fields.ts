// A relationship that a sparse fieldset names needs its linkage, although it is not included.

import type { ModelType } from '../orm/definitions/model-type';
import { cached } from '../support/objects';
import type { SerializerRequest } from './types';

/** By a request's `queryParams`, which the copies that middleware makes of it share. */
const requested = new WeakMap<object, Map<ModelType, Set<string>>>();

export function requestField(
  { queryParams }: { queryParams: object },
  type: ModelType,
  attribute: string,
): void {
  const byType = cached(requested, queryParams, () => new Map<ModelType, Set<string>>());
  cached(byType, type, () => new Set<string>()).add(attribute);
}

/** The attributes and foreign keys of `type` that the route's query has been asked for. */
export function requestedFields(
  { queryParams }: SerializerRequest,
  type: ModelType,
): Set<string> | undefined {
  return queryParams && requested.get(queryParams)?.get(type);
}
