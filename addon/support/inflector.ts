import { pluralize, singularize } from 'inflected';
import { cached } from './objects';

export interface Inflector {
  pluralize(word: string): string;
  singularize(word: string): string;
}

/** Remembers answers for one server only, since an app may change its rules between servers. */
export function createInflector(rules: Inflector = { pluralize, singularize }): Inflector {
  const plurals = new Map<string, string>();
  const singulars = new Map<string, string>();
  const toPlural = (word: string): string => rules.pluralize(word);
  const toSingular = (word: string): string => rules.singularize(word);
  return {
    pluralize: (word) => cached(plurals, word, toPlural),
    singularize: (word) => cached(singulars, word, toSingular),
  };
}
