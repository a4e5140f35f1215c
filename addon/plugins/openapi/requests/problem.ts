import { HttpError, type Problem } from '../../../http/error';
import type { Flaw } from '../schemas/validate';

export type { Problem };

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

/** `text` completes a sentence about a field of the body. */
export function refuseField(status: number, field: string, text: string): HttpError {
  const problem = { in: 'body', keys: [field], text };
  return new HttpError(status, sentenceOf(problem), { problems: [problem] });
}
