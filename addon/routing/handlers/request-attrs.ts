import type { ModelType } from '../../orm/model-type';
import { didYouMean, MorganaError } from '../../support/errors';
import { isObject, isPlainObject, type Attrs } from '../../support/objects';
import { camelize } from '../../support/strings';
import type { MockRequest } from '../types';
import type { Host } from './host';
import { modelForKey } from './model-lookup';
import { refuseBody } from './request-body';

function camelizeKeys(source: Attrs): Attrs {
  const attrs: Attrs = {};
  // No camelized key is "__proto__".
  for (const key of Object.keys(source)) attrs[camelize(key)] = source[key];
  return attrs;
}

/** A polymorphic key holds a model's name, whereas clients send types such as "blog-posts". */
function withModelNames(host: Host, link: unknown): unknown {
  if (Array.isArray(link)) return link.map((each) => withModelNames(host, each));
  if (!isObject(link)) return link;
  const type = typeof link['type'] === 'string' && modelForKey(host, link['type']);
  const id = typeof link['id'] === 'number' ? String(link['id']) : link['id'];
  return type ? { ...link, type: type.name, id } : link;
}

/** The attributes in a form or a rootless body, which may still be wrapped in the model's name. */
export function attrsFromFlat(host: Host, type: ModelType, flat: Attrs): Attrs {
  const isRoot = (key: string) =>
    !type.associations.has(camelize(key)) && host.schema.typeFor(key) === type;
  const entries = Object.entries(flat);
  const [root, wrapped] = entries[0] ?? [];
  const attrs = camelizeKeys(
    entries.length === 1 && isPlainObject(wrapped) && isRoot(root!)
      ? wrapped
      : Object.fromEntries(
          // A form spells the same wrapping as post[title].
          entries.map(([key, value]) => {
            const [, outer, inner] = /^([^[]+)\[([^\]]+)]$/.exec(key) ?? [];
            return [outer && isRoot(outer) ? inner : key, value];
          }),
        ),
  );

  for (const { name, foreignKey, isPolymorphic, type: kind } of type.associations.values()) {
    let link = attrs[foreignKey] ?? attrs[name];
    if (link === undefined && !(foreignKey in attrs)) continue;
    delete attrs[name];
    if (link === '' || link === undefined) link = null;
    if (kind === 'hasMany') link = [link ?? []].flat().filter((id) => id !== '');
    else if (isPolymorphic && !isObject(link)) {
      link &&= { type: attrs[`${name}Type`], id: link };
      delete attrs[`${name}Type`];
    }
    attrs[foreignKey] = isPolymorphic ? withModelNames(host, link) : link;
  }
  return attrs;
}

function addLinks(host: Host, type: ModelType, relationships: Attrs, attrs: Attrs): void {
  for (const [key, relationship] of Object.entries(relationships)) {
    const association = type.associations.get(camelize(key));
    if (!association) {
      refuseBody(
        `has the relationship "${key}", which the model "${type.name}" lacks.${didYouMean(key, type.associations.keys())}`,
      );
    }
    const many = association.type === 'hasMany';
    const malformed = () =>
      refuseBody(`should give "${key}" as { data: ${many ? '[{ type, id }]' : '{ type, id }'} }.`);
    if (!isObject(relationship)) malformed();
    const { data } = relationship as Attrs;
    // A relationship that has only links says nothing about its members.
    if (data === undefined) continue;
    if (data !== null && Array.isArray(data) !== many) malformed();
    const keyOf = (link: unknown) => {
      if (!isObject(link)) malformed();
      return association.isPolymorphic ? withModelNames(host, link) : (link as Attrs)['id'];
    };
    attrs[association.foreignKey] =
      data === null ? null : many ? (data as []).map(keyOf) : keyOf(data);
  }
}

/** The attributes in a JSON body, once the model's serializer has made it a JSON:API document. */
export function attrsFromJson(
  host: Host,
  type: ModelType,
  json: unknown,
  request: MockRequest,
): Attrs {
  const registry = host.serializerOrRegistry;
  const name = camelize(type.name);
  let document: unknown;
  try {
    document = registry.normalize(json, name, request);
  } catch (error) {
    if (!isPlainObject(json)) refuseBody('should be a JSON object.');
    if (error instanceof MorganaError) refuseBody(`cannot be read. ${error.message.slice(9)}`);
    throw error;
  }

  const data = isObject(document) && document['data'];
  const { id, type: typeKey, attributes, relationships } = (data || {}) as Attrs;
  let attrs: Attrs;
  if (typeKey || attributes || relationships) {
    if (typeof (attributes ?? {}) !== 'object' || Array.isArray(attributes)) {
      refuseBody('should have an object as "attributes".');
    }
    attrs = camelizeKeys((attributes ?? {}) as Attrs);
    if (id) attrs['id'] = id;
  } else if (isPlainObject(document) && registry.serializerFor(name).root === false) {
    attrs = attrsFromFlat(host, type, document);
  } else {
    refuseBody(
      json === undefined
        ? 'is empty.'
        : `is not a JSON:API document ({ data: { type, attributes } }), and normalize() in the serializer for "${type.name}" does not make it one.`,
    );
  }
  if (request.params?.['id']) attrs['id'] = request.params['id'];
  if (relationships) addLinks(host, type, relationships as Attrs, attrs);
  return attrs;
}
