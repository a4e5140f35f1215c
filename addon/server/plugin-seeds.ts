// What plug-ins can do with the data that a server starts with.

import { dropGuestTables } from '../persistence/load-data';
import type { Server } from './server';

/** Within `routes()`, the server has not yet loaded the app's factories or data. */
const isStarting = (server: Server): boolean => server._seeder.lastSeeding === undefined;

export function loadAppFactories(server: Server): void {
  if (isStarting(server)) server._factories.register(server._config.factories);
}

/** Runs `work` once the server has started, and before it answers a request. */
function afterStart(server: Server, work: () => void): void {
  if (!isStarting(server)) return work();
  let isDue = true;
  const run = (): void => {
    if (!isDue) return;
    isDue = false;
    stopListening();
    work();
  };
  const stopListening = server._pipeline.on('request', run);
  void Promise.resolve().then(run);
}

export function addSeeds(server: Server, seed: () => void): void {
  const { _seeder: seeder } = server;
  const { seeds, scenario, scenarios, fixtures = {} } = server._config;
  loadAppFactories(server);
  if (!(seeds ?? scenario ?? scenarios?.default ?? Object.keys(fixtures)[0])) {
    server._config = { ...server._config, seeds: seed };
    seeder.register({ seeds: seed });
    if (!server._persister?.restored) seeder.seed({ seeds: seed });
  } else if (!server.isTest()) {
    seeder.supplements.push(seed);
    afterStart(server, () => {
      if (!server._persister?.restored) seed();
    });
  }
}

/** Undoes the last seeding and seeds again. If the scenario throws, nothing has changed. */
export function reseed(server: Server, scenario: string | undefined): void {
  const {
    _seeder: seeder,
    _pipeline: pipeline,
    timing,
    currentScenario,
    factorySequences,
  } = server;
  const { router } = pipeline;
  const last = seeder.lastSeeding!;
  const routesBefore = [...router.routes];
  try {
    server.db.atomically(() => {
      // Not resetRoutes(), which would also drop the routes that the app added after it started.
      for (const route of last.routes) router.remove(route);
      if (last.timingAfter !== last.timingBefore) server.timing = last.timingBefore;
      pipeline.releaseGates();
      server.restore({ tables: {}, sequences: {} });
      server.currentScenario = undefined;
      seeder.seed({ ...server._config, scenario: scenario || undefined });
      for (const supplement of seeder.supplements) supplement();
    });
  } catch (error) {
    router.keepOnly(routesBefore);
    Object.assign(server, { timing, currentScenario, factorySequences });
    throw error;
  }
  dropGuestTables(server.schema);
}
