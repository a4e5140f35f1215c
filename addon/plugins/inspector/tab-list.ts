import { button, h } from './dom';

export interface TabList<Name> {
  element: HTMLElement;
  /** Marks `current` as selected, and hides the tabs that are not `offered`. */
  show(current: Name, offered: Name[]): void;
  focus(): void;
}

export function tabList<Name extends string>(
  names: Name[],
  choose: (name: Name) => void,
): TabList<Name> {
  const tabs = new Map(
    names.map((name) => {
      const attributes = { role: 'tab', id: `tab-${name}`, 'aria-controls': 'view' };
      return [name, button(name, () => choose(name), attributes)];
    }),
  );
  let selected = names[0]!;
  let visible = names;

  function onkeydown(event: KeyboardEvent): void {
    const at = visible.indexOf(selected);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    choose(visible.at(to % visible.length)!);
    focus();
  }

  function focus(): void {
    tabs.get(selected)!.focus();
  }

  function show(current: Name, offered: Name[]): void {
    selected = current;
    visible = offered;
    for (const [name, tab] of tabs) {
      tab.setAttribute('aria-selected', String(name === current));
      tab.tabIndex = name === current ? 0 : -1;
      tab.hidden = !offered.includes(name);
    }
  }

  return { element: h('div', { role: 'tablist', onkeydown }, ...tabs.values()), show, focus };
}
