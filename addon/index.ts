import { Factory } from './factories/factory';
import { belongsTo, hasMany } from './orm/association';
import { Response } from './routing/handlers/response';

export { IdentityManager, UuidIdentityManager } from './db/identity-manager';
export { applyEmberDataSerializers } from './ember/ember-data/apply-serializers';
export { discoverEmberDataModels } from './ember/ember-data/discover-models';
export { association, trait, transient } from './factories/markers';
export { Collection } from './orm/collection';
export { Model } from './orm/model';
export { ActiveModelSerializer } from './serializers/active-model-serializer';
export { EmberDataSerializer } from './serializers/ember-data-serializer';
export { JSONAPISerializer } from './serializers/json-api-serializer';
export { RestSerializer } from './serializers/rest-serializer';
export { Serializer } from './serializers/serializer';
export { PretenderInterceptor } from './server/http-interceptor';
export { createServer, Server } from './server/server';
export { belongsTo, Factory, hasMany, Response };

export type { Snapshot } from './server/data-server';
export type { FailOptions, Gate } from './server/http-helpers';
export type { RecordedRequest, ServerEvents } from './routing/types';

export default { belongsTo, Factory, hasMany, Response };
