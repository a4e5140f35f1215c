import type { Association } from '../orm/association';
import type { Model } from '../orm/model';
import { cached } from '../support/objects';
import type { IncludeNode } from './include-graph';
import { isCollection, modelsOf, RecordMap, relatedTo } from './resources';
import type { Serializer } from './serializer';

/** What a serializer worked out for one model type, so that each record need not ask again. */
export interface Plan {
  modelName: string;
  /** Payload keys by attribute; null for a foreign key. */
  keys: Map<string, string | null>;
  embedded?: string[];
  included?: string[];
  /** Associations with their payload keys. A polymorphic belongsTo has a second, for its type. */
  associations?: [Association, key: string, typeKey?: string][];
  sideloadKey?: string;
}

type Follow = 'getKeysForEmbedded' | 'getKeysForIncluded';

/** The state of one response, shared by all its serializers. */
export interface Pass {
  peers: Map<string | undefined, Serializer>;
  /** The associations that lead to the record being embedded. */
  path: string[];
  cycles: Partial<Record<Follow, RecordMap<boolean>>>;
  graph?: RecordMap<IncludeNode>;
}

export function newPass(): Pass {
  return { peers: new Map(), path: [], cycles: {} };
}

export function passOf(serializer: Serializer): Pass {
  return (serializer._pass ??= newPass());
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
export function reachesCycle(serializer: Serializer, models: Model[], follow: Follow): boolean {
  const known = (passOf(serializer).cycles[follow] ??= new RecordMap());
  const names = new Map<string, string[]>();
  const namesFor = (modelName: string): string[] => peerFor(serializer, modelName)[follow]();

  const visit = (model: Model): boolean => {
    const answer = known.get(model);
    if (answer !== undefined) return answer;
    // Meeting the record again before its answer is in means a cycle.
    known.set(model, true);
    return known.set(
      model,
      cached(names, model._type.name, namesFor).some((name) => {
        const related = relatedTo(model, name);
        return isCollection(related) && modelsOf(related).some(visit);
      }),
    );
  };
  return models.some(visit);
}
