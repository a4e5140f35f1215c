import { getOwn } from '../../support/objects';
import { listed, refuse, type Parameter } from './parameters';
import { toText, type FieldType } from './values';

const RANGES: Record<string, (order: number) => boolean> = {
  lt: (order) => order < 0,
  lte: (order) => order <= 0,
  gt: (order) => order > 0,
  gte: (order) => order >= 0,
};

export function containsText(value: unknown, text: string): boolean {
  return value != null && toText(value).toLowerCase().includes(text.toLowerCase());
}

/** The test that a filter parameter puts to a field's value. A list passes if any item does. */
export function filterFor(
  parameter: Parameter,
  type: FieldType,
  isId: boolean,
): (value: unknown) => boolean {
  const operator = parameter.keys[1] ?? 'eq';
  const read = (text: string) => {
    const wanted = type.read(text);
    if (Number.isNaN(wanted)) refuse(parameter, `should be ${type.name}, not "${text}".`);
    return wanted;
  };
  const items = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

  if (operator === 'contains') {
    return (value) =>
      parameter.values.every((text) =>
        Array.isArray(value)
          ? value.some((item) => toText(item) === text)
          : containsText(value, text),
      );
  }

  const inRange = getOwn(RANGES, operator);
  if (inRange) {
    const bounds = parameter.values.map(read);
    return (value) =>
      items(value).some(
        (item) =>
          item != null && bounds.every((bound) => inRange(type.compare(type.read(item), bound))),
      );
  }

  if (!['eq', 'ne', 'in'].includes(operator)) {
    refuse(parameter, 'has an unknown operator. Use eq, ne, lt, lte, gt, gte, in or contains.');
  }
  // Ember Data asks for several records with filter[id]=1,2.
  const texts = operator === 'in' || isId ? listed(parameter.values) : parameter.values;
  const wanted = new Set(texts.map((text) => (text === 'null' ? text : read(text))));
  const matches = (item: unknown) => wanted.has(item == null ? 'null' : type.read(item));
  return (value) => items(value).some(matches) !== (operator === 'ne');
}
