// Numbers that suit a field's name.

import type { Faker } from './random';

export type Range = [min: number, max: number];

export const USUAL_RANGE: Range = [1, 100];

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

export function rangeFor(field: string): Range | undefined {
  return RANGES.find(([pattern]) => pattern.test(field))?.[1];
}

/** A multiple of `step` within the range, which must hold one. */
export function numberIn(faker: Faker, [min, max]: Range, step: number): number {
  const [first, last] = [Math.ceil(min / step), Math.floor(max / step)];
  const steps = first + Math.floor(faker.number.float() * (last - first + 1));
  return Number((steps * step).toPrecision(15));
}
