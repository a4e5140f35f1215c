import { fail } from './errors';

/** Throws `message` unless `condition` holds. With a message alone, it always throws. */
export function assert(condition: unknown, message?: string): void {
  if (message === undefined && typeof condition === 'string') fail('assertion', condition);
  if (!condition) fail('assertion', message ?? 'An assertion failed.');
}
