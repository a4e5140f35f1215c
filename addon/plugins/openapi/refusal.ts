import { sentenceOf, type Problem } from './requests/problem';

/** Thrown for a request that gets an error as its answer. */
export class Refusal extends Error {
  declare status: number;
  /** The fields at fault, if any are. */
  declare problems: Problem[];
  headers: Record<string, string> = {};

  constructor(status: number, message: string, problems: Problem[] = []) {
    super(message);
    this.status = status;
    this.problems = problems;
  }
}

/** `text` completes a sentence about a field of the body. */
export function refuseField(status: number, field: string, text: string): Refusal {
  const problem = { in: 'body', keys: [field], text };
  return new Refusal(status, sentenceOf(problem), [problem]);
}
