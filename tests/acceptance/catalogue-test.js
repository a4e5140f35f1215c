import { click, currentURL, fillIn, findAll, settled, visit, waitFor } from '@ember/test-helpers';
import { setupMirage } from 'ember-cli-morgana/test-support';
import { setupApplicationTest } from 'ember-qunit';
import { module, test } from 'qunit';

const texts = (selector) => findAll(selector).map((element) => element.textContent.trim());

async function add(text) {
  await fillIn('.add input', text);
  await click('.add button');
}

module('Acceptance | catalogue', function (hooks) {
  setupApplicationTest(hooks);
  setupMirage(hooks);

  test('lists, filters and searches the bands', async function (assert) {
    this.server.create('band', { name: 'Tin Herons', genre: 'Jazz' });
    this.server.create('band', 'acclaimed', { name: 'Paper Apiary', genre: 'Jazz' });
    this.server.create('band', { name: 'Tin Laundry', genre: 'Folk' });

    await visit('/');
    assert.deepEqual(texts('.band h2'), ['Paper Apiary', 'Tin Herons', 'Tin Laundry']);
    assert.dom('.band .score').hasText('★ 5.0');

    await click('[data-genre=Jazz]');
    await fillIn('[type=search]', 'tin');
    assert.deepEqual(texts('.band h2'), ['Tin Herons']);
    assert.requested('GET', '/bands', { query: { search: 'tin', filter: { genre: 'Jazz' } } });
  });

  test('adds a band and a song', async function (assert) {
    await visit('/');
    await add('Tin Herons');
    assert.strictEqual(currentURL(), '/bands/1');
    assert.requested('POST', '/bands', {
      body: { data: { attributes: { name: 'Tin Herons' } } },
      times: 1,
    });

    await add('Low Tide');
    assert.deepEqual(texts('.song .title'), ['Low Tide']);
    assert.strictEqual(this.server.schema.songs.first().band.name, 'Tin Herons');
  });

  test("shows the server's objection to a band", async function (assert) {
    this.server.create('band', { name: 'Tin Herons' });
    await visit('/');
    await add('Tin Herons');
    assert.dom('.problem').hasText('Tin Herons is already in the catalogue.');
    assert.strictEqual(this.server.db.bands.length, 1);
  });

  test('rates a song, and undoes a rating that is not saved', async function (assert) {
    const song = this.server.create('song', 'unrated');
    await visit(`/bands/${song.bandId}`);
    await click('[aria-label="4 of 5"]');
    assert.strictEqual(song.reload().rating, 4);

    this.server.fail('PATCH', '/songs/:id');
    await click('[aria-label="1 of 5"]');
    assert.dom('.problem').includesText('was not saved');
    assert.dom('.stars [aria-pressed=true]').exists({ count: 4 });
  });

  test('deletes a song, then the band with the rest', async function (assert) {
    const band = this.server.create('band', { songCount: 3 });
    const before = this.server.snapshot();
    await visit(`/bands/${band.id}`);
    await click('.delete-song');
    assert.dom('.song').exists({ count: 2 });
    assert.notRequested('DELETE', '/bands/:id');

    await click('.delete-band');
    assert.dom('.empty').hasText('No bands here yet.');
    assert.strictEqual(this.server.db.songs.length, 0);

    this.server.restore(before);
    assert.strictEqual(this.server.db.songs.length, 3);
  });

  test('shows a loading state while the list is held', async function (assert) {
    this.server.create('band');
    const gate = this.server.hold('GET', '/bands');

    visit('/');
    await gate.arrived;
    await waitFor('.loading', { timeout: 10_000 });
    assert.dom('.band').doesNotExist();

    gate.release();
    await settled();
    assert.dom('.band').exists({ count: 1 });
  });

  test('a one-off answer gives way to the real list', async function (assert) {
    this.server.create('band', { genre: 'Folk' });
    this.server.once('GET', '/bands', () => ({ data: [] }));
    await visit('/');
    assert.dom('.empty').exists();
    await click('[data-genre=Folk]');
    assert.dom('.band').exists({ count: 1 });
  });
});

module('Acceptance | outage scenario', function (hooks) {
  setupApplicationTest(hooks);
  setupMirage(hooks, { scenario: 'outage' });

  test('offers to try again', async function (assert) {
    await visit('/');
    assert.dom('.error').includesText('Service Unavailable');
    await click('.error button');
    assert.dom('.band').exists({ count: 10 });
    assert.requested('GET', '/bands', { times: 2 });
  });
});
