export type Child = Node | string | false | null | undefined;

type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

export const present = (children: Child[]): (Node | string)[] =>
  children.filter((child): child is Node | string => !!child);

/** Builds an element. Strings become text nodes: nothing in the inspector is parsed as markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value as never);
    else if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  element.append(...present(children));
  return element;
}

/** Like `replaceChildren`, but what stays is not detached, and so keeps focus and clicks. */
export function syncChildren(parent: Element, children: Element[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  children.forEach((child, at) => {
    if (parent.children[at] !== child) parent.insertBefore(child, parent.children[at] ?? null);
  });
}

/** Leaves equal text alone, so that a selection in it survives a refresh. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function hasFocus(element: Element): boolean {
  return element.matches(':focus-within');
}

/** The second half of a double click is no answer to a question that the first half raised. */
export const isRepeatedClick = (event: MouseEvent): boolean => event.detail > 1;

/** Nor is Enter, if it is still held down. */
export function ignoreHeldKey(event: KeyboardEvent): void {
  if (event.repeat && event.key === 'Enter') event.preventDefault();
}

/** A key listener for a textarea in which Enter submits, and Shift+Enter breaks the line. */
export function onEnter(submit: () => void): (event: KeyboardEvent) => void {
  return (event) => {
    const isTyping = event.target instanceof HTMLTextAreaElement && !event.isComposing;
    if (!isTyping || event.key !== 'Enter' || event.shiftKey) return;
    event.preventDefault();
    submit();
  };
}

export function button(
  label: string,
  onclick: (event: MouseEvent) => void,
  more: Attributes = {},
): HTMLElement {
  return h('button', { type: 'button', onclick, ...more }, label);
}

/** A button for what loses data: the first press only asks. */
export function confirmButton(label: string, question: string, action: () => void): HTMLElement {
  const show = (state: 'asking' | 'resting'): void => {
    const isAsking = state === 'asking';
    element.textContent = isAsking ? question : label;
    element.classList.toggle('asking', isAsking);
  };
  const press = (event: MouseEvent): void => {
    if (!element.classList.contains('asking')) return show('asking');
    if (isRepeatedClick(event)) return;
    show('resting');
    action();
  };
  const element = button(label, press, {
    class: 'danger confirm',
    // The styles keep room for the question. A button that shrank as it lost focus would move its
    // neighbours between the press and the release of the next click.
    'data-question': question,
    onblur: () => show('resting'),
    onkeydown: ignoreHeldKey,
  });
  return element;
}

export function select(
  label: string,
  choices: [value: string, text: string][],
  onchange: (value: string) => void,
): HTMLSelectElement {
  const element = h(
    'select',
    { 'aria-label': label, onchange: () => onchange(element.value) },
    ...choices.map(([value, text]) => h('option', { value }, text)),
  );
  return element;
}

export function searchBox(label: string, oninput: () => void): HTMLInputElement {
  return h('input', { type: 'search', 'aria-label': label, placeholder: label, oninput });
}

export function addStyles(root: ShadowRoot, css: string): void {
  if (!root.adoptedStyleSheets) return root.append(h('style', {}, css));
  // Unlike a style element, this is allowed under any Content Security Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** Has the browser save `text` as a file. */
export function download(name: string, extension: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  h('a', { href, download: `${name.replace(/[^\w-]+/g, '-')}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The pane beside a list. It takes the list's place where there is no room for both. */
export function detailPane(title: string, close: () => void, ...content: Child[]): HTMLElement {
  const onkeydown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.isComposing) return;
    event.stopPropagation();
    close();
  };
  return h(
    'section',
    { class: 'detail', tabindex: -1, 'aria-label': 'Details', onkeydown },
    h(
      'header',
      {},
      h('h2', {}, title),
      button('×', close, { class: 'icon', 'aria-label': 'Close details' }),
    ),
    h('div', { class: 'content' }, ...content),
  );
}
