import { didYouMean, fail } from '../support/errors';
import { getOwn } from '../support/objects';
import { camelize } from '../support/strings';

/** Puts a server into a state: it creates records, and may override routes. */
export type Scenario<Host> = (server: Host) => unknown;

/** By name. A module stands for its default export. */
export type Scenarios<Host> = Record<string, Scenario<Host> | { default?: Scenario<Host> }>;

function functionOf<Host>(entry: Scenarios<Host>[string] | undefined): Scenario<Host> | undefined {
  const scenario = typeof entry === 'function' ? entry : entry?.default;
  return typeof scenario === 'function' ? scenario : undefined;
}

export function scenarioNames<Host>(scenarios: Scenarios<Host>): string[] {
  return Object.keys(scenarios).filter((name) => functionOf(scenarios[name]));
}

/** Takes the name as it was defined, or as its file is called. */
export function findScenario<Host>(
  scenarios: Scenarios<Host>,
  name: string,
): [name: string, scenario: Scenario<Host>] {
  for (const key of [name, camelize(String(name))]) {
    const scenario = functionOf(getOwn(scenarios, key));
    if (scenario) return [key, scenario];
  }
  const hint = didYouMean(name, scenarioNames(scenarios));
  return fail(
    'unknown-scenario',
    `There is no scenario "${name}".${hint} Add it to the scenarios.`,
  );
}
