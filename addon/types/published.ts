import type { AnyFunction } from './utilities';

type Simple = string | number | boolean | null | undefined | void;

/** What the engine must have for a member of this type. The types of records are for the app to infer. */
type Backing<Value> = [Value] extends [Simple]
  ? Value | undefined
  : Value extends AnyFunction
    ? (...args: never[]) => Backing<ReturnType<Value>>
    : unknown;

type Members<Type> = {
  [Key in keyof Type as string extends Key ? never : Key]: Backing<Type[Key]>;
};

type Engine<Type> = Type extends AnyFunction
  ? Backing<Type>
  : Type extends { prototype: infer Instance }
    ? Members<Omit<Type, 'prototype'>> & { prototype: Members<Instance> }
    : Members<Type>;

/**
 * Gives a class, a function or an object of the engine its public type. It compiles only if the engine has each
 * member that the type names, with a method for a method, and the same texts, numbers and flags.
 */
/* @__NO_SIDE_EFFECTS__ */
export function published<Type>(engine: NoInfer<Engine<Type>>): Type {
  return engine as Type;
}
