import { button, confirmButton, h } from './dom';
import { resetData } from './seeding';
import type { Context, View } from './view';

/** The Reset button, here and in the Server tab. */
export function resetButton({ host, deletions, attempt }: Context, done?: () => void): HTMLElement {
  return confirmButton('Reset', 'Really reset?', () =>
    attempt(() => {
      resetData(host);
      deletions.length = 0;
      done?.();
      return 'The data is back to its seeds.';
    }),
  );
}

/** Shows while stored data hides seeds that were edited. `leave` moves the focus out of it. */
export function seedsNotice(context: Context, leave: () => void): View {
  const { host, attempt } = context;
  const keep = (): void =>
    attempt(() => {
      host.persister?.adoptSeeds();
      leave();
      return 'The stored data stays. Reset in the Server tab gives the seeds.';
    });
  const element = h(
    'div',
    { class: 'notice', role: 'alert', hidden: true },
    h('p', {}, 'The seeds have changed, but stored data takes their place.'),
    h('div', { class: 'controls' }, button('Keep my data', keep), resetButton(context, leave)),
  );
  return {
    element,
    refresh() {
      element.hidden = !host.persister?.hidesSeeds();
    },
  };
}
