import { h, type Child } from './dom';

/** One line of the Server tab. */
export function setting(title: string, hint: string, ...controls: Child[]): HTMLElement {
  const about = h('div', {}, h('h3', {}, title), h('p', { class: 'quiet' }, hint));
  return h('div', { class: 'setting' }, about, h('div', { class: 'controls' }, ...controls));
}
