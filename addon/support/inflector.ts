import { inflections, pluralize, singularize } from 'inflected';
import { memoize } from './memoize';
import { cached } from './objects';

export interface Inflector {
  pluralize(word: string): string;
  singularize(word: string): string;
}

type Inflect = (word: string) => string;

const english = inflections() as unknown as Record<string, unknown[]>;

/** Adding a rule changes one of these: the newest plural or singular rule, or the uncountables. */
const newestRules = () => ({
  plural: english.plurals![0],
  singular: english.singulars![0],
  uncountables: english.uncountables,
});

/** Remembers answers until the app adds a rule. */
function untilRulesChange(inflect: Inflect): Inflect {
  let rules = newestRules();
  let known = memoize(inflect);
  return (word) => {
    const now = newestRules();
    const { plural, singular, uncountables } = rules;
    if (now.plural !== plural || now.singular !== singular || now.uncountables !== uncountables) {
      rules = now;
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
