import { globalQUnit } from './qunit';

/** What `setupMirage` needs from a test framework. */
export interface RunningTest {
  /** With the names of the modules around it. */
  name: string;
  fail(error: Error): void;
  /** Calls `callback` when the test's own function is over, before any `afterEach` hook. */
  afterBody(callback: () => void): void;
  /** Throws a failure that the framework could not be told of any sooner. */
  finish(): void;
}

type Body = (this: unknown, ...args: unknown[]) => unknown;

interface QUnitTest {
  testName: string;
  module: { name: string };
  callback: Body;
  pauses?: { size: number };
  pushFailure(message: string, stack?: string): void;
}

interface MochaTest {
  fullTitle(): string;
  fn: Body;
  /** Whether `fn` takes a `done` callback. */
  async?: number;
  state?: string;
}

function fromQUnit(test: QUnitTest): RunningTest {
  return {
    name: `${test.module.name} > ${test.testName}`,
    fail: (error) => test.pushFailure(error.message, ((error.cause ?? error) as Error).stack),
    afterBody(callback) {
      const body = test.callback;
      test.callback = function (...args) {
        let result: unknown;
        try {
          return (result = body.apply(this, args));
        } finally {
          // After `assert.async()` the test outlives its function.
          if (!test.pauses?.size) Promise.resolve(result).then(callback, callback);
        }
      };
    },
    finish() {},
  };
}

// A Mocha test fails only by throwing, and a hook that throws ends the whole suite.
function fromMocha(test: MochaTest | undefined): RunningTest {
  const failures: Error[] = [];
  const callbacks: (() => void)[] = [];
  const endBody = (): Error | undefined => {
    callbacks.forEach((callback) => callback());
    return failures.splice(0)[0];
  };
  const raise = (failure: Error | undefined): void => {
    if (failure) throw failure;
  };

  if (test) {
    const body = test.fn;
    test.fn = function (done) {
      if (test.async) return body.call(this, (own: unknown) => (done as Body)(endBody() ?? own));
      return new Promise((resolve) => resolve(body.call(this))).finally(() => raise(endBody()));
    };
  }
  return {
    name: test?.fullTitle() ?? '',
    fail: (error) => failures.push(error),
    afterBody: (callback) => callbacks.push(callback),
    finish: () => raise(test?.state === 'failed' ? undefined : failures[0]),
  };
}

/** The test that a `beforeEach` hook with this `context` runs for. */
export function runningTest(context: object): RunningTest {
  const { currentTest } = context as { currentTest?: MochaTest };
  const isMocha = typeof currentTest?.fullTitle === 'function';
  const current = !isMocha && globalQUnit()?.config.current;
  return current ? fromQUnit(current as QUnitTest) : fromMocha(isMocha ? currentTest : undefined);
}
