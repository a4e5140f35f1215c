// These follow Mirage's spelling rules, so that names and payload keys come out the same.

import { memoize } from './memoize';

/** A missing name is left as it is, for the caller to report as unknown. */
const spelling = (respell: (word: string) => string): typeof respell =>
  memoize((word) => (/^[a-z]+$/.test(word) ? word : respell(word)));

export const underscore = spelling((word) =>
  word
    .replace(/([A-Z\d]+)([A-Z][a-z])/g, '$1_$2')
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/-/g, '_')
    .toLowerCase(),
);

export const dasherize = spelling((word) => underscore(word).replace(/_/g, '-'));

export const camelize = spelling((word) =>
  underscore(word)
    .replace(/_([a-z\d]?)/g, (_, letter: string) => letter.toUpperCase())
    .replace(/(^|\/)[A-Z]/g, (start) => start.toLowerCase()),
);

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** What stands before the first `mark`, and what follows it if there is one. */
export function splitAt(text: string, mark: string): [before: string, after?: string] {
  const at = text.indexOf(mark);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + mark.length)];
}
