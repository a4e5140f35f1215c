import { button, h } from './dom';
import { clipped, counted } from './text';

/** A line of indented JSON. One that opens an object or an array holds the lines within. */
interface Line {
  text: string;
  members?: Line[];
  closing?: string;
}

/** A branch starts open until about this many lines show. */
const LINES_AT_FIRST = 300;
const MEMBERS_AT_ONCE = 100;
const LONGEST_LINE = 10_000;

/** Works on the text, since parsing would round large numbers and reorder keys. */
function nest(indentedJson: string): Line[] {
  const root: Line = { text: '', members: [] };
  const open = [root];
  for (const text of indentedJson.split('\n')) {
    if (/^ *[}\]]/.test(text)) {
      open.pop()!.closing = text;
      continue;
    }
    const line: Line = text.endsWith('{') || text.endsWith('[') ? { text, members: [] } : { text };
    open.at(-1)!.members!.push(line);
    if (line.members) open.push(line);
  }
  return root.members!;
}

function coloured(text: string): (Node | string)[] {
  const [, indent = '', key = '', value = ''] =
    /^( *)("[^"\\]*(?:\\.[^"\\]*)*": )?([^]*)$/.exec(clipped(text, LONGEST_LINE)) ?? [];
  const isLiteral = /^[\w-]/.test(value);
  return [
    indent,
    h('span', { class: 'key' }, key),
    h('span', { class: isLiteral && 'literal' }, value),
  ];
}

/** Builds the members from `start` on, with a button for those that are too many. */
function members(lines: Line[], start: number, budget: { lines: number }): HTMLElement[] {
  const end = start + MEMBERS_AT_ONCE;
  const shown = lines.slice(start, end);
  budget.lines -= shown.length;
  const elements = shown.map((line) =>
    line.members ? branch(line, budget) : h('div', {}, ...coloured(line.text)),
  );
  if (end >= lines.length) return elements;

  const showMore = (): void => {
    const tree = more.closest('pre');
    more.replaceWith(...members(lines, end, { lines: LINES_AT_FIRST }));
    tree?.focus({ preventScroll: true });
  };
  const label = `Show more (${(lines.length - end).toLocaleString('en')} left)`;
  const more = h('div', { class: 'more' }, button(label, showMore, { class: 'link' }));
  return [...elements, more];
}

/** A branch's members are built when it is first open. */
function branch(line: Line, budget: { lines: number }): HTMLElement {
  const { text, members: lines = [], closing = '' } = line;
  const size = counted(lines.length, text.endsWith('[') ? 'item' : 'key');
  const summary = h('summary', { 'data-folded': ` ${size} ${closing.trim()}` }, ...coloured(text));
  summary.style.setProperty('--indent', `${text.search(/\S/)}ch`);
  const fill = (from: { lines: number }): void => {
    if (element.children.length > 1) return;
    element.append(...members(lines, 0, from), h('div', {}, closing));
  };
  const element = h('details', { ontoggle: () => fill({ lines: LINES_AT_FIRST }) }, summary);
  if (budget.lines > 0) {
    fill(budget);
    element.open = true;
  }
  return element;
}

/** Indented JSON whose objects and arrays fold. */
export function jsonTree(indentedJson: string): HTMLElement {
  const lines = members(nest(indentedJson), 0, { lines: LINES_AT_FIRST });
  return h('pre', { class: 'tree', tabindex: -1 }, ...lines);
}
