import type { ModelType } from '../../orm/definitions/model-type';
import { requestField } from '../../serializers/requested-fields';
import { isPlainObject, setOwn, type Attrs } from '../../support/objects';
import type { Host } from '../handlers/host';
import { modelForKey, nearestModel } from '../handlers/model-lookup';
import type { MockRequest } from '../types';
import { keysFor, modelSource } from './model-source';
import { listed, refuse, type Parameter, type QueryOptions } from './parameters';
import { attributeNamed } from './source';

/** A copy of a record with only its id and `keys`; with all it has if there are no `keys`. */
export function pickFields(record: Attrs, keys?: string[]): Attrs {
  return Object.fromEntries(
    Object.entries(record).filter(([key]) => !keys || key === 'id' || keys.includes(key)),
  );
}

/** Trims records of `type`. Without one, it looks for them under root keys and JSON:API types. */
export type Trim = (payload: unknown, type?: ModelType) => unknown;

/** Checks the `fields[type]` parameters, and gives the function that applies them. */
export function readFieldsets(
  host: Host,
  request: MockRequest,
  parameters: Parameter[],
  options: QueryOptions,
): Trim {
  const kept = new Map<ModelType | undefined, string[]>();
  for (const parameter of parameters) {
    const word = parameter.keys[0]!;
    const type =
      modelForKey(host, word) ??
      refuse(parameter, `names no model.${nearestModel(host.schema, word)}`);
    const source = modelSource(host, type, [], options);
    const chosen = listed(parameter.values).flatMap((key) => {
      const attribute = attributeNamed(source, parameter, key);
      requestField(request, type, attribute);
      return [key, ...keysFor(host, type, attribute)];
    });
    kept.set(type, [...keysFor(host, type, 'id'), ...chosen]);
  }

  const embeddedAt = (key: string, owner: ModelType): ModelType | undefined => {
    const serializer = host.serializerOrRegistry.serializerFor(owner.name);
    const association = [...owner.associations.values()].find(
      ({ name }) => serializer.keyForEmbeddedRelationship(name) === key,
    );
    return host.schema.typeForKey(association?.modelName);
  };

  const trim: Trim = (value, type) => {
    if (Array.isArray(value)) return value.map((each) => trim(each, type));
    if (!isPlainObject(value)) return value;
    const copy = pickFields(value, kept.get(type));
    const isResourceObject = !type && value.attributes;
    for (const [key, inner] of Object.entries(copy)) {
      if (!inner || typeof inner !== 'object') continue;
      if (!isResourceObject) {
        const innerType = type ? embeddedAt(key, type) : modelForKey(host, key);
        if (innerType || (!type && key !== 'meta')) setOwn(copy, key, trim(inner, innerType));
      } else if (key === 'attributes' || key === 'relationships') {
        copy[key] = pickFields(inner as Attrs, kept.get(modelForKey(host, String(value.type))));
      }
    }
    return copy;
  };
  return trim;
}
