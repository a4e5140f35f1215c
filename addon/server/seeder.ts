import type { Db, DbData } from '../db/db';
import type { Pipeline } from '../routing/pipeline';
import type { Route } from '../routing/route';
import { didYouMean, fail, shown } from '../support/errors';
import { getOwn, hasOwn } from '../support/objects';
import { camelize } from '../support/strings';
import type { Options, Scenario, Scenarios } from './options';
import type { SeedCacheHost } from './seed-cache';

export interface SeederHost extends SeedCacheHost {
  readonly db: Db;
  timing: number;
  isTest(): boolean;
  loadScenario(name: string): void;
}

/** What the starting scenario did besides making data, so that `reseed` can undo it. */
interface Seeding {
  scenario: string | undefined;
  routes: Route[];
  timingBefore: number;
  timingAfter: number;
}

/** Holds a server's fixtures and scenarios, and loads them. */
export class Seeder<Host extends SeederHost> {
  declare private host: Host;
  declare private pipeline: Pipeline;
  /** Undefined while the server is starting. */
  declare lastSeeding: Seeding | undefined;
  /** What plug-ins add to the app's own starting data, for `reseed` to repeat. */
  supplements: (() => void)[] = [];
  private fixtures: DbData = {};
  private scenarios: Scenarios<Host> = {};
  /** Scenarios that returned a promise. `reuse` sees this change, and runs them for every test. */
  private asyncRuns = 0;

  constructor(host: Host, pipeline: Pipeline) {
    this.host = host;
    this.pipeline = pipeline;
  }

  get scenarioNames(): string[] {
    return Object.keys(this.scenarios).filter((name) => this.scenarioNamed(name));
  }

  register({ fixtures, scenarios, seeds }: Options<Host>): void {
    this.scenarios = { ...this.scenarios, ...scenarios, ...(seeds && { default: seeds }) };
    this.fixtures = { ...this.fixtures, ...fixtures };
  }

  /** Loads the data that a server with these options starts with. */
  seed(options: Options<Host>): void {
    const { host } = this;
    const { routes } = this.pipeline.router;
    const before = [...routes];
    const timingBefore = host.timing;

    const load = (): void => this.loadStartingData(options);
    if (options._seedCache) options._seedCache.seed(host, load);
    else load();

    this.lastSeeding = {
      scenario: host.currentScenario,
      routes: routes.filter((route, at) => route !== before[at] && !before.includes(route)),
      timingBefore,
      timingAfter: host.timing,
    };
  }

  /** Takes the name as it was defined, or as its file is called. */
  loadScenario(name: string): void {
    const key = [name, camelize(String(name))].find((each) => this.scenarioNamed(each));
    if (key === undefined) {
      const hint = didYouMean(name, this.scenarioNames);
      fail(
        'unknown-scenario',
        `There is no scenario ${shown(name)}.${hint} Add it to the scenarios.`,
      );
    }
    const result = this.scenarioNamed(key)!(this.host) as Partial<PromiseLike<unknown>> | undefined;
    if (typeof result?.then === 'function') this.asyncRuns++;
    // Last, because a scenario may load others.
    this.host.currentScenario = key;
  }

  /** Loads the named fixtures, or all of them. */
  loadFixtures(names: string[]): void {
    const keys = names.length
      ? names.map((name) => this.fixtureKey(name))
      : Object.keys(this.fixtures);
    this.host.db.loadData(Object.fromEntries(keys.map((key) => [key, this.fixtures[key]])));
  }

  private loadStartingData({
    scenario,
    seeds,
    scenarios,
    factories,
    fixtures,
  }: Options<Host>): void {
    const { host } = this;
    const hasDefault = (seeds ?? scenarios?.default) && this.scenarioNames.includes('default');
    // A suite that has factories makes its own data.
    const makesOwnData = host.isTest() && Object.keys(factories ?? {}).length > 0;

    if (scenario) host.loadScenario(scenario);
    else if (hasDefault && !host.isTest()) host.loadScenario('default');
    else if (fixtures && !makesOwnData) host.db.loadData(fixtures);
  }

  private scenarioNamed(name: string): Scenario<Host> | undefined {
    const entry = getOwn(this.scenarios, name);
    const scenario = typeof entry === 'function' ? entry : entry?.default;
    return typeof scenario === 'function' ? scenario : undefined;
  }

  private fixtureKey(name: string): string {
    const key = [camelize(name), name].find((each) => hasOwn(this.fixtures, each));
    if (key !== undefined) return key;
    const hint = didYouMean(name, Object.keys(this.fixtures));
    fail('unknown-fixture', `There is no fixture ${shown(name)}.${hint}`);
  }
}
