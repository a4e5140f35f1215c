// What the serializers of one response share, so that work is done once for a model, not a record.

import { isCollection } from '../orm/instances/collection';
import type { Instance } from '../orm/instances/model-state';
import type { RecordPlan, Serialization, SerializerHooks } from './hooks';
import { identityOf, relatedTo } from './resources';

export function serializationOf(serializer: SerializerHooks): Serialization {
  serializer._serialization ??= {
    peers: new Map(),
    path: [],
    cycles: { embedding: new Map(), sideloading: new Map() },
    followed: new Map(),
  };
  return serializer._serialization;
}

const RECORD_HOOKS = [
  'getHashForResource',
  '_hashForModel',
  '_attrsForModel',
  'getResourceObjectForModel',
] as (keyof SerializerHooks)[];

// An app that overrides one of these may change options from one record to the next.
function isReusable(serializer: SerializerHooks): boolean {
  return RECORD_HOOKS.every((hook) => serializer[hook] === serializer._family[hook]);
}

export function planFor(serializer: SerializerHooks, modelName: string): RecordPlan {
  if (serializer._plan?.modelName === modelName) return serializer._plan;
  const plan = { modelName, keys: new Map() };
  if (isReusable(serializer)) serializer._plan = plan;
  return plan;
}

/** The serializer for related records of a model, within the same response. */
export function peerFor(
  serializer: SerializerHooks,
  modelName: string | undefined,
): SerializerHooks {
  const serialization = serializationOf(serializer);
  const known = serialization.peers.get(modelName);
  if (known) return known;
  const peer = serializer.serializerFor(modelName);
  peer._serialization = serialization;
  if (isReusable(peer)) serialization.peers.set(modelName, peer);
  return peer;
}

/** Whether following hasMany associations from these records would never end. */
export function reachesCycle(
  serializer: SerializerHooks,
  models: Instance[],
  when: keyof Serialization['cycles'],
): boolean {
  const known = serializationOf(serializer).cycles[when];
  const isEmbedding = when === 'embedding';
  return models.some((model) => {
    const identity = identityOf(model);
    if (!known.has(identity)) {
      // Meeting the record again before its answer is in means a cycle.
      known.set(identity, true);
      const peer = peerFor(serializer, model._type.name);
      const names = isEmbedding ? peer.getKeysForEmbedded() : peer.getKeysForIncluded();
      const leadsOn = (name: string): boolean => {
        const related = relatedTo(model, name);
        if (!isCollection(related)) return false;
        // The records of a polymorphic list bring their own includes only if their own serializers
        // embed them. When it is sideloaded, they come one by one and are not repeated.
        const { oneSerializerForMixedLists } = model._type.catalog.behaviours;
        const repeats = Boolean(related.modelName) || (isEmbedding && !oneSerializerForMixedLists);
        return repeats && reachesCycle(serializer, related.models, when);
      };
      known.set(identity, names.some(leadsOn));
    }
    return known.get(identity);
  });
}
