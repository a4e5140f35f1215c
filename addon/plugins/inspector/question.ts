import { button, h, ignoreHeldKey, isRepeatedClick } from './dom';

export interface Question {
  text: string;
  /** The label of the button that goes ahead. */
  yes: string;
  /** The label of the button that changes nothing. */
  no: string;
  onYes(): void;
}

/** Asks over the panel. The page stays usable, which it would not be under a modal dialog. */
export function askOver(panel: HTMLElement, { text, yes, no, onYes }: Question): void {
  const covered = [...panel.children];
  const { activeElement: focused } = panel.getRootNode() as ShadowRoot;

  function close(): void {
    cover.remove();
    for (const element of covered) element.removeAttribute('inert');
    (focused as HTMLElement | null)?.focus();
  }

  function answerNo(event: MouseEvent): void {
    if (!isRepeatedClick(event)) close();
  }

  function answerYes(event: MouseEvent): void {
    if (isRepeatedClick(event)) return;
    close();
    onYes();
  }

  function onkeydown(event: KeyboardEvent): void {
    ignoreHeldKey(event);
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    close();
  }

  const safeChoice = button(no, answerNo);
  const cover = h(
    'div',
    { class: 'cover', tabindex: -1, onkeydown },
    h(
      'div',
      { role: 'alertdialog', 'aria-labelledby': 'question' },
      h('p', { id: 'question' }, text),
      h('div', { class: 'controls' }, safeChoice, button(yes, answerYes, { class: 'asking' })),
    ),
  );
  for (const element of covered) element.setAttribute('inert', '');
  panel.append(cover);
  safeChoice.focus();
}
