import type { Operation } from './document/operation';
import type { Inference } from './resources/infer';
import type { Action, Resource } from './resources/types';

export interface InferredResource {
  model: string;
  /** The field by which its paths name a record. Undefined if none does. */
  key: string | undefined;
  /** The paths of its collections. The first is its home. */
  paths: string[];
  relations: { name: string; kind: 'belongsTo' | 'hasMany'; model: string }[];
}

export interface InferredOperation {
  method: string;
  path: string;
  operationId: string | undefined;
  action: Action | 'generate';
  /** Undefined for a generated answer. */
  model: string | undefined;
}

export interface Report {
  /** What the routes answer under. */
  baseUrls: string[];
  resources: InferredResource[];
  operations: InferredOperation[];
}

function describeResource({ model, sites, relations }: Resource): InferredResource {
  const byName = new Map(relations.map((relation) => [relation.name, relation]));
  return {
    model,
    key: sites.find(({ keys }) => keys.length > 0)?.keys.at(-1)!.attribute,
    paths: sites.map(({ template }) => `/${template.segments.join('/')}`),
    relations: Array.from(byName.values(), ({ name, isList, target }) => ({
      name,
      kind: isList ? 'hasMany' : 'belongsTo',
      model: target.model,
    })),
  };
}

export function reportOn(
  operations: Operation[],
  { resources, bindings }: Inference,
  baseUrls: string[],
): Report {
  return {
    baseUrls,
    resources: resources.map(describeResource),
    operations: operations.map((operation) => ({
      method: operation.method,
      path: operation.path,
      operationId: operation.id,
      action: bindings.get(operation)?.action ?? 'generate',
      model: bindings.get(operation)?.site.resource.model,
    })),
  };
}

/** A line for the whole, and then one for each resource. */
export function summarize({ baseUrls, resources, operations }: Report): string[] {
  const stateful = operations.filter(({ model }) => model).length;
  const lines = resources.map(({ model, key, paths, relations }) => {
    const links = relations.map((each) => `${each.name}: ${each.kind} ${each.model}`);
    const notes = [...(key ? [`key ${key}`] : []), ...links];
    return `${model} at ${paths.join(', ')}${notes.length > 0 ? ` (${notes.join('; ')})` : ''}`;
  });
  const counts = `${stateful} use the records, ${operations.length - stateful} are generated`;
  return [`${operations.length} operations under ${baseUrls.join(', ')}: ${counts}`, ...lines];
}
