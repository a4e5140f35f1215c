import { verdictsOf } from 'dummy/tests/helpers/verdicts';
import { setupMirage } from 'ember-cli-morgana/test-support';
import { setupTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('Unit | request assertions', function (hooks) {
  setupTest(hooks);
  setupMirage(hooks);

  hooks.beforeEach(async function () {
    this.server.post('/notes', () => ({}));
    const body = JSON.stringify({ note: { title: 'Low Tide', tags: ['a', 'b'], stars: 4 } });
    await fetch('/api/notes?page[size]=5', { method: 'POST', body });
  });

  test('match part of a request', function (assert) {
    assert.requested('POST', '/notes');
    assert.requested('POST', '/notes', { body: { note: { title: 'Low Tide' } }, times: 1 });
    assert.requested('POST', '/notes', { body: { note: { title: /^Low/, stars: (n) => n > 3 } } });
    assert.requested('POST', '/notes', { query: { page: { size: 5 } } });
    assert.notRequested('POST', '/notes', { body: { note: { tags: ['a'] } } });
    assert.notRequested('DELETE', '/notes/:id');
  });

  test('read forms', async function (assert) {
    await fetch('/api/notes', { method: 'POST', body: new URLSearchParams('note[stars]=2') });
    assert.requested('POST', '/notes', { body: { note: { stars: 2 } }, times: 1 });
  });

  test('a failure shows the nearest request and what arrived', async function (assert) {
    const [differs, count, unwanted] = await verdictsOf(assert, () => {
      assert.requested('POST', '/notes', { body: { note: { title: 'High Tide' } } });
      assert.requested('POST', '/notes', { times: 2 });
      assert.notRequested('POST', '/notes', 'nothing is saved');
    });
    assert.deepEqual([differs.result, count.result, unwanted.result], [false, false, false]);
    assert.deepEqual(differs.actual, { body: { note: { title: 'Low Tide' } } });
    assert.strictEqual(
      differs.message,
      'Expected at least 1 matching POST /notes, but found 0. The nearest differs at ' +
        'body.note.title.\nThe server got:\n  POST /api/notes?page[size]=5 (201)',
    );
    assert.deepEqual([count.actual, count.expected], [{ times: 1 }, { times: 2 }]);
    assert.true(unwanted.message.startsWith('nothing is saved\n'));
  });

  test('refuse options that would check nothing', function (assert) {
    assert.throws(() => assert.requested('POST', '/notes', { bdy: {} }), /Did you mean "body"/);
    assert.throws(() => assert.requested('POST', '/notes', { times: -1 }), /whole number/);
    assert.throws(() => assert.notRequested('PSOT', '/notes'), /not an HTTP method/);
  });
});
