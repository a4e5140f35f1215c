import { click, fillIn, render } from '@ember/test-helpers';
import { hbs } from 'ember-cli-htmlbars';
import { setupMirage } from 'ember-cli-morgana/test-support';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('Integration | add-form', function (hooks) {
  setupRenderingTest(hooks);
  setupMirage(hooks);

  test('keeps the text when the network fails, and saves it next time', async function (assert) {
    this.build = (name) => this.owner.lookup('service:store').createRecord('band', { name });
    this.server.fail('POST', '/bands', { network: true, times: 1 });
    await render(hbs`<AddForm @label="Name" @button="Add" @build={{this.build}} />`);

    await fillIn('input', 'Tin Herons');
    await click('button');
    assert.dom('.problem').hasText('That was not saved. Try again.');

    await click('button');
    assert.dom('.problem').doesNotExist();
    assert.strictEqual(this.server.schema.bands.first().name, 'Tin Herons');
  });
});
