import type { Association, ModelType } from '../../../orm/definitions/model-type';
import { cached } from '../../../support/objects';
import { plain } from '../names';

const known = new WeakMap<ModelType, Map<string, Association>>();

function keyNamesOf(model: ModelType): Map<string, Association> {
  const all = [...model.associations.values()];
  const singles = all.filter(({ isList, isPolymorphic }) => !isList && !isPolymorphic);
  const names = new Map<string, Association>();
  for (const association of singles) {
    const { name, modelName } = association;
    const isOnlyOne = singles.filter((other) => other.modelName === modelName).length === 1;
    if (isOnlyOne && modelName !== model.name) names.set(`${plain(modelName)}id`, association);
    const column = /By([A-Z]\w*Id)$/.exec(name)?.[1];
    if (column) names.set(plain(column), association);
  }
  for (const association of all) names.set(plain(association.foreignKey), association);
  return names;
}

/**
 * The association whose key a name stands for. For a post's `author` that is authorId or author_id,
 * and userId if it has no other user; for `userByAuthorId` it is authorId.
 */
export function associationKeyedBy(model: ModelType, name: string): Association | undefined {
  return cached(known, model, keyNamesOf).get(plain(name));
}
