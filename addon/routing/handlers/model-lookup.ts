import type { ModelType } from '../../orm/definitions/model-type';
import type { Schema } from '../../orm/schema';
import type { JSONAPISerializer } from '../../serializers/json-api-serializer';
import { didYouMean, fail } from '../../support/errors';
import { findLast } from '../../support/lists';
import type { Host } from './host';

/** The model that a word names, in any spelling, singular or plural. */
export function modelNamed(schema: Schema, word: string): ModelType | undefined {
  return schema.typeForKey(word) ?? schema.typeFor(schema.inflector.singularize(word));
}

/** Like `modelNamed`, but also knows the types that an app's `typeKeyForModel` invents. */
export function modelForKey(
  { schema, serializerOrRegistry }: Host,
  key: string,
): ModelType | undefined {
  return (
    modelNamed(schema, key) ??
    schema._catalog.types.find(({ name }) => {
      const serializer: Partial<JSONAPISerializer> = serializerOrRegistry.serializerFor(
        name,
      ) as object;
      const sample = serializer.typeKeyForModel && schema.first(name);
      return sample && serializer.typeKeyForModel!(sample) === key;
    })
  );
}

/** The last segment of a route's path that is not a param. */
export function wordInPath(path: string): string {
  const segments = path.split('?')[0]!.split('/');
  return findLast(segments, (segment) => segment && segment[0] !== ':') ?? '';
}

export function nearestModel(schema: Schema, word: string): string {
  return didYouMean(
    word,
    schema._catalog.types.map((type) => type.name),
  );
}

export function unknownModel(schema: Schema, word: string, path: string): never {
  fail('unknown-model', `The route ${path} needs a model "${word}".${nearestModel(schema, word)}`);
}
