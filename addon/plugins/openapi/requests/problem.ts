import type { Flaw } from '../schemas/validate';

/** One way in which a request or a response breaks the document. */
export interface Problem {
  /** "body", or where a parameter is. */
  in: string;
  /** The way to the field. It is empty for the body as a whole. */
  keys: string[];
  /** Completes a sentence about the field, such as "is required". */
  text: string;
}

export const problemsAt = (place: string, flaws: Flaw[], ...keys: string[]): Problem[] =>
  flaws.map((flaw) => ({ in: place, keys: [...keys, ...flaw.keys], text: flaw.text }));

/** Such as `tags[0].name`. */
export function fieldOf({ keys }: Problem): string {
  const steps = keys.map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`));
  return steps.join('').replace(/^\./, '');
}

/** Such as `The query parameter "limit" must be at least 1.` */
export function sentenceOf(problem: Problem): string {
  const field = fieldOf(problem);
  if (!field) return `The ${problem.in} ${problem.text}.`;
  const kind = { body: 'field', header: 'header' }[problem.in] ?? `${problem.in} parameter`;
  return `The ${kind} "${field}" ${problem.text}.`;
}
