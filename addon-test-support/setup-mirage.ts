import type { TestContext } from '@ember/test-helpers';
import { settled } from '@ember/test-helpers';
import type { StartOptions } from 'ember-cli-morgana/ember/start-mirage';
import { startServer } from 'ember-cli-morgana/ember/start-mirage';
import { seedFaker } from 'ember-cli-morgana/faker-seed';
import type { Server } from 'ember-cli-morgana/server/server';
import { fail } from 'ember-cli-morgana/support/errors';
import type { Server as PublicServer } from 'ember-cli-morgana/types/server';
import { extendQUnit } from './qunit';
import { reuseFor } from './reuse';
import type { RunningTest } from './running-test';
import { runningTest } from './running-test';
import { enforceStrict } from './strict';

export interface TestHooks {
  beforeEach(callback: () => void): void;
  afterEach(callback: () => Promise<void>): void;
}

/** Any other key is a server option, added to what the app's config function is given. */
export interface SetupMirageOptions extends StartOptions {
  /** The scenario that each test starts with. */
  scenario?: string;
  /** Runs the scenario once, and gives each test a copy of the data that it made. */
  reuse?: boolean;
}

/** The type of `this` in a test that uses `setupMirage`. */
export interface MirageTestContext extends TestContext {
  server: PublicServer;
}

type Context = Partial<TestContext> & { server?: Server };

function start(
  context: Context,
  test: RunningTest,
  { reuse, ...options }: SetupMirageOptions,
): Server {
  if (!context.owner) {
    fail(
      'no-owner',
      'setupMirage needs the app of the test. Call setupTest, setupRenderingTest or ' +
        'setupApplicationTest before it.',
    );
  }
  const query = new URLSearchParams(location.search);
  const seedFakerFor = (name: string): void =>
    seedFaker(`${query.get('mirageSeed') ?? ''}\n${name}`);
  // Data that tests share must not depend on which of them runs first.
  const scenario = options.scenario ?? '';
  seedFakerFor(reuse ? scenario : test.name);
  const afterSeeding = (): void => seedFakerFor(`${scenario}\nseeded`);
  const _seedCache = reuse ? reuseFor(options, afterSeeding) : undefined;
  const server = startServer(context.owner, { ...options, _seedCache }, test.fail);
  if (reuse) seedFakerFor(test.name);
  if ((query.get('mirageLogging') ?? 'false') !== 'false') server.logging = true;
  return server;
}

/**
 * Gives each test its own server, as `this.server` and the global `server`, and shuts it down
 * afterwards. Under Mocha, `hooks` may be left out.
 */
export default function setupMirage(
  hooks: TestHooks = globalThis as unknown as TestHooks,
  options?: SetupMirageOptions,
): void {
  if (typeof hooks?.beforeEach !== 'function') {
    fail('no-hooks', 'setupMirage needs the hooks of the test module: call setupMirage(hooks).');
  }
  extendQUnit();
  let tearDown: (() => Promise<void>) | undefined;

  // Neither hook may declare a parameter: Mocha would take it for a `done` callback.
  hooks.beforeEach(function (this: Context) {
    const test = runningTest(this);
    const server = (this.server = start(this, test, options ?? {}));
    const stopEnforcing = enforceStrict(server, test);
    const releaseGates = (): void => server._pipeline.releaseGates();
    // Ember Data keeps `settled()` waiting for a held request, and other hooks may run before ours.
    test.afterBody(releaseGates);

    tearDown = async () => {
      try {
        releaseGates();
        await settled();
      } finally {
        stopEnforcing();
        // The test may have put a server of its own in our place.
        if (this.server !== server) this.server?.shutdown();
        server.shutdown();
        delete this.server;
      }
      test.finish();
    };
  });

  hooks.afterEach(async () => {
    const pending = tearDown;
    tearDown = undefined;
    await pending?.();
  });
}

export { setupMirage };

// A test that makes its own server can use the assertions without calling setupMirage.
extendQUnit();
