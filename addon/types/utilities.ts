/** Anything but null and undefined. As a default, an object with no known members. */
export type Present = NonNullable<unknown>;

export type AnyFunction = (...args: never[]) => unknown;

/** The built-in NoInfer, for TypeScript before 5.4. */
export type Uninferred<T> = [T][T extends unknown ? 0 : never];

export type Copy<T> = { [K in keyof T]: T[K] };

/** One object type, which editors and errors show by its members. */
export type Flat<T> = T extends unknown ? { [K in keyof T]: T[K] } : never;

/** Without its index signatures. */
export type Known<T> = {
  [K in keyof T as string extends K ? never : number extends K ? never : K]: T[K];
};

// The compiler remembers the result of a conditional type, but works out `keyof` a mapped type each
// time. So `T extends unknown`, here and elsewhere, is what keeps a large schema quick.

export type Keys<T> = T extends unknown ? keyof T : never;

/** `T[Key]`, for a key that is known to be there. */
export type At<T, Key> = T extends Record<Key & PropertyKey, infer Value> ? Value : never;

/** The keys whose values are of a kind. An untyped value is of no kind. */
export type KeysOf<T, Kind> = T extends unknown
  ? keyof { [K in keyof T as unknown extends T[K] ? never : T[K] extends Kind ? K : never]: 0 }
  : never;

/** Omit, but keeping the known keys of a type that also has an index signature. */
export type Without<T, Keys> = { [K in keyof T as K extends Keys ? never : K]: T[K] };

/** `Base` with the members of `Added` laid over it. */
export type Assign<Base, Added> = Without<Base, keyof Known<Added>> & Added;

/** The members of an engine class that users may rely on. */
export type Public<T, Retyped = never> = Without<T, `_${string}` | Retyped>;

export type Same<A, B> =
  (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false;
