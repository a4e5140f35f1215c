import { createServer, Model } from 'ember-cli-morgana';
import { faker } from 'ember-cli-morgana/faker';
import { setupMirage } from 'ember-cli-morgana/test-support';
import { setupTest } from 'ember-qunit';
import { module, test } from 'qunit';

let seedings = 0;
const dumps = new Set();

function crew(server) {
  seedings++;
  server.captain = server.create('sailor', { badge: faker.string.uuid() });
}

function makeServer(config) {
  const server = createServer({ ...config, models: { sailor: Model }, scenarios: { crew } });
  server.create('sailor', { badge: faker.string.uuid() });
  return server;
}

for (const name of ['first', 'second']) {
  module(`Unit | reuse | the ${name} module`, function (hooks) {
    setupTest(hooks);
    setupMirage(hooks, { makeServer, scenario: 'crew', reuse: true });

    test.each("starts with a copy of the scenario's data", [1, 2], function (assert) {
      const { captain, db } = this.server;
      dumps.add(JSON.stringify(db.dump()));
      assert.strictEqual(seedings, 1, 'one seeding serves every test');
      assert.strictEqual(dumps.size, 1, 'faker gives the same data, whichever test is first');
      assert.notStrictEqual(db.sailors[1].badge, captain.badge);

      captain.update({ badge: 'lost' });
      assert.strictEqual(db.sailors[0].badge, 'lost');
    });
  });
}
