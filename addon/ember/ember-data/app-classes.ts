import type { Attrs } from '../../support/objects';
import { isObject } from '../../support/objects';

interface Owner {
  __registry__: { knownForType(kind: string): Attrs };
  resolveRegistration(fullName: string): unknown;
  ownerInjection(): object;
}

interface Loader {
  (name: string): Attrs;
  entries: Attrs;
}

interface Environment {
  modulePrefix: string;
  podModulePrefix?: string;
}

type Kind = 'model' | 'serializer';

/** Ember's `getOwner`, without importing Ember: the package root must load anywhere. */
export function ownerOf(store: unknown): Owner | undefined {
  if (!isObject(store)) return undefined;
  return Object.getOwnPropertySymbols(store)
    .map((symbol): unknown => Reflect.get(store, symbol))
    .find((value) => isObject(value) && value['__registry__']) as Owner | undefined;
}

// Resolves rather than looks up, so that a test can still register a stand-in afterwards.
function fromOwner(kind: Kind, owner: Owner): [string, unknown][] {
  const env = owner.resolveRegistration('config:environment') as Environment | undefined;
  // The resolver lists a pod with the pods' folder in its name, but finds it only without.
  const pods = `${env?.podModulePrefix?.slice(env.modulePrefix.length + 1)}/`;
  return Object.keys(owner.__registry__.knownForType(kind)).map((fullName) => {
    const listed = fullName.slice(kind.length + 1);
    const name = listed.startsWith(pods) ? listed.slice(pods.length) : listed;
    return [name, owner.resolveRegistration(`${kind}:${name}`)];
  });
}

// A classic build can be read before any app has booted, as version 2 configs expect.
function fromLoader(kind: Kind): [string, unknown][] | undefined {
  const load = (globalThis as { requirejs?: Loader }).requirejs;
  const paths = Object.keys(load?.entries ?? {});
  const config = paths.find(
    (path) =>
      path.endsWith('/config/environment') &&
      path.replace(/config\/environment$/, 'app') in load!.entries,
  );
  if (!config) return undefined;
  const { modulePrefix, podModulePrefix } = load!(config)['default'] as Environment;
  const pattern = new RegExp(
    `^(?:${modulePrefix}/${kind}s/(.+)|${podModulePrefix || modulePrefix}/(?!tests/|mirage/)(.+)/${kind})$`,
  );
  return paths.flatMap((path) => {
    const match = pattern.exec(path);
    return match ? [[match[1] ?? match[2]!, load!(path)['default']]] : [];
  });
}

/** The app's models or serializers, as [name, default export], in the order of their names. */
export function appClasses(kind: Kind, store: unknown): [string, unknown][] {
  const owner = ownerOf(store);
  const found = owner ? fromOwner(kind, owner) : fromLoader(kind);
  if (!found && !store) {
    // Not an error: one mirage folder also serves Node, where its own files take over.
    console.warn(
      `Morgana: discovering Ember Data ${kind}s needs the running Ember app and its store, and ` +
        `there is none here. Define them in mirage/${kind}s, or pass "${kind}s" to createServer.`,
    );
  }
  return (found ?? []).sort(([a], [b]) => (a < b ? -1 : 1));
}
