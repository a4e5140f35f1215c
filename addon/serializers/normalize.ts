import { refuseBody } from '../http/error';
import type { ModelType, TypeCatalog } from '../orm/definitions/model-type';
import { didYouMean } from '../support/errors';
import { type Attrs, getOwn, isObject, isPlainObject, setOwn } from '../support/objects';
import { camelize, dasherize } from '../support/strings';
import type { SerializerHooks } from './hooks';
import type { Identifier, ResourceObject } from './types';

interface RestHooks extends SerializerHooks {
  normalizeIds: boolean;
  _nameForKey(key: string): string;
}

/** The key that a body's fields are wrapped in. A body for `own` may have none. */
export function rootKeyOf(
  catalog: TypeCatalog,
  payload: Attrs,
  own?: ModelType,
): string | undefined {
  const [key = '', ...others] = Object.keys(payload);
  const type = catalog.typeFor(key);
  // Without a root, a field may happen to be named after another model.
  const isField = own && own !== type && (others.length || own.associations.has(camelize(key)));
  return type && isPlainObject(payload[key]) && !isField ? key : undefined;
}

/** Reads `{ post: { title, author: '1' } }` as a JSON:API document. */
export function toJsonApi(serializer: RestHooks, payload: unknown): { data: ResourceObject } {
  const { schema, primaryKey, normalizeIds } = serializer;
  if (!isPlainObject(payload)) refuseBody('should be a JSON object.');
  const own = serializer.root ? undefined : schema.typeForKey(serializer.type);
  const root = rootKeyOf(schema._catalog, payload, own);
  const type = root ? schema.typeFor(root) : own;
  if (!type) {
    const [key = ''] = Object.keys(payload);
    const names = schema._catalog.types.map(({ name }) => serializer.keyForModel(name));
    refuseBody(
      `should hold an object under a model's name, not "${key}".${didYouMean(key, names)}`,
    );
  }

  const fields = root ? (payload[root] as Attrs) : payload;
  const data: ResourceObject = {
    type: serializer._container.inflector.pluralize(root ?? type.name),
    attributes: {},
  };
  const id = getOwn(fields, primaryKey);
  if (id) data.id = id;

  for (const [key, value] of Object.entries(fields)) {
    if (key === primaryKey || key === 'id') continue;
    const name = serializer._nameForKey(key);
    const association = normalizeIds && type.associations.get(name);
    if (!association) {
      setOwn(data.attributes, dasherize(name), value);
      continue;
    }
    const { isList, isPolymorphic, modelName } = association;
    const identify = (link: unknown): Identifier =>
      isPolymorphic && isObject(link) ? (link as Identifier) : { type: modelName, id: link };
    const links = value ?? [];
    if (isList && !Array.isArray(links)) refuseBody(`should give "${key}" as a list.`);
    const single = isPolymorphic && !value ? null : identify(value);
    data.relationships ??= {};
    data.relationships[dasherize(name)] = {
      data: isList ? (links as []).map(identify) : single,
    };
  }
  return { data };
}
