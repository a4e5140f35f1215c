import type { Association } from '../orm/association';
import type { ModelType } from '../orm/model-type';
import { didYouMean, fail } from '../support/errors';
import { type Attrs, getOwn, isPlainObject, setOwn } from '../support/objects';
import { camelize, dasherize } from '../support/strings';
import type { ActiveModelSerializer } from './active-model-serializer';
import type { Identifier, Relationship, ResourceObject } from './types';

function unwrap(serializer: ActiveModelSerializer, payload: unknown): [string, ModelType, Attrs] {
  if (!isPlainObject(payload)) fail('bad-body', 'The body must be an object.');
  const { schema, root, type: ownName } = serializer;
  const [key = '', ...others] = Object.keys(payload);
  const fields = payload[key];
  const type = schema.typeFor(key);
  const own = !root && ownName && schema.typeFor(ownName);
  if (type && isPlainObject(fields)) {
    // Without a root, a field may happen to be named after another model.
    const isField = own && own !== type && (others.length || own.associations.has(camelize(key)));
    if (!isField) return [key, type, fields];
  }
  if (own) return [ownName, own, payload];
  const names = schema._modelTypes.map(({ name }) => serializer.keyForModel(name));
  fail(
    'bad-body',
    type
      ? `"${key}" in the body must be an object.`
      : `The body's root key must name a model, not "${key}".${didYouMean(key, names)}`,
  );
}

function identifier({ modelName, isPolymorphic }: Association, value: unknown): Identifier {
  return isPolymorphic && isPlainObject(value) && typeof value.type === 'string'
    ? { type: value.type, id: value.id }
    : { type: modelName, id: value };
}

/** Rewrites each `subject_id` and `subject_type` pair as `subject: { type, id }`. */
function joinPolymorphicKeys(type: ModelType, fields: Map<string, unknown>): void {
  const find = (name: string): string | undefined =>
    [...fields.keys()].find((key) => camelize(key) === name);
  for (const { name, isPolymorphic, type: kind } of type.associations.values()) {
    if (!isPolymorphic || kind === 'hasMany') continue;
    const typeKey = find(`${name}Type`);
    const idKey = find(`${name}Id`) ?? find(name);
    if (!typeKey || !idKey || isPlainObject(fields.get(idKey))) continue;
    const id = fields.get(idKey);
    const link = id === null ? null : { type: fields.get(typeKey), id };
    fields.delete(typeKey);
    fields.delete(idKey);
    fields.set(name, link);
  }
}

/** Reads `{ post: { title, author: '1' } }` as a JSON:API document. */
export function toJsonApi(
  serializer: ActiveModelSerializer,
  payload: unknown,
): { data: ResourceObject } {
  const [root, type, posted] = unwrap(serializer, payload);
  const { primaryKey, normalizeIds, _container } = serializer;
  const data: ResourceObject = { type: _container.inflector.pluralize(root), attributes: {} };
  const id = getOwn(posted, primaryKey);
  if (id) data.id = id;

  const fields = new Map<string, unknown>();
  for (const key of Object.keys(posted)) {
    if (key !== primaryKey) fields.set(serializer._nameForKey(key), posted[key]);
  }
  if (normalizeIds) joinPolymorphicKeys(type, fields);

  for (const [name, value] of fields) {
    const association = normalizeIds && type.associations.get(name);
    if (!association) {
      setOwn(data.attributes, dasherize(name), value);
      continue;
    }
    let linkage: Relationship['data'] = null;
    if (association.type === 'hasMany') {
      const ids = value ?? [];
      if (!Array.isArray(ids)) fail('bad-body', `"${name}" in the body must be a list of ids.`);
      linkage = ids.map((each) => identifier(association, each));
    } else if (value !== null || !association.isPolymorphic) {
      linkage = identifier(association, value);
    }
    (data.relationships ??= {})[dasherize(name)] = { data: linkage };
  }
  return { data };
}
