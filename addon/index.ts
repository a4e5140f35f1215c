// The engine's values, under the types of ./types, which are inferred from an app's definitions.

import { Response } from './routing/handlers/response';
import { belongsTo, hasMany } from './types/associations';
import { Factory } from './types/factory';

export { createServer, Server } from './types/server';
export { Response } from './routing/handlers/response';
export { MorganaError } from './support/errors';
export { PretenderInterceptor } from './server/interceptor';

export { Model } from './types/model';
export { Collection } from './types/collection';
export { belongsTo, hasMany } from './types/associations';
export { association, Factory, trait, transient } from './types/factory';
export { IdentityManager } from './types/identity-manager';
export { UuidIdentityManager } from './db/identity-manager';

export {
  ActiveModelSerializer,
  EmberDataSerializer,
  JSONAPISerializer,
  RestSerializer,
  Serializer,
  WarpDriveSerializer,
} from './types/serializers';
export { applyEmberDataSerializers, discoverEmberDataModels } from './types/ember-data';

// Mirage exports these as private, but packages that are built on it import them.
export { assert as _assert } from './support/assert';
export {
  camelize as _utilsInflectorCamelize,
  capitalize as _utilsInflectorCapitalize,
  dasherize as _utilsInflectorDasherize,
  underscore as _utilsInflectorUnderscore,
} from './support/strings';

export type { AssociationOptions as RelationshipOptions } from './orm/definitions/association-definition';
export type { QueryOptions } from './routing/query/parameters';
export type { RecordedRequest, ServerEvents } from './routing/types';
export type { RecordChange } from './server/change-feed';
export type { Connection } from './sockets/connection';
export type { EventStream } from './sockets/event-stream';
export type { Socket } from './sockets/socket';
export type { SocketChannel } from './sockets/socket-channel';
export type { StreamChannel } from './sockets/stream-channel';
export type { Frame, ServerSentEvent } from './sockets/types';
export type { Snapshot } from './server/snapshot';
export type { ErrorCode } from './support/error-codes';
export type { OperationKinds } from './server/operations';
export type { FailOptions, Gate } from './server/request-helpers';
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

export default { belongsTo, Factory, hasMany, Response };
