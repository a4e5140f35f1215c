// Schemas spell one idea in many ways: createdAt, created_at, CREATED_AT.

import type { Inflector } from '../../support/inflector';
import { memoize } from '../../support/memoize';
import { underscore } from '../../support/strings';

/** A name in lower case, without what parts its words. */
export const plain = memoize((name) => name.replace(/[^a-z\d]/gi, '').toLowerCase());

export function wordsOf(name: string): string[] {
  return underscore(name).split('_').filter(Boolean);
}

/** The same text for every spelling of a noun, in the singular or the plural. */
export function nounOf(inflector: Inflector, name: string): string {
  return plain(inflector.singularize(underscore(name)));
}

/** The description by which a derived schema tells clients, and us, how `contains` compares. */
export const IGNORES_CASE = 'Ignores case.';
