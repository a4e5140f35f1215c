import type { Entry, Row } from '../../db/entry';
import { getOwn } from '../../support/objects';
import { button, h, type Child } from './dom';
import type { Column } from './grid';
import { linksIn, type Source } from './records';
import { clipped, valueText } from './text';

export type Follow = (table: string, id: string) => void;

const LINKS_IN_A_CELL = 5;
const LINKS_IN_A_FORM = 100;

/** The id, then every attribute that any row has, then the foreign keys. */
export function columnNames({ type }: Source, entries: Entry[]): string[] {
  const names = new Set(['id']);
  for (const { row } of entries) for (const name of Object.keys(row)) names.add(name);
  const keys = type?.foreignKeys ?? [];
  return [...[...names].filter((name) => !keys.includes(name)), ...keys];
}

/** Widths come from the first and last rows, so that they hold still while scrolling. */
export function sizedColumns(source: Source, names: string[], entries: Entry[]): Column[] {
  const sample = [...entries.slice(0, 30), ...entries.slice(-3)];
  return names.map((title) => {
    const lengths = sample.map(({ row }) => cellText(source, row, title).length);
    // The title leaves room for the arrow of a sorted column.
    const characters = Math.min(32, Math.max(3, title.length + 1, ...lengths));
    return { title, width: `calc(${characters}ch + 22px)` };
  });
}

function cellText(source: Source, row: Row, column: string): string {
  return h(
    'div',
    {},
    cell(source, row, column, () => {}),
  ).textContent;
}

/** In a cell the links are short, and for the pointer; the keyboard reaches them in the form. */
export function linkList(
  source: Source,
  row: Row,
  column: string,
  follow: Follow,
  { inCell } = { inCell: false },
): HTMLElement | undefined {
  const found = linksIn(source, row, column, inCell ? LINKS_IN_A_CELL : LINKS_IN_A_FORM);
  if (!found) return undefined;
  const isShort = inCell && !source.type?.fields.get(column)?.isPolymorphic;
  const links = found.links.flatMap(({ id, name, table }) => {
    const text = isShort ? id : name;
    if (!table) return [h('s', { title: `There is no ${name}` }, text), ' '];
    const go = (event?: Event): void => {
      event?.stopPropagation();
      follow(table, id);
    };
    const label = { 'aria-label': `Go to ${name}`, title: `Go to ${name}` };
    return [button(text, go, { class: 'link', tabindex: inCell ? -1 : 0, ...label }), ' '];
  });
  const more = found.total - found.links.length;
  return h('span', { class: 'links' }, ...links, more > 0 && `+${more}`);
}

function classFor(value: unknown): string | undefined {
  if (value === null) return 'quiet';
  return typeof value === 'string' ? undefined : 'literal';
}

export function cell(source: Source, row: Row, column: string, follow: Follow): Child {
  const value = getOwn(row, column);
  if (value === undefined) return undefined;
  return (
    linkList(source, row, column, follow, { inCell: true }) ??
    h('span', { class: classFor(value) }, clipped(valueText(value), 100))
  );
}
