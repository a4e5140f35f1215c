// TypeScript's view of the old import names in an Ember app. The install blueprint references it.

declare module 'miragejs' {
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

declare module '*/initializers/ember-cli-mirage' {
  export { startMirage } from 'ember-cli-morgana/start-mirage';
}
