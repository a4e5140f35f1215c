// What `reuse: true` keeps between tests. Each test gets a new server, but they share one db and
// schema, so that a record or a server that the scenario's handlers hold shows the running test's data.

import type { Schema } from '../orm/schema';
import type { Pipeline } from '../routing/pipeline';
import { Route } from '../routing/route';
import type { PassthroughCheck } from '../routing/types';
import type { Behaviours } from '../support/behaviours';
import { deepCopy, type Attrs } from '../support/objects';
import type { LiveRoutes } from './live-routes';
import { isOperationKind } from './operations';
import type { Snapshot } from './snapshot';

export interface SeedCacheHost {
  readonly schema: Schema;
  readonly _pipeline: Pipeline;
  readonly _live: LiveRoutes;
  factorySequences: Record<string, number>;
  passthroughChecks: PassthroughCheck[];
  namespace: string;
  urlPrefix: string;
  timing: number;
  snapshot(): Snapshot;
  restore(snapshot: Snapshot): void;
}

/** All that one seeding did. */
interface Seeded {
  server: SeedCacheHost;
  /** The models as they were. A test that adds one ends the reuse. */
  modelRevision: number;
  snapshot: Snapshot;
  routes: Route[];
  passthroughChecks: PassthroughCheck[];
  /** The settings that it changed, and the properties that it put on the server. */
  properties: Attrs;
}

/** What these do belongs to one server, and cannot be carried to the next. */
const ONE_SERVER_ONLY = ['on', 'onChange', 'hold', 'config', 'resetRoutes'];

const copyOf = (route: Route): Route => Object.assign(Object.create(Route.prototype), route);

function propertiesOf(server: SeedCacheHost): Attrs {
  const { namespace, urlPrefix, timing } = server;
  return { ...server, namespace, urlPrefix, timing };
}

/** Runs `seed`, and gives the first method that it called whose effect cannot be repeated. */
function findUnrepeatableCall(server: object, seed: () => void): string | undefined {
  const members = server as Record<string, (...args: unknown[]) => unknown>;
  const spies = new Map<string, unknown>();
  let found: string | undefined;
  for (const name of [...ONE_SERVER_ONLY, 'once', 'fail']) {
    // An app's own member of that name is none of ours.
    if (Object.hasOwn(server, name)) continue;
    const method = members[name]!;
    members[name] = (...args) => {
      if (ONE_SERVER_ONLY.includes(name) || isOperationKind(args[0] as string)) found ??= name;
      return method.apply(server, args);
    };
    spies.set(name, members[name]);
  }
  try {
    seed();
  } finally {
    for (const [name, spy] of spies) if (members[name] === spy) delete members[name];
  }
  return found;
}

/** Seeds the first server that it is given, and brings each later one to the same state. */
export class SeedCache {
  private seeded: Seeded | undefined;
  private started = new WeakSet<object>();
  private hasWarned = false;

  /** The schema for a new server, emptied, or undefined if that server has to be seeded. */
  takeSchema(behaviours: Behaviours): Schema | undefined {
    if (!this.seeded) return undefined;
    const { server, modelRevision } = this.seeded;
    const { schema } = server;
    if (schema._behaviours !== behaviours || schema._catalog.revision !== modelRevision) {
      this.seeded = undefined;
      return undefined;
    }
    schema.db.emptyData();
    return schema;
  }

  /** Whether this schema comes from an earlier server, and so has its models already. */
  holds(schema: Schema): boolean {
    return this.seeded?.server.schema === schema;
  }

  seed(server: SeedCacheHost, load: () => void): void {
    const isStarting = !this.started.has(server);
    this.started.add(server);
    if (!isStarting) load();
    else if (this.holds(server.schema)) repeat(this.seeded!, server);
    else this.record(server, load);
  }

  private record(server: SeedCacheHost, load: () => void): void {
    const { routes } = server._pipeline.router;
    const routesBefore = new Set(routes);
    const checkCount = server.passthroughChecks.length;
    const before = propertiesOf(server);
    const channelCount = server._live.hub.channels.length;

    const unrepeatable = findUnrepeatableCall(server, load);
    if (unrepeatable) return this.warn(`calls server.${unrepeatable}()`);
    if (server._live.hub.channels.length > channelCount)
      return this.warn('defines a socket or stream');

    const changed = Object.entries(propertiesOf(server)).filter(([key, is]) => is !== before[key]);
    this.seeded = {
      server,
      modelRevision: server.schema._catalog.revision,
      snapshot: server.snapshot(),
      routes: routes.filter((route) => !routesBefore.has(route)).map(copyOf),
      passthroughChecks: server.passthroughChecks.slice(checkCount),
      properties: deepCopy(Object.fromEntries(changed)),
    };
  }

  private warn(cause: string): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    console.warn(
      `Morgana: the scenario ${cause}, which "reuse" cannot repeat, so it runs ` +
        'for every test. Move that to the routes or to a beforeEach hook.',
    );
  }
}

function repeat(seeded: Seeded, server: SeedCacheHost): void {
  Object.assign(server, deepCopy(seeded.properties));
  server.restore(seeded.snapshot);
  // The scenario's handlers may create records through the first server.
  seeded.server.factorySequences = server.factorySequences;
  server._pipeline.router.routes.push(...seeded.routes.map(copyOf));
  server.passthroughChecks.push(...seeded.passthroughChecks);
}
