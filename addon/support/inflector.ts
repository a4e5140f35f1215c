import { inflections, pluralize, singularize } from 'inflected';
import { memoize } from './memoize';
import { cached } from './objects';

export interface Inflector {
  pluralize(word: string): string;
  singularize(word: string): string;
}

type Inflect = (word: string) => string;

const english = inflections() as unknown as Record<string, unknown[]>;

/** Remembers answers until a rule is added, which changes a list's head or the uncountables. */
function untilRulesChange(inflect: Inflect): Inflect {
  let plural: unknown, singular: unknown, uncountables: unknown, known: Inflect;
  return (word) => {
    if (
      plural !== (plural = english.plurals![0]) ||
      singular !== (singular = english.singulars![0]) ||
      uncountables !== (uncountables = english.uncountables)
    ) {
      known = memoize(inflect);
    }
    return known(word);
  };
}

const INFLECTED: Inflector = {
  pluralize: untilRulesChange(pluralize),
  singularize: untilRulesChange(singularize),
};

/** A server keeps each answer it got, even if the app changes its rules meanwhile. */
export function createInflector(rules = INFLECTED): Inflector {
  const plurals = new Map<string, string>();
  const singulars = new Map<string, string>();
  const toPlural: Inflect = (word) => rules.pluralize(word);
  const toSingular: Inflect = (word) => rules.singularize(word);
  return {
    pluralize: (word) => cached(plurals, word, toPlural),
    singularize: (word) => cached(singulars, word, toSingular),
  };
}
