/** Runs the app's code, and gives `onError` what that throws or rejects with. */
export function attempt(work: () => unknown, onError: (error: unknown) => void): void {
  try {
    const result = work() as Partial<PromiseLike<unknown>> | undefined;
    if (typeof result?.then === 'function') result.then(undefined, onError);
  } catch (error) {
    onError(error);
  }
}
