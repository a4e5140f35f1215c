// What JSON:API 1.1 asks of a server beyond the shape of its documents.

import type { ModelType } from '../../orm/definitions/model-type';
import type { Instance } from '../../orm/instances/model-state';
import { JSONAPISerializer } from '../../serializers/json-api-serializer';
import { isResource, modelNameOf } from '../../serializers/resources';
import { fail, shown } from '../../support/errors';
import { isPlainObject, type Attrs } from '../../support/objects';
import { headerValue } from '../../http/headers';
import type { MockRequest } from '../types';
import type { RequestScope } from './context';
import type { Host } from './host';
import { modelNamed } from './model-lookup';

export const JSON_API_TYPE = 'application/vnd.api+json';

/** Whether a model's serializer, or else the application's, is of the JSON:API family. */
export function speaksJsonApi({ serializerOrRegistry }: Host, modelName?: string): boolean {
  return serializerOrRegistry.serializerFor(modelName) instanceof JSONAPISerializer;
}

/** The names of the parameters of each mention of the media type in a header. */
function mentionsIn({ requestHeaders }: MockRequest, header: string): string[][] {
  const unquoted = (headerValue(requestHeaders, header) ?? '').replace(/"[^"]*"/g, '');
  return unquoted
    .toLowerCase()
    .split(',')
    .map((mention) => mention.split(';').map((part) => part.split('=')[0]!.trim()))
    .filter(([type]) => type === JSON_API_TYPE)
    .map((parts) => parts.slice(1).filter(Boolean));
}

export function acceptsJsonApi(request: MockRequest): boolean {
  return mentionsIn(request, 'accept').length > 0;
}

/** Whether `payload`, which a handler's `data` became, is a JSON:API document. */
export function isJsonApiDocument(scope: RequestScope, data: unknown, payload: unknown): boolean {
  const { host, request, shorthandFor } = scope;
  if (!isPlainObject(payload)) return false;
  if (!['data', 'errors', 'meta'].some((member) => member in payload)) return false;
  if (isResource(data)) return speaksJsonApi(host, modelNameOf(data));
  if (shorthandFor) return speaksJsonApi(host, shorthandFor.name);
  // Other formats have those members too.
  return acceptsJsonApi(request) && speaksJsonApi(host);
}

/** A profile may be ignored. No extension is supported, and the type has no other parameters. */
export function checkMediaTypes({ host, request }: RequestScope, type: ModelType): void {
  if (!host._behaviours.useJsonApiMediaType || !speaksJsonApi(host, type.name)) return;
  const unknown = mentionsIn(request, 'content-type')[0]?.find((name) => name !== 'profile');
  if (unknown) {
    fail('bad-media-type', `Send ${JSON_API_TYPE} without the parameter ${shown(unknown)}.`);
  }
  const accepted = mentionsIn(request, 'accept');
  const isServed = (names: string[]): boolean => names.every((name) => /^(profile|q)$/.test(name));
  if (accepted.length > 0 && !accepted.some(isServed)) {
    fail('not-acceptable', `Accept ${JSON_API_TYPE} with no parameter but "profile".`);
  }
}

/** The `type` that the serializer gives the records of a model. */
function typeKeyOf({ schema, serializerOrRegistry }: Host, { name }: ModelType): string {
  const sample = (schema.first(name) ?? schema.new(name)) as Instance;
  return (serializerOrRegistry.serializerFor(name) as JSONAPISerializer).typeKeyForModel(sample);
}

/** Refuses a resource object that is not the one which the route writes. */
export function checkResource({ host, request }: RequestScope, type: ModelType, data: Attrs): void {
  if (!host._behaviours.refuseConflicts || !speaksJsonApi(host, type.name)) return;
  const sentType = data.type == null ? undefined : String(data.type);
  if (sentType !== undefined && modelNamed(host.schema, sentType) !== type) {
    const ownType = typeKeyOf(host, type);
    if (sentType !== ownType) {
      fail('conflict', `This route takes the type "${ownType}", not ${shown(sentType)}.`);
    }
  }
  const { id } = request.params;
  if (id !== undefined && data.id != null && String(data.id) !== id) {
    fail('conflict', `The body has the id ${shown(data.id)}, but the URL has ${shown(id)}.`);
  }
}

export function checkIdIsFree(host: Host, type: ModelType, id: unknown): void {
  if (!host._behaviours.refuseConflicts || id == null || !type.store.get(String(id))) return;
  fail('conflict', `The ${type.name} ${shown(id)} exists already. Update it, or send another id.`);
}
