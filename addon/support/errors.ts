import type { ErrorCode } from './error-codes';

export type { ErrorCode };

/** Every error the engine throws. `code` is stable; the message is for people. */
export class MorganaError extends Error {
  declare code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(`Morgana: ${message}`, options);
    this.name = 'MorganaError';
    this.code = code;
  }
}

export function fail(code: ErrorCode, message: string): never {
  throw new MorganaError(code, message);
}

const LONGEST_VALUE = 200;
const MOST_LISTED = 10;

function spell(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'string' && (typeof value !== 'object' || !value)) return String(value);
  return Array.isArray(value) ? `[${value.map(spellItem).join(',')}]` : spellItem(value);
}

function spellItem(value: unknown): string {
  // A model or a collection says best for itself what it is.
  const ownName = typeof value === 'object' && value && 'modelName' in value && String(value);
  if (ownName && /^(model|collection):/.test(ownName)) return ownName;
  try {
    return JSON.stringify(value) ?? String(value);
  } catch {
    return 'an object that cannot be shown';
  }
}

/** A value for a message, much as code spells it, so that "2" and 2 differ. */
export function shown(value: unknown): string {
  const text = spell(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

/**
 * How many letters must be added, removed, replaced or swapped with their neighbour. It gives up
 * with Infinity once that is sure to be over `most`.
 */
export function editDistance(from: string, to: string, most = Infinity): number {
  if (Math.abs(from.length - to.length) > most) return Infinity;
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= from.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replaced = above[j - 1]! + (from[i - 1] === to[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const swapped = isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(Math.min(row[j - 1]! + 1, above[j]! + 1, replaced, swapped));
    }
    if (row.every((distance) => distance > most)) return Infinity;
    rows.push(row);
  }
  return rows[from.length]![to.length]!;
}

/** The known name that `name` is most likely a slip for: at most a third of it differs. */
function closest(name: string, known: string[]): string | undefined {
  // A name can come from a request, so its length must not decide the cost.
  const wanted = name.slice(0, LONGEST_VALUE).toLowerCase();
  let best: string | undefined;
  let shortest = Infinity;
  for (const candidate of known) {
    const allowed = Math.max(1, Math.max(wanted.length, candidate.length) / 3);
    const most = Math.min(allowed, shortest - 1);
    const distance = editDistance(wanted, candidate.toLowerCase(), most);
    if (distance > most) continue;
    best = candidate;
    shortest = distance;
  }
  return best;
}

/** A sentence to append to a message, with its leading space: a close name, or else the known ones. */
export function didYouMean(name: unknown, known: Iterable<string>): string {
  const names = [...new Set(known)];
  const best = closest(String(name), names);
  if (best !== undefined) return ` Did you mean "${best}"?`;
  if (names.length === 0) return '';
  const listed = names.slice(0, MOST_LISTED).map((each) => `"${each}"`);
  const rest = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return ` The known ones are ${listed.join(', ')}${rest}.`;
}
