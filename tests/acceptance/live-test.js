import { click, findAll, settled, visit, waitFor } from '@ember/test-helpers';
import { setupMirage } from 'ember-cli-morgana/test-support';
import { setupApplicationTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('Acceptance | live updates', function (hooks) {
  setupApplicationTest(hooks);
  setupMirage(hooks);

  hooks.beforeEach(async function () {
    this.song = this.server.create('song', 'unrated', { title: 'Low Tide' });
    this.channel = this.server.channelFor('/bands/:id/live');
    await visit(`/bands/${this.song.bandId}`);
  });

  test("shows a change to one of the band's songs without a request", async function (assert) {
    this.server.create('song').update({ title: 'By another band' });
    this.song.update({ title: 'High Tide' });
    await settled();

    assert.dom('.song .title').hasText('High Tide');
    assert.strictEqual(this.channel.frames.length, 1);
    assert.strictEqual(this.server.requests.length, 1);
  });

  test('asks the crowd, and shows its rating', async function (assert) {
    await click('.ask-crowd');

    assert.strictEqual((await this.channel.nextFrame()).data, 'rate');
    assert.strictEqual(findAll('.stars [aria-pressed=true]').length, this.song.reload().rating);
  });

  test('comes back after an outage, and hangs up on leaving', async function (assert) {
    this.channel.refuseNext();
    this.channel.drop();
    await settled();
    assert.dom('.live .status').hasText('Offline');

    await waitFor('[data-live]', { timeout: 10_000 });
    await click('.back');
    const states = this.channel.connections.map(({ state }) => state);
    assert.deepEqual(states, ['dropped', 'refused', 'closed']);
  });
});
