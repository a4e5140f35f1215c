import { dropGuestTables } from '../../persistence/load-data';
import type { Server } from '../../server/server';
import { noteSeeds, startKeeping, stopKeeping } from './storage';
import { recall, remember } from './tab-memory';
import { messageOf } from './text';

export const URL_PARAMETER = 'mirageScenario';

/** The scenario that the app's own code started with, for the servers that have left it. */
const ownScenarios = new WeakMap<Server, string | undefined>();

export const ownScenario = (server: Server): string | undefined =>
  ownScenarios.has(server) ? ownScenarios.get(server) : server._seeder.lastSeeding.scenario;

/** Undoes the last seeding and seeds again. If the scenario throws, nothing has changed. */
function reseed(server: Server, scenario: string | undefined): void {
  const last = server._seeder.lastSeeding;
  const pipeline = server._pipeline;
  const { routes } = pipeline.router;
  const { timing, currentScenario, factorySequences } = server;
  const routesBefore = [...routes];
  try {
    server.db.atomically(() => {
      // Not resetRoutes(), which would also drop the routes that the app added after it started.
      for (const route of last.routes) pipeline.router.remove(route);
      if (last.timingAfter !== last.timingBefore) server.timing = last.timingBefore;
      pipeline.releaseGates();
      server.restore({ tables: {}, sequences: {} });
      server.currentScenario = undefined;
      server._seeder.seed({ ...server._config, scenario: scenario || undefined });
      for (const supplement of server._seeder.supplements) supplement();
    });
  } catch (error) {
    routes.splice(0, Infinity, ...routesBefore);
    Object.assign(server, { timing, currentScenario, factorySequences });
    throw error;
  }
  dropGuestTables(server.schema);
  noteSeeds(server);
}

/** Returns to the seeds of the current scenario, in the storage too. */
export function resetData(server: Server): void {
  reseed(server, server._seeder.lastSeeding.scenario);
  server._persister?.adoptSeeds();
}

/** Starts over from a scenario ('' for none), or from its stored data if that is being kept. */
export function switchScenario(server: Server, name: string): void {
  const [wasPersisting, own] = [!!server._persister, ownScenario(server)];
  ownScenarios.set(server, own);
  stopKeeping(server);
  try {
    reseed(server, name);
  } finally {
    if (wasPersisting) startKeeping(server);
  }
  const url = new URL(location.href);
  // A scenario that was given as an option may have come from a URL that the app has since left.
  const isUsual = name === own && !server._config.scenario;
  remember(server, 'scenario', isUsual ? undefined : name);
  if (url.searchParams.has(URL_PARAMETER) && !server.isTest()) {
    url.searchParams.set(URL_PARAMETER, name);
    history.replaceState(history.state, '', url);
  }
}

/**
 * After a reload, returns to the scenario that was picked in this tab, unless the URL names one.
 * If that fails, it returns why.
 */
export function resumeScenario(server: Server): string | undefined {
  const name = recall(server, 'scenario');
  if (!name || name === server._seeder.lastSeeding.scenario) return;
  remember(server, 'scenario', undefined);
  if (new URLSearchParams(location.search).get(URL_PARAMETER)) return;
  try {
    switchScenario(server, name);
  } catch (error) {
    console.warn(`Morgana: the inspector cannot return to "${name}".`, error);
    return `The scenario "${name}" failed, so the app has its usual data. ${messageOf(error)}`;
  }
}
