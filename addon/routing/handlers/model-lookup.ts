import type { ModelType } from '../../orm/model-type';
import type { Schema } from '../../orm/schema';
import type { JSONAPISerializer } from '../../serializers/json-api-serializer';
import { didYouMean, fail } from '../../support/errors';
import type { Host } from './host';

/** The model that a word names, in any spelling, singular or plural. */
export function modelNamed(schema: Schema, word: string): ModelType | undefined {
  const { singularize, pluralize } = schema.inflector;
  return (
    schema.typeFor(word) ?? schema.typeFor(singularize(word)) ?? schema.typeFor(pluralize(word))
  );
}

/** Like `modelNamed`, but also knows the types that an app's `typeKeyForModel` invents. */
export function modelForKey(
  { schema, serializerOrRegistry }: Host,
  key: string,
): ModelType | undefined {
  return (
    modelNamed(schema, key) ??
    schema._modelTypes.find(({ name }) => {
      const serializer = serializerOrRegistry.serializerFor(
        name,
      ) as object as Partial<JSONAPISerializer>;
      const sample = serializer.typeKeyForModel && schema.first(name);
      return sample && serializer.typeKeyForModel!(sample) === key;
    })
  );
}

/** The last segment of a route's path that is not a param. */
export function wordInPath(path: string): string {
  return (
    path
      .split('?')[0]!
      .split('/')
      .findLast((segment) => segment && segment[0] !== ':') ?? ''
  );
}

export function unknownModel(schema: Schema, word: string, path: string): never {
  const known = schema._modelTypes.map((type) => type.name);
  fail(
    'unknown-model',
    `The route ${path} needs the model "${word}", which is not defined. Define it, or name the model that is meant.${didYouMean(word, known)}`,
  );
}
