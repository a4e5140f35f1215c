import type { Association } from '../orm/association';
import { isCollection } from '../orm/collection';
import type { Model } from '../orm/model';
import { identityOf, relatedTo } from './resources';
import type { Serializer } from './serializer';

/** An association with its payload key. A polymorphic belongsTo has a second, for its type. */
export type Keyed = { association: Association; key: string; typeKey?: string };

/** What a serializer worked out for one model type, so that each record need not ask again. */
export interface Plan {
  modelName: string;
  /** Payload keys by attribute; null for a foreign key. */
  keys: Map<string, string | null>;
  /** The associations to embed; in JSON:API, to include. */
  names?: string[];
  associations?: Keyed[];
  rootKey?: string;
}

/** The state of one response, shared by all its serializers. */
export interface Pass {
  peers: Map<string | undefined, Serializer>;
  /** The associations that lead to the record being embedded. */
  path: string[];
  /** What `reachesCycle` found for each record, when sideloading and when embedding. */
  cycles: Map<object, boolean>[];
  /** JSON:API: what the includes found, by association and then by record. */
  followed: Map<string, Map<object, Model[]>>;
}

export function passOf(serializer: Serializer): Pass {
  return (serializer._pass ??= { peers: new Map(), path: [], cycles: [], followed: new Map() });
}

const RECORD_HOOKS = [
  'getHashForResource',
  '_hashForModel',
  '_attrsForModel',
  'getResourceObjectForModel',
] as (keyof Serializer)[];

// An app that overrides one of these may change options from one record to the next.
function isReusable(serializer: Serializer): boolean {
  return RECORD_HOOKS.every((hook) => serializer[hook] === serializer._family[hook]);
}

export function planFor(serializer: Serializer, modelName: string): Plan {
  if (serializer._plan?.modelName === modelName) return serializer._plan;
  const plan = { modelName, keys: new Map() };
  if (isReusable(serializer)) serializer._plan = plan;
  return plan;
}

/** The serializer for related records of a model, within the same response. */
export function peerFor(serializer: Serializer, modelName: string | undefined): Serializer {
  const pass = passOf(serializer);
  let peer = pass.peers.get(modelName);
  if (!peer) {
    peer = serializer.serializerFor(modelName);
    peer._pass = pass;
    if (isReusable(peer)) pass.peers.set(modelName, peer);
  }
  return peer;
}

/** Whether following hasMany associations from these records would never end. */
export function reachesCycle(serializer: Serializer, models: Model[], embeds: boolean): boolean {
  const known = (passOf(serializer).cycles[+embeds] ??= new Map());
  return models.some((model) => {
    const identity = identityOf(model);
    if (!known.has(identity)) {
      // Meeting the record again before its answer is in means a cycle.
      known.set(identity, true);
      const peer = peerFor(serializer, model._type.name);
      const names = embeds ? peer.getKeysForEmbedded() : peer.getKeysForIncluded();
      const leadsOn = (name: string): boolean => {
        const related = relatedTo(model, name);
        // A polymorphic list sideloads its records one by one, and those are not repeated.
        const repeats = isCollection(related) && (embeds || !!related.modelName);
        return repeats && reachesCycle(serializer, related.models, embeds);
      };
      known.set(identity, names.some(leadsOn));
    }
    return known.get(identity);
  });
}
