import { numberIn, rangeFor, USUAL_RANGE, type Range } from '../../../values/numbers';
import type { Faker } from '../../../values/random';
import type { Schema } from '../schemas/schema';

const ATTEMPTS = 12;

/** The part of the natural range that the bounds allow, or else a stretch next to a bound. */
function within([min, max]: Range, rules: Schema): Range {
  const lowest = Math.max(rules.minimum ?? -Infinity, rules.exclusiveMinimum ?? -Infinity);
  const highest = Math.min(rules.maximum ?? Infinity, rules.exclusiveMaximum ?? Infinity);
  if (lowest >= max) return [lowest, Math.min(highest, lowest + 100)];
  if (highest <= min) return [Math.max(lowest, highest - 100), highest];
  return [Math.max(min, lowest), Math.min(max, highest)];
}

/** Numbers that may fit the rules, the most natural first. The caller takes the first valid one. */
export function* numbersFor(
  field: string,
  type: string,
  rules: Schema,
  examples: () => unknown[],
  faker: Faker,
): Generator<unknown> {
  const natural = rangeFor(field);
  if (!natural) yield* examples();
  const [min, max] = within(natural ?? USUAL_RANGE, rules);
  const step = rules.multipleOf ?? (type === 'integer' ? 1 : 0.01);
  const [first, last] = [Math.ceil(min / step), Math.floor(max / step)];

  for (let attempt = 0; attempt < ATTEMPTS && first <= last; attempt++) {
    const value = numberIn(faker, [min, max], step);
    // Many validators divide in floating point, and so refuse some true multiples.
    if (!rules.multipleOf || Number.isInteger(value / step)) yield value;
  }
  yield* [first * step, (first + 1) * step, (min + max) / 2, 0];
}
