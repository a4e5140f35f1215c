// What 'ember-cli-mirage/ember-data' exports. Apps call these with `new` too, so none is an arrow.

import type { Model } from '../orm/instances/model';
import { didYouMean, fail } from '../support/errors';
import { cached, defineValue, getOwn, hasOwn, isObject, type Attrs } from '../support/objects';
import { camelize } from '../support/strings';
import { currentStore } from './current-store';
import { appClasses } from './ember-data/app-classes';
import { discoverEmberDataModels, isModelClass } from './ember-data/discover-models';

export { applyEmberDataSerializers } from './ember-data/apply-serializers';
export { discoverEmberDataModels };

/** Handlers ask once for each record, and each search goes through all of the app's modules. */
function oncePerStore<T>(find: (store: unknown) => T): () => T {
  const found = new WeakMap<object, T>();
  return () => {
    const store = currentStore();
    return isObject(store) ? cached(found, store, find) : find(store);
  };
}

const appModels = oncePerStore((store) => {
  const models = appClasses('model', store).filter(([, found]) => isModelClass(found));
  // Ember Data describes only a class that has been given its name, which a store does at first use.
  for (const [name, model] of models as [string, Attrs][]) {
    if (!hasOwn(model, 'modelName')) defineValue(model, 'modelName', name);
  }
  return Object.fromEntries(models);
});

const appSerializers = oncePerStore((store) =>
  Object.fromEntries(
    appClasses('serializer', store)
      .filter(([, found]) => found !== undefined)
      .map(([name, found]) => [camelize(name.replace(/^-/, '')), found]),
  ),
);

const mockModels = oncePerStore(discoverEmberDataModels);

/** The app's Ember Data model classes, by the names of their files. */
export function getDsModels(): Attrs {
  return appModels();
}

/** The app's Ember Data serializer classes, by their names in camel case. */
export function getDsSerializers(): Attrs {
  return appSerializers();
}

/** The mock's model for one of the app's, for a file in mirage/models to extend. */
export function modelFor(name: string): typeof Model {
  const models = mockModels();
  return (
    getOwn(models, name) ??
    fail('unknown-model', `The app has no model "${name}".${didYouMean(name, Object.keys(models))}`)
  );
}
