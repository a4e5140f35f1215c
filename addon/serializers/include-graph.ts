import type { Model } from '../orm/model';
import { cached } from '../support/objects';
import { checkPath, parsePath } from './include-paths';
import { passOf, peerFor } from './pass';
import { identityOf, isNew, modelNameOf, modelsOf, relatedTo } from './resources';
import type { Serializer } from './serializer';
import type { Resource } from './types';

/** Each association of a path, with the records that have gone that way, so that none goes twice. */
type Steps = [name: string, walkers: Set<object>][];

const stepsOf = (path: string[]): Steps => path.map((name) => [name, new Set()]);

/** Follows every include of a JSON:API document. Gives the records of `included`, in order. */
export function planIncludes(serializer: Serializer, resource: Resource): Model[] {
  const { schema, request } = serializer;
  const { followed } = passOf(serializer);
  const parents = new Map();
  const primaries = modelsOf(resource);
  const modelName = modelNameOf(resource);

  /** Appends to `found` what the path leads to. */
  function walk(from: Model[], [step, ...rest]: Steps, found: Model[]): void {
    if (!step) return;
    const [name, walkers] = step;
    const relatedBy = cached(followed, name, () => new Map<object, Model[]>());
    const start = found.length;
    for (const model of from) {
      const identity = identityOf(model);
      if (!isNew(walkers, identity)) continue;
      const related = cached(relatedBy, identity, () => modelsOf(relatedTo(model, name, parents)));
      for (const each of related) found.push(each);
    }
    if (rest.length) for (const model of found.slice(start)) walk([model], rest, found);
  }

  /** What the paths lead to, last first. */
  function follow(from: Model[], paths: Steps[]): Model[] {
    const found: Model[] = [];
    for (const path of paths) walk(from, path, found);
    return found.reverse();
  }

  const defaults = new Map<string, Steps[]>();
  const defaultsOf = (name: string): Steps[] =>
    cached(defaults, name, () => {
      const peer = peerFor(serializer, name);
      if (name === modelName) peer.primaryResource = resource;
      return peer.getKeysForIncluded().map(parsePath).map(stepsOf);
    });
  const ownIncludes = (model: Model): Model[] => follow([model], defaultsOf(model._type.name));

  const include = request.queryParams?.include;
  let pending: Model[];
  if (include) {
    const paths = [...new Set(String(include).split(','))].map(parsePath);
    const roots = new Set(primaries.map((model) => model._type));
    // Mirage checks records, so it lets any name pass for an empty collection.
    const declared = schema._behaviours.checkWholeIncludePath && schema.typeForKey(modelName);
    if (declared) roots.add(declared);
    for (const path of paths) checkPath(path, roots);
    pending = follow(primaries, paths.map(stepsOf));
  } else {
    pending = modelName
      ? follow(primaries, defaultsOf(modelName))
      : [...primaries].reverse().flatMap(ownIncludes);
  }

  const listed = new Set(primaries.map(identityOf));
  const included: Model[] = [];
  for (let model; (model = pending.pop());) {
    if (!isNew(listed, identityOf(model))) continue;
    included.push(model);
    // The request's include replaces the serializers' own at every level.
    if (!include) for (const next of ownIncludes(model)) pending.push(next);
  }
  return included;
}
