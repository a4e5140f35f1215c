import type { Instance } from '../../orm/instances/model-state';
import { dasherize } from '../../support/strings';
import type { SerializerRequest } from '../types';

/** What stands before the first collection in a URL: `/api` in `/api/books/1`. */
function baseOf({ url = '' }: SerializerRequest, { _type: { catalog } }: Instance): string {
  const segments = url.split(/[?#]/)[0]!.split('/');
  const collections = catalog.types.map(({ name }) => catalog.keyInflector.pluralize(name));
  const end = segments.findIndex((segment) => collections.includes(segment));
  return segments.slice(0, Math.max(end, 0)).join('/');
}

/** The URL that JSON:API recommends for a relationship's records: `/api/books/1/co-authors`. */
export function relatedLink(model: Instance, name: string, request: SerializerRequest): string {
  const collection = model._type.catalog.keyInflector.pluralize(model._type.name);
  const id = encodeURIComponent(String(model.id));
  return [baseOf(request, model), collection, id, dasherize(name)].join('/');
}
