import EmberModel, { attr, belongsTo } from '@ember-data/model';
import JSONSerializer from '@ember-data/serializer/json';
import * as root from 'ember-cli-mirage';
import * as emberData from 'ember-cli-mirage/ember-data';
import { setupMirage } from 'ember-cli-mirage/test-support';
import { setupTest } from 'ember-qunit';
import { module, test } from 'qunit';

const { getDsModels, getDsSerializers, modelFor } = emberData;

module('Integration | ember-cli-mirage/ember-data', function (hooks) {
  setupTest(hooks);

  module('with a server', function (hooks) {
    hooks.beforeEach(function () {
      class OilLamp extends EmberModel {
        @attr name;
        @belongsTo('oil-lamp', { async: false, inverse: null }) spare;
      }
      class OilLampSerializer extends JSONSerializer {
        primaryKey = 'serial';
        attrs = { name: 'Label' };
      }
      this.owner.register('model:oil-lamp', OilLamp);
      this.owner.register('model:plain', class {});
      this.owner.register('serializer:oil-lamp', OilLampSerializer);
    });
    setupMirage(hooks);

    test("a handler can read the app's models and serializers", async function (assert) {
      this.server.namespace = '';
      this.server.get('/lamp-facts', () => {
        const { primaryKey, attrs } = new (getDsSerializers().oilLamp)();
        const links = [...new getDsModels()['oil-lamp'].relationships.values()].flat();
        return { primaryKey, attrs, links: links.map(({ name }) => name) };
      });
      assert.deepEqual(await (await fetch('/lamp-facts')).json(), {
        primaryKey: 'serial',
        attrs: { name: 'Label' },
        links: ['spare'],
      });
      assert.deepEqual(Object.keys(getDsModels()), ['band', 'oil-lamp', 'song']);
    });

    test('modelFor gives a model to extend, with its relationships', function (assert) {
      const models = { oilLamp: modelFor('oil-lamp').extend({ isLit: () => true }) };
      const server = root.createServer({ environment: 'test', models });
      const lamp = server.create('oil-lamp', { spare: server.create('oil-lamp') });
      server.shutdown();
      assert.deepEqual([lamp.isLit(), lamp.spareId], [true, '1']);
      assert.throws(() => modelFor('oil-lump'), /Did you mean "oil-lamp"/);
    });
  });

  test("without a server it finds the app's own files, and no earlier test's", function (assert) {
    assert.deepEqual(Object.keys(getDsModels()), ['band', 'song']);
  });

  test("it also has the root's two functions", function (assert) {
    assert.strictEqual(emberData.discoverEmberDataModels, root.discoverEmberDataModels);
    assert.strictEqual(emberData.applyEmberDataSerializers, root.applyEmberDataSerializers);
  });
});
