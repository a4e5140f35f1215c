// miragejs lets a server stand for any other, whatever their registries, and typed apps pass them
// around so. Comparing two registries in full would also be slow. So a server's parts take their
// registry in a Phantom and are marked `out`, which makes the compiler compare just that.
// It cannot prove the mark; the @ts-ignore before each is a doc comment, so that it reaches dist/.

/** Carries a type that takes no part in comparisons. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface Phantom<Carried> {
  readonly phantom: true;
}

export type Open<P> = P extends Phantom<infer Carried> ? Carried : never;
