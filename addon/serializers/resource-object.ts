import type { Model } from '../orm/model';
import { type Attrs, getOwn, setOwn } from '../support/objects';
import type { JSONAPISerializer } from './json-api-serializer';
import { passOf, planFor } from './pass';
import { identityOf, modelsOf, relatedTo } from './resources';
import type { Identifier, Relationship, ResourceObject } from './types';

/** Adds each association that has links or needs linkage data. */
export function addRelationships(
  serializer: JSONAPISerializer,
  model: Model,
  object: ResourceObject,
): ResourceObject {
  const { name: modelName, associations } = model._type;
  if (!associations.size) return object;
  const plan = planFor(serializer, modelName);
  plan.associations ??= [...associations.values()].map((association) => ({
    association,
    key: serializer.keyForRelationship(association.name),
  }));
  plan.names ??= serializer.request.queryParams?.include ? [] : serializer.getKeysForIncluded();
  const { followed } = passOf(serializer);
  const identity = identityOf(model);
  const allLinks = serializer.links(model) as Attrs | undefined;
  // The record's own serializer names its type, so that linkage and `included` agree.
  const { ownerTypesLinkage } = serializer.schema._behaviours;
  const namerOf = (related: Model): JSONAPISerializer =>
    ownerTypesLinkage ? serializer : serializer._ownSerializer(related._type.name);
  const identify = (related: Model): Identifier => ({
    type: namerOf(related).typeKeyForModel(related),
    id: related._state.attrs.id,
  });

  for (let i = 0; i < plan.associations.length; i++) {
    const { association, key } = plan.associations[i]!;
    const { name, isList } = association;
    const links = allLinks && getOwn(allLinks, name);
    const included = followed.get(name)?.get(identity);
    const needsData =
      serializer.alwaysIncludeLinkageData ||
      serializer.shouldIncludeLinkageData(name, model) ||
      included ||
      plan.names.includes(name);
    if (!links && !needsData) continue;

    const relationship: Relationship = links ? { links } : {};
    if (needsData) {
      const identifiers = (included ?? modelsOf(relatedTo(model, name))).map(identify);
      relationship.data = isList ? identifiers : (identifiers[0] ?? null);
    }
    setOwn((object.relationships ??= {}), key, relationship);
  }
  return object;
}
