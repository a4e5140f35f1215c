// What `reuse: true` keeps between tests: plain data, and nothing that belongs to a server.

import { isEqual } from '../support/is-equal';
import { instancesMadeBy, watchInstances } from './reuse/kept-records';
import { watchLateWork } from './reuse/late-work';
import { giveData, takeData, type DataHost, type SeededData } from './reuse/seeded-data';
import { watchServer, type WatchedServer } from './reuse/server-changes';

export type SeedCacheHost = DataHost & WatchedServer & { currentScenario: string | undefined };

/** What must be the same on two servers for the data of one to suit the other. */
function shapeOf({ schema }: SeedCacheHost): unknown {
  return [schema._behaviours, schema._catalog.names, schema.db._tableNames()];
}

/** Seeds the first server that it is given, and gives each later one a copy of that data. */
export class SeedCache {
  private seeded: { shape: unknown; data: SeededData } | undefined;
  private started = new WeakSet<object>();
  private newest: SeedCacheHost | undefined;
  private isRefused = false;

  seed(server: SeedCacheHost, load: () => void): void {
    const isStarting = !this.started.has(server);
    this.started.add(server);
    if (!isStarting || this.isRefused) return load();

    this.newest = server;
    const shape = shapeOf(server);
    if (this.seeded && isEqual(shape, this.seeded.shape)) return giveData(server, this.seeded.data);

    let data: SeededData | undefined;
    const instances = instancesMadeBy(server.schema, () => {
      data = this.record(server, load);
    });
    this.seeded = data && { shape, data };
    if (!data) return;
    // The first test gets a copy too, so that no test depends on being the first.
    giveData(server, data);
    watchInstances(instances, () => {
      this.refuse(server, 'keeps a record that is not on the server, as in a variable');
      return this.newest!.schema;
    });
  }

  private record(server: SeedCacheHost, load: () => void): SeededData | undefined {
    const findChanges = watchServer(server);
    const onLateWrite = (): void => this.refuse(server, 'writes after it has returned');
    const { hasSetTimer } = watchLateWork(server.schema.db, load, onLateWrite);

    const { properties, otherCause } = findChanges();
    const cause = otherCause ?? (hasSetTimer ? 'sets a timer' : undefined);
    const result = cause ? { cause } : takeData(server, properties);
    if (!('cause' in result)) return result;
    this.refuse(server, result.cause);
    return undefined;
  }

  private refuse({ currentScenario }: SeedCacheHost, cause: string): void {
    if (this.isRefused) return;
    this.isRefused = true;
    this.seeded = undefined;
    const subject = currentScenario ? `The scenario "${currentScenario}"` : 'The seeding';
    console.warn(
      `Morgana: ${subject} ${cause}. "reuse" carries only plain data, so it runs for every test. ` +
        'Move that part to the routes or to a beforeEach hook, or remove "reuse".',
    );
  }
}
