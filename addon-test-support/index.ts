import type { RequestExpectation, RequestPattern } from './assertions';

export { default, default as setupMirage } from './setup-mirage';
export type { MirageTestContext, SetupMirageOptions, TestHooks } from './setup-mirage';
export type { RequestExpectation, RequestPattern };

declare global {
  interface Assert {
    /** Passes if the test's server got such a request: at least once, or exactly `times` times. */
    requested(method: string, path: string, message?: string): void;
    requested(method: string, path: string, expected: RequestExpectation, message?: string): void;
    /** Passes if the test's server got no such request. */
    notRequested(method: string, path: string, message?: string): void;
    notRequested(method: string, path: string, pattern: RequestPattern, message?: string): void;
  }
}
