import { visit } from 'jsonc-parser';
import { positionIn } from '../../../addon/support/decode-text';

const MOST_REPORTED = 5;

/** What JSON.parse loses of a valid text without a word, each with its place and its remedy. */
export function lossesIn(text: string, name: string): string[] {
  const keys: Set<string>[] = [];
  const losses: string[] = [];
  const report = (offset: number, what: string): void => {
    if (losses.length < MOST_REPORTED) losses.push(`${name}, ${positionIn(text, offset)}: ${what}`);
  };

  visit(text, {
    onObjectBegin: () => {
      keys.push(new Set());
    },
    onObjectEnd: () => {
      keys.pop();
    },
    onObjectProperty(key, offset) {
      const seen = keys.at(-1)!;
      if (seen.has(key)) report(offset, `this "${key}" replaces an earlier one. Remove one.`);
      seen.add(key);
    },
    onLiteralValue(value, offset, length) {
      if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return;
      const written = text.slice(offset, offset + length);
      const isExact = /^-?\d+$/.test(written) ? written === String(value) : Number.isFinite(value);
      if (!isExact) report(offset, `${written} is too large to stay exact. Put it in quotes.`);
    },
  });
  return losses;
}

export function warnOfLosses(text: string, name: string): void {
  for (const loss of lossesIn(text, name)) console.warn(`Morgana: ${loss}`);
}
