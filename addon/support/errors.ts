/** Every error the engine throws. `code` is stable; the message is for people. */
export class MorganaError extends Error {
  declare code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(`Morgana: ${message}`, options);
    this.name = 'MorganaError';
    this.code = code;
  }
}

export function fail(code: string, message: string): never {
  throw new MorganaError(code, message);
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length]!;
}

/** The known name that is spelled most like `name`. */
export function nearest(name: unknown, known: Iterable<string>): string | undefined {
  // A name can come from a request, so its length must not decide the cost.
  const wanted = String(name).slice(0, 200).toLowerCase();
  let best: string | undefined;
  let shortest = Infinity;
  for (const candidate of known) {
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance < shortest) [best, shortest] = [candidate, distance];
  }
  return best;
}

/** A sentence to append to a message, with its leading space; empty when nothing is known. */
export function didYouMean(name: unknown, known: Iterable<string>): string {
  const best = nearest(name, known);
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}
