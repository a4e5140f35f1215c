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

/**
 * Mocha and node:test fail a test for an uncaught error. node:test blames the test that began the
 * work, so the throw is arranged now, while the test's own code is running.
 */
function arrangeUncaught(): (error: Error) => void {
  let raise: (error: Error) => void;
  const raised = new Promise<Error>((resolve) => {
    raise = resolve;
  });
  void raised.then((error) =>
    queueMicrotask(() => {
      throw error;
    }),
  );
  return raise!;
}

/** Call this as a request is sent. Outside tests, the function that it returns only logs. */
export function prepareFailure({ isTest }: { isTest: boolean }): (error: Error) => void {
  const lastResort = isTest ? arrangeUncaught() : (error: Error) => console.error(error.message);
  return (error) => {
    const isReported = failInQUnit(error) || failInVitest(error) || failInJest(error);
    if (!isReported) lastResort(error);
  };
}
