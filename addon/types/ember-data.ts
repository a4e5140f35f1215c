import { applyEmberDataSerializers as apply } from '../ember/ember-data/apply-serializers';
import { discoverEmberDataModels as discover } from '../ember/ember-data/discover-models';
import type { AnyModels } from './model';
import { published } from './published';
import type { AnySerializers } from './serializers';

/**
 * A model, with its relationships, for each Ember Data model and WarpDrive resource of the app.
 * Within mirage/config the store may be left out.
 */
export const discoverEmberDataModels = published<(store?: unknown) => AnyModels>(discover);

/**
 * Adds to `serializers` the `primaryKey` and `attrs` of each Ember Data serializer of the app.
 * Within mirage/config the store may be left out.
 */
export const applyEmberDataSerializers = apply as (
  serializers?: AnySerializers,
  store?: unknown,
) => AnySerializers;
