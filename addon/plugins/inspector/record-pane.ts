import type { Entry, Row } from '../../db/entry';
import { detailPane, hasFocus } from './dom';
import type { Opening } from './grid';
import { recordForm, type RecordForm } from './record-form';
import type { Source } from './records';
import { columnNames, linkList, type Follow } from './table-layout';
import type { Context } from './view';

interface Opened {
  source: Source;
  row: Row;
  form: RecordForm;
  element: HTMLElement;
}

interface PaneOptions {
  /** The list that the pane stands beside. */
  list: HTMLElement;
  follow: Follow;
  onOpened(): void;
  /** The focus was in the pane, and needs a new place. */
  onClosed(): void;
}

/** The open record of the Data tab. */
export class RecordPane {
  declare private context: Context;
  declare private options: PaneOptions;
  private opened: Opened | undefined;

  constructor(context: Context, options: PaneOptions) {
    this.context = context;
    this.options = options;
  }

  get id(): string | undefined {
    return this.opened?.row.id;
  }

  /** Runs `next`, after asking if the open record has edits that are not saved. */
  leave(next: () => void): void {
    const form = this.opened?.form;
    if (!form?.isChanged()) return next();
    const text = `Your edits to ${form.title} are not saved.`;
    this.context.ask({ text, yes: 'Discard edits', no: 'Keep editing', onYes: next });
  }

  open(source: Source, entry: Entry, how: Opening): void {
    const { list, follow, onOpened } = this.options;
    const { id, row } = entry;
    const form = recordForm(this.context, {
      source,
      entry,
      columns: columnNames(source, [...source.table.store.entries.values()]),
      links: (column) => linkList(source, row, column, follow),
      done: () => {
        const saved = source.table.store.get(id);
        if (saved) this.open(source, saved, { takeFocus: true });
        else this.close();
      },
    });
    const element = detailPane(form.title, () => this.leave(() => this.close()), form.element);
    this.drop();
    this.opened = { source, row, form, element };
    addEventListener('beforeunload', this.guardPage);
    list.after(element);
    this.enter(how);
    onOpened();
  }

  /** Where the pane has taken the list's place, it always takes the focus. */
  enter({ takeFocus }: Opening): void {
    if (takeFocus || !this.options.list.offsetWidth) this.opened?.element.focus();
  }

  /** Removes the pane without asking. */
  drop(): void {
    removeEventListener('beforeunload', this.guardPage);
    this.opened?.element.remove();
    this.opened = undefined;
  }

  /** Follows the app's writes to the record, but never takes away what is being typed. */
  refresh(): void {
    if (!this.opened || this.opened.form.isChanged()) return;
    const { source, row, form, element } = this.opened;
    const entry = source.table.store.get(row.id);
    if (!entry) return hasFocus(element) ? this.close() : this.drop();
    if (entry.row !== row && !hasFocus(form.element)) {
      this.open(source, entry, { takeFocus: hasFocus(element) });
    }
  }

  private close(): void {
    this.drop();
    this.options.onClosed();
  }

  /** Has the browser ask before a reload takes the edits. */
  private guardPage = (event: Event): void => {
    const { isRunning } = this.context.host;
    if (isRunning && this.opened?.form.isChanged()) event.preventDefault();
  };
}
