import { isPlainObject } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import type { FileKind, SourceFile } from './source';

const STARTS_AS_JSON = /^\s*[{[]/;
const OPENAPI_IN_YAML = /^["']?(openapi|swagger)["']?[ \t]*:/m;
const SDL_DEFINITION = /^[ \t]*(extend[ \t]+)?(schema|type[ \t]+\w+)\b[^:{\n]*\n?\{/m;

/** Only code and JSON5 are known by their name alone. */
export function formatOf(path: string, text: string): SourceFile['format'] {
  if (/\.[cm]?[jt]s$/i.test(path)) return 'code';
  if (/\.json5$/i.test(path)) return 'json5';
  const isNamedYaml = /\.ya?ml$/i.test(path);
  if (STARTS_AS_JSON.test(text) && !isNamedYaml) return 'json';
  if (/\.(graphqls?|gql)$/i.test(path)) return 'sdl';
  if (OPENAPI_IN_YAML.test(text) || isNamedYaml) return 'yaml';
  return SDL_DEFINITION.test(text) ? 'sdl' : 'json';
}

const objectAt = (owner: Attrs, key: string): Attrs => {
  const value = owner[key];
  return isPlainObject(value) ? value : {};
};

const someHas = (list: unknown[], key: string): boolean =>
  list.some((item) => isPlainObject(item) && key in item);

// A db.json may have a `log`, an `info` or an `item` of its own, so one key is never enough.

function isOpenApi(data: Attrs): boolean {
  const version = data['openapi'] ?? data['swagger'];
  if (typeof version !== 'string' && typeof version !== 'number') return false;
  return ['info', 'paths', 'components', 'webhooks'].some((key) => key in data);
}

function isHar(data: Attrs): boolean {
  const { entries, creator } = objectAt(data, 'log');
  if (!Array.isArray(entries)) return false;
  return isPlainObject(creator) || (someHas(entries, 'request') && someHas(entries, 'response'));
}

function isPostman(collection: Attrs): boolean {
  const { item } = collection;
  if (!Array.isArray(item) || !isPlainObject(collection['info'])) return false;
  const { schema, _postman_id: id } = collection['info'];
  const isLabelled = id !== undefined || (typeof schema === 'string' && schema.includes('postman'));
  return isLabelled || someHas(item, 'request') || someHas(item, 'item');
}

function isIntrospection(result: Attrs): boolean {
  return Array.isArray(objectAt(result, '__schema')['types']);
}

export function kindOf(data: unknown): FileKind {
  if (!isPlainObject(data)) return 'db';
  if (isOpenApi(data)) return 'openapi';
  if (isHar(data)) return 'har';
  // Postman's API and a GraphQL server both wrap what they send.
  if (isPostman(data) || isPostman(objectAt(data, 'collection'))) return 'postman';
  if (isIntrospection(data) || isIntrospection(objectAt(data, 'data'))) return 'graphql';
  return 'db';
}
