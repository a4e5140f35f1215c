import type { Instance } from '../orm/instances/model-state';
import { fail } from '../support/errors';
import { getOwn } from '../support/objects';
import type { SerializerHooks } from './hooks';
import { serializationOf, reachesCycle } from './serialization';
import { isModel, relatedTo } from './resources';
import type { DidSerialize, Hash, HashWithIncludes } from './types';

const MAX_EMBED_DEPTH = 500;

/** Adds a record to those that enclose the next. Records of one type share a list, as in Mirage. */
export function enclose(outer: DidSerialize, model: Instance): DidSerialize {
  const { name } = model._type;
  const ids = getOwn(outer, name) ?? (Object.create(null) as Record<string, boolean>);
  ids[model._state.attrs.id as string] = true;
  return { ...outer, [name]: ids };
}

/** The payload to nest for an association; undefined when it is empty or would close a cycle. */
export function embeddedHash(
  serializer: SerializerHooks,
  model: Instance,
  name: string,
  enclosing: DidSerialize,
): Hash | undefined {
  const related = relatedTo(model, name);
  if (!related) return;
  const { path } = serializationOf(serializer);
  const step = `${model._type.name}.${name}`;
  const closesCycle = isModel(related)
    ? getOwn(enclosing, related._type.name)?.[related._state.attrs.id as string]
    : path.includes(step) && reachesCycle(serializer, related.models, 'embedding');
  if (closesCycle) return;

  path.push(step);
  if (path.length > MAX_EMBED_DEPTH) {
    fail('embed-depth', `${step} is embedded over ${MAX_EMBED_DEPTH} deep. Sideload it instead.`);
  }
  // The two flags are Mirage's: leave out the foreign keys, and use the related model's serializer.
  const [hash] = serializer.getHashForResource(related, true, enclosing, true) as HashWithIncludes;
  path.pop();
  return hash;
}
