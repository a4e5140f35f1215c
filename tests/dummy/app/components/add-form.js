import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';

/** Saves the record that `@build` makes from the text typed, and shows the server's objection. */
export default class AddForm extends Component {
  @tracked isSaving = false;
  @tracked problem;

  submit = async (event) => {
    event.preventDefault();
    const form = event.target;
    const record = this.args.build(form.elements.text.value);
    this.isSaving = true;
    this.problem = undefined;
    try {
      await record.save();
      form.reset();
      this.args.onAdded?.(record);
    } catch {
      this.problem = record.errors.messages[0] ?? 'That was not saved. Try again.';
      record.unloadRecord();
    } finally {
      this.isSaving = false;
    }
  };
}
