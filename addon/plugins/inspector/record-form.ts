import type { Entry } from '../../db/entry';
import { getOwn } from '../../support/objects';
import { confirmButton, h, onEnter, type Child } from './dom';
import { fieldEditor, type FieldEditor } from './field-editor';
import { deleteRecord, updateRecord, type Source } from './records';
import { undoably } from './undo-delete';
import type { Context } from './view';

export interface RecordForm {
  element: HTMLElement;
  /** The record's model and id. */
  title: string;
  isChanged(): boolean;
}

interface FormOptions {
  source: Source;
  entry: Entry;
  columns: string[];
  links(column: string): Child;
  /** Called after a save or a delete. */
  done(): void;
}

export function recordForm({ attempt, deletions }: Context, options: FormOptions): RecordForm {
  const { source, entry, done } = options;
  const title = `${source.type?.name ?? source.name} ${entry.id}`;
  const fields = options.columns
    .filter((column) => column !== 'id')
    .map((column) => fieldEditor(column, getOwn(entry.row, column), options.links(column)));

  function change(verb: string, work: (current: Entry) => void): void {
    attempt(() => {
      // A restore replaces every entry.
      work(source.table.store.get(entry.id) ?? source.table.missing(entry.id));
      done();
      return `${verb} ${title}.`;
    });
  }

  /** An emptied foreign key means no link. */
  function changeIn({ name, read }: FieldEditor): [string, unknown] {
    const value = read();
    return [name, value === '' && source.type?.fields.get(name) ? null : value];
  }

  function save(): void {
    // Only what was edited, so that the app's own writes to other fields stay.
    const edited = fields.filter((field) => field.isChanged());
    change('Saved', (current) =>
      updateRecord(source, current, Object.fromEntries(edited.map(changeIn))),
    );
  }

  function onsubmit(event: Event): void {
    event.preventDefault();
    save();
  }

  const remove = (): void =>
    change('Deleted', (current) => {
      deletions.push(undoably(source.schema, title, () => deleteRecord(source, current)));
    });
  return {
    title,
    element: h(
      'form',
      { onsubmit, onkeydown: onEnter(save) },
      ...fields.map((field) => field.element),
      h(
        'div',
        { class: 'actions' },
        h('button', { class: 'primary' }, 'Save'),
        confirmButton('Delete', 'Really delete?', remove),
      ),
    ),
    isChanged: () => fields.some((field) => field.isChanged()),
  };
}
