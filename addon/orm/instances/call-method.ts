import type { Instance } from './model-state';

type MethodName = 'save' | 'update' | 'destroy' | 'reload';

/** Calls a model's method, the app's override included, even if an attribute has the same name. */
export function callMethod(model: Instance, name: MethodName, ...args: unknown[]): unknown {
  const own: unknown = Reflect.get(model, name);
  const method: unknown =
    typeof own === 'function' ? own : Reflect.get(model._type.definition.prototype, name);
  return (method as (...all: unknown[]) => unknown).apply(model, args);
}
