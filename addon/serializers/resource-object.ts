import type { Instance } from '../orm/instances/model-state';
import { type Attrs, getOwn, setOwn } from '../support/objects';
import type { SerializerHooks } from './hooks';
import { asksForIncludes } from './include-paths';
import { serializationOf, planFor } from './serialization';
import { requestedFields } from './requested-fields';
import { identityOf, modelsOf, relatedTo } from './resources';
import type { Identifier, Relationship, ResourceObject } from './types';

interface JsonApiHooks extends SerializerHooks {
  alwaysIncludeLinkageData: boolean | undefined;
  typeKeyForModel(model: Instance): string;
  links(model: Instance): object | undefined;
  shouldIncludeLinkageData(relationshipName: string, model: Instance): boolean;
  _ownSerializer(modelName: string | undefined): JsonApiHooks;
}

/** Adds each association that has links or needs linkage data. */
export function addRelationships(
  serializer: JsonApiHooks,
  model: Instance,
  object: ResourceObject,
): ResourceObject {
  const { name: modelName, associations } = model._type;
  if (!associations.size) return object;
  const plan = planFor(serializer, modelName);
  plan.associations ??= [...associations.values()].map((association) => ({
    association,
    key: serializer.keyForRelationship(association.name),
  }));
  plan.names ??= asksForIncludes(serializer) ? [] : serializer.getKeysForIncluded();
  const { followed } = serializationOf(serializer);
  const requested = requestedFields(serializer.request, model._type);
  const identity = identityOf(model);
  const allLinks = serializer.links(model) as Attrs | undefined;
  // The record's own serializer names its type, so that linkage and `included` agree.
  const { ownerTypesLinkage } = serializer.schema._behaviours;
  const namerOf = (related: Instance): JsonApiHooks =>
    ownerTypesLinkage ? serializer : serializer._ownSerializer(related._type.name);
  const identify = (related: Instance): Identifier => ({
    type: namerOf(related).typeKeyForModel(related),
    id: related._state.attrs.id,
  });

  for (const { association, key } of plan.associations) {
    const { name, isList, foreignKey } = association;
    const links = allLinks && getOwn(allLinks, name);
    const included = followed.get(name)?.get(identity);
    const needsData =
      serializer.alwaysIncludeLinkageData ||
      serializer.shouldIncludeLinkageData(name, model) ||
      included ||
      (!links && requested?.has(foreignKey)) ||
      plan.names.includes(name);
    if (!links && !needsData) continue;

    const relationship: Relationship = links ? { links } : {};
    if (needsData) {
      const identifiers = (included ?? modelsOf(relatedTo(model, name))).map(identify);
      relationship.data = isList ? identifiers : (identifiers[0] ?? null);
    }
    object.relationships ??= {};
    setOwn(object.relationships, key, relationship);
  }
  return object;
}
