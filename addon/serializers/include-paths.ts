import type { ModelType } from '../orm/model-type';
import type { Schema } from '../orm/schema';
import { didYouMean, fail } from '../support/errors';
import { camelize, dasherize } from '../support/strings';

export const MAX_INCLUDE_DEPTH = 32;

/** Splits `blog-posts.author` into association names. */
export function parsePath(path: string): string[] {
  return path.split('.').filter(Boolean).map(camelize);
}

function checkPath(schema: Schema, root: ModelType, path: string[]): void {
  if (path.length > MAX_INCLUDE_DEPTH) {
    fail('bad-include', `An include path may have ${MAX_INCLUDE_DEPTH} steps, not ${path.length}.`);
  }
  let types = [root];
  for (const name of path) {
    const matches = types.flatMap((type) => type.associations.get(name) ?? []);
    if (!matches.length) {
      const known = types.flatMap((type) => [...type.associations.keys()]).map(dasherize);
      fail(
        'bad-include',
        `Cannot include "${path.map(dasherize).join('.')}" with ${root.name}: ` +
          `"${dasherize(name)}" is not an association.${didYouMean(dasherize(name), known)}`,
      );
    }
    // A polymorphic association can lead to any model.
    types = schema._modelTypes.filter((type) =>
      matches.some((each) => each.isPolymorphic || schema.typeForKey(each.modelName) === type),
    );
  }
}

/** The paths of an `include` parameter, checked against the schema whatever the data holds. */
export function requestedPaths(
  schema: Schema,
  roots: Set<ModelType>,
  include: unknown,
): string[][] {
  const paths = [...new Set(String(include).split(','))].map(parsePath);
  for (const root of roots) for (const path of paths) checkPath(schema, root, path);
  return paths;
}
