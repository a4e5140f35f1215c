import type { Model } from './model';

type MethodName = 'save' | 'update' | 'destroy' | 'reload';

/** Calls a model's method, the app's override included, even if an attribute has the same name. */
export function callModel(model: Model, name: MethodName, ...args: unknown[]): unknown {
  const own: unknown = model[name];
  const method = typeof own === 'function' ? own : model._type.members[name];
  return (method as (...all: unknown[]) => unknown).apply(model, args);
}
