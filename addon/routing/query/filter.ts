import { listed, refuse, type Parameter } from './parameters';
import { ID_TYPE, toText, type FieldType } from './values';

const COMPARISONS = new Map<string, (order: number) => boolean>([
  ['lt', (order) => order < 0],
  ['lte', (order) => order <= 0],
  ['gt', (order) => order > 0],
  ['gte', (order) => order >= 0],
]);

export function containsText(value: unknown, text: string): boolean {
  return value != null && toText(value).toLowerCase().includes(text.toLowerCase());
}

/** The test that a filter parameter puts to a field's value. A list passes if any item does. */
export function filterFor(parameter: Parameter, type: FieldType): (value: unknown) => boolean {
  const { keys, values } = parameter;
  const operator = keys[1] ?? 'eq';
  const read = (text: string) => {
    const wanted = type.read(text);
    if (Number.isNaN(wanted)) refuse(parameter, `should be ${type.name}, not "${text}".`);
    return wanted;
  };

  if (operator === 'contains') {
    return (value) =>
      values.every((text) =>
        Array.isArray(value) ? value.map(toText).includes(text) : containsText(value, text),
      );
  }

  const isWithin = COMPARISONS.get(operator);
  if (isWithin) {
    const bounds = values.map(read);
    return (value) =>
      [value ?? []]
        .flat()
        .some((item) => bounds.every((bound) => isWithin(type.compare(type.read(item), bound))));
  }

  if (!/^(eq|ne|in)$/.test(operator)) {
    refuse(parameter, 'has an unknown operator. Use eq, ne, lt, lte, gt, gte, in or contains.');
  }
  // Ember Data asks for several records with filter[id]=1,2.
  const texts = operator === 'in' || type === ID_TYPE ? listed(values) : values;
  const wanted = new Set(texts.map((text) => (text === 'null' ? text : read(text))));
  const matches = (item: unknown) => wanted.has(item == null ? 'null' : type.read(item));
  const hasMatch = (value: unknown) => [value].flat().some(matches);
  return operator === 'ne' ? (value) => !hasMatch(value) : hasMatch;
}
