import { Db } from 'ember-cli-morgana/db/db';
import { belongsTo, hasMany } from 'ember-cli-morgana/orm/association';
import { Model } from 'ember-cli-morgana/orm/model';
import { Schema } from 'ember-cli-morgana/orm/schema';
import { SerializerRegistry } from 'ember-cli-morgana/serializers/registry';
import { createInflector } from 'ember-cli-morgana/support/inflector';
export { ActiveModelSerializer } from 'ember-cli-morgana/serializers/active-model-serializer';
export { EmberDataSerializer } from 'ember-cli-morgana/serializers/ember-data-serializer';
export { JSONAPISerializer } from 'ember-cli-morgana/serializers/json-api-serializer';
export { RestSerializer } from 'ember-cli-morgana/serializers/rest-serializer';
export { Serializer } from 'ember-cli-morgana/serializers/serializer';
export { belongsTo, hasMany, Model };

/** The parts of a server that serializing needs. */
export function createServer({ models, serializers, strict = false }) {
  const inflector = createInflector();
  const db = new Db(inflector, strict);
  const schema = new Schema(db, inflector, strict);
  db.createCollections(...Object.keys(models).map((name) => schema.toCollectionName(name)));
  schema.registerModels(models);
  return { db, schema, serializerOrRegistry: new SerializerRegistry(schema, serializers) };
}
