import { setupMirage } from 'ember-cli-morgana/test-support';
import { setupTest } from 'ember-qunit';
import { module, test } from 'qunit';

const schemas = new Set();

for (const name of ['first', 'second']) {
  module(`Unit | reuse | the ${name} module`, function (hooks) {
    setupTest(hooks);
    setupMirage(hooks, { scenario: 'outage', reuse: true });

    test.each("starts with the scenario's data and routes", [1, 2], async function (assert) {
      schemas.add(this.server.schema);
      assert.strictEqual(schemas.size, 1, 'one seeding serves every test');

      assert.strictEqual((await fetch('/api/bands')).status, 503);
      const { data } = await (await fetch('/api/bands')).json();
      assert.notStrictEqual(data.length, 0);
      this.server.schema.bands.all().destroy();
    });
  });
}
