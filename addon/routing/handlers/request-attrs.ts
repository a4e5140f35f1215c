import { refuseBody } from '../../http/error';
import type { ModelType } from '../../orm/definitions/model-type';
import { rootKeyOf } from '../../serializers/normalize';
import { Serializer } from '../../serializers/serializer';
import { didYouMean } from '../../support/errors';
import { hasOwn, isObject, isPlainObject, type Attrs } from '../../support/objects';
import { camelize } from '../../support/strings';
import type { MockRequest } from '../types';
import type { Host } from './host';
import { modelForKey } from './model-lookup';

/** Says why a body did not become a JSON:API document, and which serializer would read it. */
function refuseFormat(
  { serializerOrRegistry: registry }: Host,
  type: ModelType,
  json: Attrs,
): never {
  const serializer = registry.serializerFor(type.name);
  if (serializer.normalize !== Serializer.prototype.normalize) {
    refuseBody(`is not a JSON:API document. Check normalize() in the ${type.name} serializer.`);
  }
  const root = rootKeyOf(type.catalog, json, type);
  const keys = root ? [root, ...Object.keys(json[root] as Attrs)] : Object.keys(json);
  const fitting = keys.some((key) => /[a-z]_[a-z]/.test(key))
    ? 'ActiveModelSerializer'
    : 'RestSerializer';
  const [shape, remedy] = root
    ? [`{ "${root}": { … } }`, fitting]
    : ['bare attributes', `${fitting}.extend({ root: false, embed: true })`];
  refuseBody(
    `is not a JSON:API document, which is all that the ${type.name} serializer reads. ` +
      `To accept ${shape}, use ${fitting}: serializers: { application: ${remedy} }. ` +
      "For WarpDrive's store.request, use WarpDriveSerializer.",
  );
}

function camelizeKeys(source: object, rename = (key: string) => key): Attrs {
  const attrs: Attrs = {};
  // Plain assignment is safe, because camelizing never gives "__proto__".
  for (const [key, value] of Object.entries(source)) attrs[camelize(rename(key))] = value;
  return attrs;
}

/** The attributes in a form or a rootless body, which may still be wrapped in the model's name. */
export function attrsFromFlat(type: ModelType, flat: Attrs): Attrs {
  const isOwnName = (key = ''): boolean => type.catalog.typeFor(key) === type;
  const root = rootKeyOf(type.catalog, flat, type);
  return camelizeKeys(isOwnName(root) ? (flat[root!] as Attrs) : flat, (key) =>
    // A form spells the same wrapping as post[title].
    key.replace(/^([^[]+)\[([^\]]+)]$/, (_, outer, inner) => (isOwnName(outer) ? inner : key)),
  );
}

/** Turns the links in `attrs`, however a client spelled them, into the keys that models hold. */
export function settleLinks(host: Host, type: ModelType, attrs: Attrs): Attrs {
  for (const { name, foreignKey, isPolymorphic, isList } of type.associations.values()) {
    const key = foreignKey in attrs ? foreignKey : name;
    if (!hasOwn(attrs, key)) continue;
    const given = attrs[key];
    const typeKey = `${name}Type`;
    const settle = (link: unknown): unknown => {
      if (!isPolymorphic) return link;
      const { id, type: sent } = isObject(link) ? link : ({ id: link } as Attrs);
      // Clients send types such as "blog-posts" or "BlogPost", and keys hold a model's name.
      const model = modelForKey(host, String(attrs[typeKey] ?? sent));
      return model ? { type: model.name, id: String(id) } : link;
    };
    const links = [given ?? []].flat().filter((link) => link !== '');
    if (given === null) attrs[foreignKey] = null;
    else if (isList) attrs[foreignKey] = links.map(settle);
    else attrs[foreignKey] = given === '' ? null : settle(given);
    delete attrs[name];
    if (isPolymorphic) delete attrs[typeKey];
  }
  return attrs;
}

function addLinks(type: ModelType, relationships: object, attrs: Attrs): void {
  for (const [key, relationship] of Object.entries(relationships)) {
    const { isList, isPolymorphic, foreignKey } =
      type.associations.get(key) ??
      type.associations.get(camelize(key)) ??
      refuseBody(
        `has the relationship "${key}", which ${type.name} lacks.${didYouMean(key, type.associations.keys())}`,
      );
    const shape = isList ? '[{ type, id }]' : '{ type, id }';
    const refuseShape = (): never => refuseBody(`should give "${key}" as { data: ${shape} }.`);
    const keyOf = (link: Attrs): unknown => {
      if (!isObject(link)) refuseShape();
      return isPolymorphic ? link : link.id;
    };
    if (!isObject(relationship)) refuseShape();
    const { data } = relationship;
    // A relationship that has only links says nothing about its members.
    if (data === undefined) continue;
    if (data === null) attrs[foreignKey] = null;
    else if (Array.isArray(data) !== isList) refuseShape();
    else attrs[foreignKey] = isList ? data.map(keyOf) : keyOf(data);
  }
}

/**
 * The attributes in a JSON body, once the model's serializer has made it a JSON:API document.
 * `checkResource` sees that document's `data`.
 */
export function attrsFromJson(
  host: Host,
  type: ModelType,
  json: unknown,
  request: MockRequest,
  checkResource?: (data: Attrs) => void,
): Attrs {
  const registry = host.serializerOrRegistry;
  let document: unknown;
  try {
    document = registry.normalize(json, type.name, request);
  } catch (error) {
    // The app's own normalize may count on an object.
    if (isPlainObject(json)) throw error;
  }

  const data = (document as Attrs | undefined)?.data;
  const { id, type: typeKey, attributes, relationships } = (data ?? {}) as Attrs;
  let attrs: Attrs;
  if (typeKey || attributes || relationships) {
    if (!isPlainObject(attributes ?? {})) refuseBody('should have an object as "attributes".');
    checkResource?.(data as Attrs);
    const serializer = registry.serializerFor(type.name, { request });
    const sent = Object.entries(attributes ?? {});
    attrs = Object.fromEntries(
      sent.map(([key, value]) => [serializer._attributeForKey(key), value]),
    );
    if (id) attrs.id = id;
  } else if (!isPlainObject(json)) {
    refuseBody(json === undefined ? 'is empty.' : 'should be a JSON object.');
  } else if (isPlainObject(document) && !registry.serializerFor(type.name).root) {
    attrs = attrsFromFlat(type, document);
  } else {
    refuseFormat(host, type, json);
  }
  if (request.params?.id) attrs.id = request.params.id;
  addLinks(type, relationships ?? {}, attrs);
  return attrs;
}
