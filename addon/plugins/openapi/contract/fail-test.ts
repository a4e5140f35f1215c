// Fails the running test from outside its own code, in whichever framework runs it.

interface Frameworks {
  QUnit?: { config: { current?: { pushFailure(message: string, stack?: string): void } } };
}

type SoftExpect = {
  soft?(value: unknown, message: string): { toBeUndefined(): void };
  getState(): { currentTestName?: string };
};

type JestMatchers = { state?: { currentTestName?: string; suppressedErrors?: Error[] } };

function failInQUnit(error: Error): boolean {
  const test = (globalThis as Frameworks).QUnit?.config.current;
  test?.pushFailure(error.message, error.stack);
  return test !== undefined;
}

/** Vitest keeps its `expect` under this symbol even when globals are off. */
function failInVitest(error: Error): boolean {
  const expect = Reflect.get(globalThis, Symbol.for('expect-global')) as SoftExpect | undefined;
  if (!expect?.soft) return false;
  try {
    expect.soft(error.name, error.message).toBeUndefined();
    return true;
  } catch {
    // No test is running.
    return false;
  }
}

/** Jest reports these errors when the test ends. */
function failInJest(error: Error): boolean {
  const matchers = Reflect.get(globalThis, Symbol.for('$$jest-matchers-object')) as
    JestMatchers | undefined;
  const errors = matchers?.state?.currentTestName ? matchers.state.suppressedErrors : undefined;
  errors?.push(error);
  return errors !== undefined;
}

/** Mocha fails the running test for an error that goes uncaught before the test has ended. */
function failInMocha(error: Error): boolean {
  if (typeof Reflect.get(globalThis, 'it') !== 'function') return false;
  queueMicrotask(() => {
    throw error;
  });
  return true;
}

/** node:test blames an unhandled rejection on the test in which the promise was made. */
function pendingRejection(): (error: Error) => void {
  let fail: (error: Error) => void;
  void new Promise((_resolve, reject) => {
    fail = reject;
  });
  return fail!;
}

/** Call this as a request is sent. Outside tests, the function that it returns only logs. */
export function prepareFailure({ isTest }: { isTest: boolean }): (error: Error) => void {
  const lastResort = isTest ? pendingRejection() : (error: Error) => console.error(error.message);
  return (error) => {
    const isReported = [failInQUnit, failInVitest, failInJest, failInMocha].some((fail) =>
      fail(error),
    );
    if (!isReported) lastResort(error);
  };
}
