// Sorts what a seeding has changed on a server. Any change that is not known to be data counts
// against reuse, so a part that the server gains later needs no entry here to be safe.

import type { Schema } from '../../orm/schema';
import { Footprint, type Difference } from './footprint';

export interface WatchedServer {
  readonly schema: Schema;
  readonly interceptor: object;
}

/** What a snapshot holds, and what the engine only works out to be faster. */
const DATA_AND_CACHES = [
  /^server\.(factorySequences|db\._tables)$/,
  /^server\.db\._journal\.(tableEdits|marks|openMarks|tail)$/,
  /^server\.schema\.(_instances|_catalog\.(oneSidedWrites|keyTypes|registrations\.[^.]+\.type))$/,
  /^server\.schema\.modelClassFor\(.*\)\._type$/,
  /^server\._factories\.factories\.[^.]+\.(resolved|builders)$/,
  // The options lead to the whole app. Giving new ones changes other parts too.
  /^server\._config$/,
];

/** Only for the wording of the warning. The first that fits any change is taken. */
const CAUSES: [path: RegExp, cause: string][] = [
  [/\._catalog\./, 'adds a model'],
  [/\._live\./, 'defines a socket or stream'],
  [/\.holds\./, 'holds requests back'],
  [/\.(handlers|routes)\.length$/, 'defines a route or a passthrough'],
  [/\.passthroughChecks\b/, 'adds a passthrough function'],
  [/\._seeder\.asyncRuns$/, 'is async'],
  [/\._seeder\./, 'calls server.config()'],
  [/\._pipeline\.(log|pending)\b/, 'sends a request'],
  [/\.(listeners|watcher)\b/, 'adds a listener'],
];

/** They are kept on the interceptor. */
const SETTINGS: unknown[] = ['namespace', 'urlPrefix', 'timing'];

export interface ServerChanges {
  /** The server's own properties and its settings, whatever their values. */
  properties: Difference[];
  /** What else was done, as the end of a sentence about the scenario. */
  otherCause: string | undefined;
}

function causeOf(differences: Difference[]): string | undefined {
  const known = CAUSES.find(([pattern]) => differences.some(({ path }) => pattern.test(path)));
  return known?.[1] ?? (differences[0] && `changes ${differences[0].path}`);
}

/** Returns the function that tells what has changed since this call. */
export function watchServer(server: WatchedServer): () => ServerChanges {
  const { schema, interceptor } = server;
  const roots: Record<string, object> = { server };
  /** The objects that gain an accessor for each new table or attribute, with those names. */
  const accessors = new Map<object, Map<unknown, unknown>>([[schema.db, schema.db._tables]]);
  // What is built on first use must be there now, or a patch of it would go unseen.
  for (const type of schema._catalog.types) {
    const prototype = schema.modelClassFor(type.name);
    roots[`server.schema.modelClassFor("${type.name}")`] = prototype;
    roots[`server.schema.${type.collectionName}`] = schema._repositoryOf(type);
    accessors.set(prototype, type.fields);
  }
  const footprint = new Footprint(roots, (path) => DATA_AND_CACHES.some((data) => data.test(path)));

  const isDataAccessor = ({ owner, key }: Difference): boolean =>
    Boolean(accessors.get(owner)?.has(key));
  const isProperty = ({ owner, key }: Difference): boolean =>
    owner === server || (owner === interceptor && SETTINGS.includes(key));

  return () => {
    const differences = footprint.differences().filter((each) => !isDataAccessor(each));
    return {
      properties: differences.filter(isProperty),
      otherCause: causeOf(differences.filter((each) => !isProperty(each))),
    };
  };
}
