import type { Instance } from '../orm/instances/model-state';
import { cached } from '../support/objects';
import type { Serialization, SerializerHooks } from './hooks';
import { asksForIncludes, checkPath, parsePath } from './include-paths';
import { serializationOf, peerFor } from './serialization';
import { distinctBy, identityOf, modelNameOf, modelsOf, relatedTo } from './resources';
import type { Resource } from './types';

/** Each association of a path, with the records that have gone that way, so that none goes twice. */
type Steps = [name: string, walkers: Set<object>][];

const stepsOf = (path: string[]): Steps => path.map((name) => [name, new Set()]);

/** Follows every include of a JSON:API document. Gives the records of `included`, in order. */
export function planIncludes(serializer: SerializerHooks, resource: Resource): Instance[] {
  const { schema, request } = serializer;
  const behaviours = schema._behaviours;
  const { followed } = serializationOf(serializer);
  const isAsked = asksForIncludes(serializer);
  const keepsRepeats = behaviours.repeatResources && !isAsked;
  const parents = new Map();
  const primaries = modelsOf(resource);
  const modelName = modelNameOf(resource);

  /** Appends to `found` what the path leads to. */
  function walk(from: Instance[], [step, ...rest]: Steps, found: Instance[]): void {
    if (!step) return;
    const [name, walkers] = step;
    const relatedBy = cached(followed, name, () => new Map<object, Instance[]>());
    const start = found.length;
    for (const model of from) {
      const identity = identityOf(model);
      if (walkers.has(identity) && !keepsRepeats) continue;
      walkers.add(identity);
      const related = cached(relatedBy, identity, () => modelsOf(relatedTo(model, name, parents)));
      for (const each of related) found.push(each);
    }
    if (rest.length) for (const model of found.slice(start)) walk([model], rest, found);
  }

  /** What the paths lead to, each record once, last first. */
  function follow(from: Instance[], paths: Steps[]): Instance[] {
    const found: Instance[] = [];
    for (const path of paths) walk(from, path, found);
    return distinctBy(found, identityOf).reverse();
  }

  const defaults = new Map<string | undefined, Steps[]>();
  const defaultsOf = (name: string | undefined): Steps[] =>
    cached(defaults, name, () => {
      const peer = peerFor(serializer, name);
      if (name === modelName) peer.primaryResource = resource;
      return peer.getKeysForIncluded().map((path) => stepsOf(parsePath(path, peer)));
    });
  const ownIncludes = (model: Instance): Instance[] =>
    follow([model], defaultsOf(model._type.name));

  const asked = isAsked ? String(request.queryParams!.include).split(',') : [];
  const paths = [...new Set(asked)].map((path) => parsePath(path, serializer));
  let pending: Instance[];
  if (isAsked) {
    const roots = new Set(primaries.map((model) => model._type));
    // Mirage checks records, so it lets any name pass for an empty collection.
    const declared = behaviours.checkWholeIncludePath && schema.typeForKey(modelName);
    if (declared) roots.add(declared);
    for (const path of paths) checkPath(path, roots);
    pending = follow(primaries, paths.map(stepsOf));
  } else {
    pending =
      modelName || behaviours.oneSerializerForMixedLists
        ? follow(primaries, defaultsOf(modelName))
        : [...primaries].reverse().flatMap(ownIncludes);
  }

  const included: Instance[] = [];
  const listed = new Set(behaviours.repeatResources && isAsked ? [] : primaries.map(identityOf));
  const isUnlisted = (model: Instance): boolean => !listed.has(identityOf(model));
  while (pending.length) {
    const model = pending.pop()!;
    if (!isUnlisted(model) && !keepsRepeats) continue;
    included.push(model);
    // The request's include replaces the serializers' own at every level.
    if (!isAsked) for (const next of ownIncludes(model)) if (isUnlisted(next)) pending.push(next);
    listed.add(identityOf(model));
  }
  if (behaviours.omitDeepLinkage) forgetDeepSteps(followed, primaries, paths);
  return included;
}

/**
 * Mirage gives linkage for the steps of a requested path only, and on a primary record only for
 * the first step.
 */
function forgetDeepSteps(
  followed: Serialization['followed'],
  primaries: Instance[],
  paths: string[][],
): void {
  if (!paths.length) followed.clear();
  for (const [name, relatedBy] of followed) {
    if (paths.some(([first]) => first === name)) continue;
    for (const model of primaries) relatedBy.delete(identityOf(model));
  }
}
