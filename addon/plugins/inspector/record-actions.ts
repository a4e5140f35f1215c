import { button, h, select, setText } from './dom';
import { addRecord, recordName, traitsOf, type Source } from './records';
import type { Context } from './view';

export interface RecordActions {
  element: HTMLElement;
  refresh(source: Source): void;
}

interface ActionOptions {
  /** Runs `next` once the open record may be left. */
  leave(next: () => void): void;
  onAdded(id: string): void;
  onUndone(): void;
}

/** The bar under a table: adding a record, and undoing a delete. */
export function recordActions(context: Context, options: ActionOptions): RecordActions {
  const { server, deletions, attempt } = context;
  let source: Source | undefined;

  const addNow = (): void =>
    attempt(() => {
      const id = addRecord(server, source!, trait.value ? [trait.value] : []);
      options.onAdded(id);
      return `Added ${recordName(source!)} ${id}.`;
    });
  const undoLast = (): void =>
    attempt(() => {
      const { title, undo } = deletions.at(-1)!;
      undo();
      deletions.pop();
      options.onUndone();
      return `Brought back ${title}.`;
    });

  const add = button('', () => options.leave(addNow));
  const trait = select('Trait', [], () => {});
  const undo = button('Undo delete', undoLast, { class: 'last' });

  function showTraits(names: string[]): void {
    const choices = names.map((name) => h('option', { value: name }, name));
    trait.replaceChildren(h('option', { value: '' }, 'No trait'), ...choices);
    trait.hidden = names.length === 0;
  }

  return {
    element: h('div', { class: 'toolbar under' }, add, trait, undo),
    refresh(shown) {
      if (shown.name !== source?.name) showTraits(traitsOf(server, shown));
      source = shown;
      setText(add, `Add ${recordName(shown)}`);
      undo.hidden = deletions.length === 0;
      undo.title = `Bring back ${deletions.at(-1)?.title ?? ''}`;
    },
  };
}
