import type { PluginHost } from '../../server/plugin-host';
import { noteSeeds, startKeeping } from './storage';
import { recall, remember } from './tab-memory';
import { messageOf } from './text';

export const URL_PARAMETER = 'mirageScenario';

/** The scenario that the app's own code started with, for the servers that have left it. */
const ownScenarios = new WeakMap<PluginHost, string | undefined>();

export const ownScenario = (host: PluginHost): string | undefined =>
  ownScenarios.has(host) ? ownScenarios.get(host) : host.startingScenario;

function reseed(host: PluginHost, scenario: string | undefined): void {
  host.reseed(scenario);
  noteSeeds(host);
}

/** Returns to the seeds of the current scenario, in the storage too. */
export function resetData(host: PluginHost): void {
  reseed(host, host.startingScenario);
  host.persister?.adoptSeeds();
}

/** Starts over from a scenario ('' for none), or from its stored data if that is being kept. */
export function switchScenario(host: PluginHost, name: string): void {
  const [wasPersisting, own] = [!!host.persister, ownScenario(host)];
  ownScenarios.set(host, own);
  host.persist(false);
  try {
    reseed(host, name);
  } finally {
    if (wasPersisting) startKeeping(host);
  }
  const url = new URL(location.href);
  // A scenario that was given as an option may have come from a URL that the app has since left.
  const isUsual = name === own && !host.options.scenario;
  remember(host, 'scenario', isUsual ? undefined : name);
  if (url.searchParams.has(URL_PARAMETER) && !host.server.isTest()) {
    url.searchParams.set(URL_PARAMETER, name);
    history.replaceState(history.state, '', url);
  }
}

/**
 * After a reload, returns to the scenario that was picked in this tab, unless the URL names one.
 * If that fails, it returns why.
 */
export function resumeScenario(host: PluginHost): string | undefined {
  const name = recall(host, 'scenario');
  if (!name || name === host.startingScenario) return;
  remember(host, 'scenario', undefined);
  if (new URLSearchParams(location.search).get(URL_PARAMETER)) return;
  try {
    switchScenario(host, name);
  } catch (error) {
    console.warn(`Morgana: the inspector cannot return to "${name}".`, error);
    return `The scenario "${name}" failed, so the app has its usual data. ${messageOf(error)}`;
  }
}
