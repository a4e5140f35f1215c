import { button, h, type Child } from './dom';
import { jsonTree } from './json-tree';
import { bodyText, clipped, isJsonText } from './text';
import type { Context } from './view';

/** More plain text than this makes the page stutter. Copy gives the whole. */
const SHOWN_LENGTH = 100_000;

/** A body under its title, with a button that copies it. JSON is a tree. */
export function bodyBlock({ tell }: Context, title: string, body: unknown): Child {
  const text = bodyText(body);
  if (!text) return undefined;
  const block = isJsonText(body) ? jsonTree(text) : h('pre', {}, clipped(text, SHOWN_LENGTH));
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      tell('Copied.');
    } catch {
      // Pages on plain http have no clipboard.
      block.textContent = text;
      getSelection()?.selectAllChildren(block);
      tell('The text is selected: press Ctrl+C or ⌘C.');
    }
  };
  const label = `Copy ${title.toLowerCase()}`;
  return h('div', {}, h('h3', {}, title, button('Copy', copy, { 'aria-label': label })), block);
}
