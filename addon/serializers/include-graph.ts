import type { Model } from '../orm/model';
import { parsePath, requestedPaths } from './include-paths';
import { passOf, peerFor } from './pass';
import { modelNameOf, modelsOf, RecordMap, relatedTo } from './resources';
import type { Serializer } from './serializer';
import type { Resource } from './types';
import { cached } from '../support/objects';

/** A record of a JSON:API document. */
export interface IncludeNode {
  model: Model;
  primary: boolean;
  expanded: boolean;
  /** The associations that an include followed from here. Each needs linkage data. */
  followed: Map<string, Model[]> | undefined;
}

/** Follows every include of a JSON:API document. Gives the records of `included`, in order. */
export function planIncludes(serializer: Serializer, resource: Resource): Model[] {
  const { schema, request } = serializer;
  const graph = (passOf(serializer).graph = new RecordMap<IncludeNode>());
  const nodeFor = (model: Model, primary = false): IncludeNode =>
    graph.get(model) ?? graph.set(model, { model, primary, expanded: false, followed: undefined });

  // Who has walked each path from each step, so that no record walks the same way twice.
  const walkers = new Map<string[], Set<IncludeNode>[]>();
  const newSteps = (path: string[]): Set<IncludeNode>[] => path.map(() => new Set());

  function walk(from: IncludeNode[], path: string[], step: number, found: IncludeNode[]): void {
    const name = path[step]!;
    const walked = cached(walkers, path, newSteps)[step]!;
    const start = found.length;
    for (const node of from) {
      if (walked.size === walked.add(node).size) continue;
      const related = cached((node.followed ??= new Map<string, Model[]>()), name, () =>
        modelsOf(relatedTo(node.model, name)),
      );
      for (const model of related) found.push(nodeFor(model));
    }
    if (step + 1 === path.length) return;
    for (const node of found.slice(start)) walk([node], path, step + 1, found);
  }

  function follow(from: IncludeNode[], paths: string[][]): IncludeNode[] {
    const found: IncludeNode[] = [];
    for (const path of paths) if (path.length) walk(from, path, 0, found);
    return found;
  }

  const models = modelsOf(resource);
  const primaries = models.map((model) => nodeFor(model, true));
  const modelName = modelNameOf(resource);
  const defaults = new Map<string, string[][]>();
  const readDefaults = (name: string): string[][] => {
    const peer = peerFor(serializer, name);
    if (name === modelName) peer.primaryResource = resource;
    return peer.getKeysForIncluded().map(parsePath);
  };
  const defaultsOf = (node: IncludeNode): IncludeNode[] =>
    follow([node], cached(defaults, node.model._type.name, readDefaults));

  const include = request.queryParams?.include;
  let pending: IncludeNode[];
  if (include) {
    const roots = new Set(models.map((model) => model._type));
    const declared = modelName && schema.typeFor(modelName);
    if (declared) roots.add(declared);
    pending = follow(primaries, requestedPaths(schema, roots, include));
  } else {
    pending = modelName
      ? follow(primaries, cached(defaults, modelName, readDefaults))
      : primaries.flatMap(defaultsOf);
  }

  const included: Model[] = [];
  pending.reverse();
  for (let node; (node = pending.pop());) {
    if (node.expanded) continue;
    node.expanded = true;
    if (!node.primary) included.push(node.model);
    // The request's include replaces the serializers' own at every level.
    if (!include) for (const next of defaultsOf(node).reverse()) pending.push(next);
  }
  return included;
}
