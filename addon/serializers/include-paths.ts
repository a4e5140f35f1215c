import type { ModelType } from '../orm/definitions/model-type';
import { didYouMean, fail } from '../support/errors';
import { dasherize } from '../support/strings';
import type { SerializerHooks } from './hooks';

const MAX_INCLUDE_DEPTH = 32;

/** Whether the request's `include` replaces the serializers' own. */
export function asksForIncludes({ request, schema }: SerializerHooks): boolean {
  const include = request.queryParams?.include;
  return Boolean(include) || (include === '' && schema._behaviours.alwaysListIncluded);
}

/** Splits `blog-posts.author` into association names. */
export function parsePath(path: string, serializer: SerializerHooks): string[] {
  return path
    .split('.')
    .filter((step) => step.trim())
    .map((step) => serializer._associationForKey(step));
}

/** Refuses a requested path. Mirage checks only its first step. */
export function checkPath(path: string[], roots: Set<ModelType>): void {
  if (path.length > MAX_INCLUDE_DEPTH) {
    fail('bad-include', `An include path may have ${MAX_INCLUDE_DEPTH} steps.`);
  }
  for (const root of roots) {
    const { catalog } = root;
    let types = [root];
    for (const name of catalog.behaviours.checkWholeIncludePath ? path : path.slice(0, 1)) {
      const known = types.flatMap((type) => [...type.associations.values()]);
      const matches = known.filter((association) => association.name === name);
      if (!matches.length) {
        const names = known.map((association) => dasherize(association.name));
        fail(
          'bad-include',
          `Cannot include "${dasherize(name)}": it is not an association.${didYouMean(name, names)}`,
        );
      }
      // A polymorphic association can lead to any model.
      types = catalog.types.filter((type) =>
        matches.some((each) => each.isPolymorphic || catalog.typeForKey(each.modelName) === type),
      );
    }
  }
}
