import { parse, stringify } from '../../persistence/format';
import { fail } from '../../support/errors';
import { h, select, type Child } from './dom';
import { isIsoDate } from './iso-date';
import { valueText } from './text';

export interface FieldEditor {
  name: string;
  element: HTMLElement;
  isChanged(): boolean;
  /** Throws if what was typed is not of the chosen type. */
  read(): unknown;
}

const KINDS: [string, string][] = [
  ['text', 'Text'],
  ['json', 'JSON'],
  ['date', 'Date'],
];

/** Undefined for what cannot be typed back in, such as a File. */
function editable(value: unknown): [kind: string, text: string] | undefined {
  if (typeof value === 'string') return ['text', value];
  if (value instanceof Date) return ['date', valueText(value)];
  try {
    return ['json', stringify(value ?? null, () => fail('bad-value', 'It is not JSON.'))];
  } catch {
    return undefined;
  }
}

function valueOf(name: string, kind: string, text: string): unknown {
  if (kind === 'text') return text;
  if (kind === 'date') {
    if (isIsoDate(text.trim())) return new Date(text.trim());
    fail('bad-value', `${name} is not a date. Write it as 2030-01-31 or 2030-01-31T09:00:00Z.`);
  }
  try {
    return parse(text);
  } catch {
    return fail('bad-value', `${name} is not valid JSON. Correct it, or set its type to Text.`);
  }
}

export function fieldEditor(name: string, value: unknown, links: Child): FieldEditor {
  const [kind, text] = editable(value) ?? ['text', valueText(value)];
  const disabled = !editable(value);
  const input = h('textarea', { rows: 1, spellcheck: 'false', 'aria-label': name, disabled }, text);
  const kinds = select(`Type of ${name}`, KINDS, () => input.focus());
  kinds.value = kind;
  kinds.disabled = disabled;
  return {
    name,
    element: h('div', { class: 'field' }, h('span', { title: name }, name), input, kinds, links),
    // A textarea gives every line break as \n.
    isChanged: () => kinds.value !== kind || input.value !== text.replace(/\r\n?/g, '\n'),
    read: () => valueOf(name, kinds.value, input.value),
  };
}
