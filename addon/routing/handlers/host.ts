import type { Schema } from '../../orm/schema';
import type { SerializerRegistry } from '../../serializers/registry';

/** What handlers need of the server. */
export interface Host {
  schema: Schema;
  serializerOrRegistry: SerializerRegistry;
  strict: boolean;
}
