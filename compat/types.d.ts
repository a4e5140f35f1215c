// TypeScript's view of the old import names in an Ember app. The install blueprint references it.

declare module 'miragejs' {
  export * from 'ember-cli-morgana';
  export { default } from 'ember-cli-morgana';
}

declare module 'miragejs/dist/mirage-*' {
  export * from 'ember-cli-morgana';
  export { default } from 'ember-cli-morgana';
}

declare module 'miragejs/-types' {
  export * from 'ember-cli-morgana/-types';
}

declare module 'miragejs/server' {
  export * from 'ember-cli-morgana/server';
}

declare module 'miragejs/db' {
  export * from 'ember-cli-morgana/db';
  export { default } from 'ember-cli-morgana/db';
}

declare module 'miragejs/db-collection' {
  export * from 'ember-cli-morgana/db-collection';
  export { default } from 'ember-cli-morgana/db-collection';
}

declare module 'miragejs/identity-manager' {
  export * from 'ember-cli-morgana/identity-manager';
  export { default } from 'ember-cli-morgana/identity-manager';
}

declare module 'miragejs/orm/schema' {
  export * from 'ember-cli-morgana/orm/schema';
  export { default } from 'ember-cli-morgana/orm/schema';
}

declare module 'miragejs/serializer' {
  export * from 'ember-cli-morgana/serializer';
}

declare module 'ember-cli-mirage' {
  import * as Mirage from 'ember-cli-morgana';
  export * from 'ember-cli-morgana';
  export { faker } from 'ember-cli-morgana/faker';
  export default Mirage;
}

declare module 'ember-cli-mirage/faker' {
  export { faker } from 'ember-cli-morgana/faker';
}

declare module 'ember-cli-mirage/start-mirage' {
  export { default, startMirage } from 'ember-cli-morgana/start-mirage';
}

declare module 'ember-cli-mirage/test-support' {
  export * from 'ember-cli-morgana/test-support';
}

declare module 'ember-cli-mirage/test-support/setup-mirage' {
  export { default } from 'ember-cli-morgana/test-support/setup-mirage';
}

declare module 'ember-cli-mirage/assert' {
  export { _assert as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/ember-data' {
  import type { Model } from 'ember-cli-morgana';
  export { applyEmberDataSerializers, discoverEmberDataModels } from 'ember-cli-morgana';
  /** The app's Ember Data model classes, by the names of their files. */
  export function getDsModels<ModelClass = unknown>(): Record<string, ModelClass>;
  /** The app's Ember Data serializer classes, by their names in camel case. */
  export function getDsSerializers<SerializerClass = unknown>(): Record<string, SerializerClass>;
  /** The mock's model for one of the app's, for a file in mirage/models to extend. */
  export function modelFor(name: string): typeof Model;
}

declare module 'ember-cli-mirage/association' {
  export { association as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/factory' {
  export { Factory as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/identity-manager' {
  export { IdentityManager as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/orm/collection' {
  export { Collection as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/orm/model' {
  export { Model as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/response' {
  export { Response as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/serializer' {
  export { Serializer as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/serializers/active-model-serializer' {
  export { ActiveModelSerializer as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/serializers/ember-data-serializer' {
  export { EmberDataSerializer as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/serializers/json-api-serializer' {
  export { JSONAPISerializer as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/serializers/rest-serializer' {
  export { RestSerializer as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/server' {
  export { Server as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/trait' {
  export { trait as default } from 'ember-cli-morgana';
}

declare module 'ember-cli-mirage/utils/inflector' {
  export {
    _utilsInflectorCamelize as camelize,
    _utilsInflectorCapitalize as capitalize,
    _utilsInflectorDasherize as dasherize,
    _utilsInflectorUnderscore as underscore,
  } from 'ember-cli-morgana';
}

declare module '*/initializers/ember-cli-mirage' {
  export { startMirage } from 'ember-cli-morgana/start-mirage';
}
