// The engine's values, under the types of ./types, which are inferred from an app's definitions.
// They are in the order of the layers, in which the bundle compresses best.

export { UuidIdentityManager } from './db/identity-manager';
export { IdentityManager } from './types/identity-manager';
export { belongsTo, hasMany } from './types/associations';
export { Collection } from './types/collection';
export { Model } from './types/model';
export { association, Factory, trait, transient } from './types/factory';
export {
  ActiveModelSerializer,
  EmberDataSerializer,
  JSONAPISerializer,
  RestSerializer,
  Serializer,
} from './types/serializers';
export { applyEmberDataSerializers, discoverEmberDataModels } from './types/ember-data';
export { Response } from './routing/handlers/response';
export { PretenderInterceptor } from './server/http-interceptor';
export { createServer, Server } from './types/server';

// Mirage exports these as private, but packages that are built on it import them.
export { assert as _assert } from './support/assert';
export {
  camelize as _utilsInflectorCamelize,
  capitalize as _utilsInflectorCapitalize,
  dasherize as _utilsInflectorDasherize,
  underscore as _utilsInflectorUnderscore,
} from './support/strings';

export type { QueryOptions } from './routing/query/parameters';
export type { RecordedRequest, ServerEvents } from './routing/types';
export type { Snapshot } from './server/data-server';
export type { FailOptions, Gate } from './server/http-helpers';
export type { AppFactories, AppFixtures, AppModels, AppRegistry } from './types/app-registry';
export type { BelongsTo, HasMany } from './types/associations';
export type { ServerConfig } from './types/config';
export type { Db } from './types/db';
export type { FactoryAssociation, FactoryDefinition, Trait, Transient } from './types/factory';
export type { Instantiate, ModelInstance } from './types/instance';
export type { DiscoveredModel, ModelDefinition } from './types/model';
export type { CheckedRegistry, Registry } from './types/registry';
export type { Handler, HandlerContext, Middleware, Request } from './types/routes';
export type { Schema } from './types/schema';
export type { SerializerClass } from './types/serializers';

import { Response } from './routing/handlers/response';
import { belongsTo, hasMany } from './types/associations';
import { Factory } from './types/factory';

export default { belongsTo, Factory, hasMany, Response };
