import type { Schema } from '../schemas/schema';
import type { Faker } from './random';

type Range = [min: number, max: number];

const USUAL_RANGE: Range = [1, 100];
const ATTEMPTS = 12;

/** By "owner.field" in snake case. */
const RANGES: [RegExp, Range][] = [
  [/[._]ids?$/, [1, 9999]],
  [/[._]age$/, [18, 80]],
  [/[._]year$/, [1990, 2025]],
  [/[._]month$/, [1, 12]],
  [/[._]day$/, [1, 28]],
  [/[._](rating|stars|priority)$/, [1, 5]],
  [/[._](quantity|qty)$/, [1, 10]],
  [/[._](price|amount|cost|total|balance|fee)$/, [5, 500]],
  [/[._]lat(itude)?$/, [-90, 90]],
  [/[._](lng|lon|longitude)$/, [-180, 180]],
  [/[._]port$/, [1024, 65535]],
  [/_at$|[._](timestamp|created|updated)$/, [1_735_689_600, 1_767_225_600]],
];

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
  const natural = RANGES.find(([pattern]) => pattern.test(field))?.[1];
  if (!natural) yield* examples();
  const [min, max] = within(natural ?? USUAL_RANGE, rules);
  const step = rules.multipleOf ?? (type === 'integer' ? 1 : 0.01);
  const [first, last] = [Math.ceil(min / step), Math.floor(max / step)];

  for (let attempt = 0; attempt < ATTEMPTS && first <= last; attempt++) {
    const steps = first + Math.floor(faker.number.float() * (last - first + 1));
    const value = Number((steps * step).toPrecision(15));
    // Many validators divide in floating point, and so refuse some true multiples.
    if (!rules.multipleOf || Number.isInteger(value / step)) yield value;
  }
  yield* [first * step, (first + 1) * step, (min + max) / 2, 0];
}
