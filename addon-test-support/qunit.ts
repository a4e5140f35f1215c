import type { Server } from 'ember-cli-morgana/server/server';
import { fail } from 'ember-cli-morgana/support/errors';
import type { RequestExpectation, Verdict } from './assertions';
import { notRequested, requested } from './assertions';

interface QUnitGlobal {
  assert: object;
  config: { current?: unknown; urlConfig: { id?: string; label?: string; tooltip?: string }[] };
}

interface QUnitAssert {
  test: { testEnvironment: { server?: Server } };
  pushResult(verdict: Verdict): void;
}

const globals = globalThis as { QUnit?: unknown; server?: Server };

/** QUnit is not imported, so that a Mocha app does not need it. */
export function globalQUnit(): QUnitGlobal | undefined {
  return globals.QUnit as QUnitGlobal | undefined;
}

function assertion(check: typeof requested) {
  return function (
    this: QUnitAssert,
    method: string,
    path: string,
    options?: RequestExpectation | string,
    message = typeof options === 'string' ? options : undefined,
  ): void {
    const server = [this.test.testEnvironment.server, globals.server].find((s) => s?._pipeline);
    if (!server) fail('no-server', 'This test has no server to ask. Call setupMirage(hooks).');
    const verdict = check(server, method, path, typeof options === 'string' ? {} : (options ?? {}));
    if (message) verdict.message = verdict.result ? message : `${message}\n${verdict.message}`;
    this.pushResult(verdict);
  };
}

/** Adds the logging checkbox and the request assertions, if QUnit is there and lacks them. */
export function extendQUnit(): void {
  const qunit = globalQUnit();
  if (!qunit) return;

  const { urlConfig } = qunit.config;
  if (!urlConfig.some(({ id }) => id === 'mirageLogging')) {
    urlConfig.push({
      id: 'mirageLogging',
      label: 'Mirage logging',
      tooltip: 'Log each mocked request to the console.',
    });
  }

  // An app may have assertions of its own by these names.
  const assert = qunit.assert as Record<string, unknown>;
  assert['requested'] ??= assertion(requested);
  assert['notRequested'] ??= assertion(notRequested);
}
