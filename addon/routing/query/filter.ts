import { listed, refuse, type Parameter } from './parameters';
import { comparer, toText, type FieldType } from './values';

export function containsText(value: unknown, text: string): boolean {
  return value != null && toText(value).toLowerCase().includes(text.toLowerCase());
}

/** The test that a filter parameter puts to a field's value. A list passes if any item does. */
export function filterFor(
  parameter: Parameter,
  type: FieldType,
  isId: boolean,
): (value: unknown) => boolean {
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

  if (/^[lg]te?$/.test(operator)) {
    const bounds = values.map(read);
    const compare = comparer(isId);
    const isWithin = (order: number): boolean =>
      order === 0 ? operator.endsWith('e') : operator[0] === 'l' ? order < 0 : order > 0;
    return (value) =>
      [value ?? []]
        .flat()
        .some((item) => bounds.every((bound) => isWithin(compare(type.read(item), bound))));
  }

  if (!/^(eq|ne|in)$/.test(operator)) {
    refuse(parameter, 'has an unknown operator. Use eq, ne, lt, lte, gt, gte, in or contains.');
  }
  // Ember Data asks for several records with filter[id]=1,2.
  const texts = operator === 'in' || isId ? listed(values) : values;
  const wanted = new Set(texts.map((text) => (text === 'null' ? text : read(text))));
  const matches = (item: unknown) => wanted.has(item == null ? 'null' : type.read(item));
  return (value) => [value].flat().some(matches) !== (operator === 'ne');
}
