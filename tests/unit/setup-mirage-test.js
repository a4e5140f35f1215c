import { settled } from '@ember/test-helpers';
import { verdictsOf } from 'dummy/tests/helpers/verdicts';
import { faker } from 'ember-cli-morgana/faker';
import { setupMirage } from 'ember-cli-morgana/test-support';
import { setupTest } from 'ember-qunit';
import 'mocha/mocha.js';
import QUnit, { module, test } from 'qunit';

module('Unit | setupMirage', function (hooks) {
  hooks.afterEach(function (assert) {
    assert.deepEqual([this.server, window.server], [undefined, undefined], 'the server is gone');
  });
  setupTest(hooks);
  setupMirage(hooks);
  // Runs before setupMirage's own hook, and so would hang on a forgotten gate.
  hooks.afterEach(() => settled());

  test.each('each test gets an empty server', [1, 2], function (assert) {
    assert.strictEqual(window.server, this.server);
    assert.strictEqual(this.server.create('band').id, '1');
  });

  test('adds one logging checkbox', function (assert) {
    assert.strictEqual(QUnit.config.urlConfig.filter(({ id }) => id === 'mirageLogging').length, 1);
  });

  test('an unhandled request and a throwing handler fail a strict test', async function (assert) {
    this.server.get('/broken', () => {
      throw new Error('no tape');
    });
    const verdicts = await verdictsOf(assert, async () => {
      await fetch('/api/bnads').catch(() => {});
      await fetch('/api/broken');
    });
    assert.deepEqual(
      verdicts.map(({ result }) => result),
      [false, false],
    );
    assert.true(verdicts[0].message.includes('GET /api/bnads'));
    assert.true(verdicts[1].message.includes('GET /api/broken failed: no tape'));
  });

  test('neither fails a test that is not strict', async function (assert) {
    this.server.strict = false;
    this.server.get('/broken', () => Promise.reject(new Error('no tape')));
    await assert.rejects(fetch('/api/bnads'));
    assert.strictEqual((await fetch('/api/broken')).status, 500);
  });

  test('settled() waits until a response has been read', async function (assert) {
    for (const timing of [0, 0, 0, 1, 30]) {
      this.server.get('/ping', () => ({ timing }), { timing });
      let body;
      fetch('/api/ping').then(async (response) => (body = await response.json()));
      await settled();
      assert.deepEqual(body, { timing });
    }
  });

  test('settled() does not wait for a held request', async function (assert) {
    const gate = this.server.hold('GET', '/bands');
    fetch('/api/bands');
    await settled();
    assert.strictEqual((await gate.arrived).status, undefined);
  });

  test('a forgotten gate does not hang teardown', async function (assert) {
    const gate = this.server.hold('GET', '/bands');
    this.owner.lookup('service:store').findAll('band');
    assert.strictEqual((await gate.arrived).method, 'GET');
  });
});

module('Unit | setupMirage under Mocha', function (hooks) {
  setupTest(hooks);

  /** Runs `tests` (title to function) in a real Mocha, and gives each one's state. */
  async function runMocha(owner, tests, search = location.search) {
    const { Suite, Test, Context, Runner } = window.Mocha;
    const suite = new Suite('mocha', new Context(), true).timeout(0);
    suite.beforeEach(function () {
      this.owner = owner;
    });
    setupMirage(suite);
    for (const [title, body] of Object.entries(tests)) suite.addTest(new Test(title, body));

    const { href } = location;
    history.replaceState(null, '', location.pathname + search);
    const runner = new Runner(suite);
    await new Promise((resolve) => runner.run(resolve));
    runner.dispose();
    history.replaceState(null, '', href);
    return suite.tests.map(({ state }) => state);
  }

  test('a strict fault fails only its own test', async function (assert) {
    const states = await runMocha(this.owner, {
      promise: () => fetch('/api/nope').catch(() => {}),
      callback: (done) => void fetch('/api/nope').catch(() => done()),
      good() {
        this.server.create('band');
      },
    });
    assert.deepEqual(states, ['failed', 'failed', 'passed']);
  });

  test("faker follows the test's name and ?mirageSeed, not the order", async function (assert) {
    const draw = async (titles, search) => {
      const drawn = {};
      const tests = titles.map((title) => [title, () => (drawn[title] = faker.string.uuid())]);
      await runMocha(this.owner, Object.fromEntries(tests), search);
      return drawn;
    };
    const first = await draw(['a', 'b'], '');
    assert.notStrictEqual(first.a, first.b);
    assert.deepEqual(await draw(['b', 'a'], ''), first);
    assert.notStrictEqual((await draw(['a'], '?mirageSeed=7')).a, first.a);
  });

  test('?mirageLogging turns logging on', async function (assert) {
    let logging;
    const tests = {
      logs() {
        logging = this.server.logging;
      },
    };
    await runMocha(this.owner, tests, '?mirageLogging');
    assert.true(logging);
  });
});
