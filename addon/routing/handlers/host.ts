import type { Schema } from '../../orm/schema';
import type { SerializerRegistry } from '../../serializers/registry';
import type { Behaviours } from '../../support/behaviours';

/** What handlers need of the server. */
export interface Host {
  schema: Schema;
  serializerOrRegistry: SerializerRegistry;
  _behaviours: Behaviours;
}
