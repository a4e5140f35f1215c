import JSONAPIAdapter from '@ember-data/adapter/json-api';
import { InvalidError } from '@ember-data/adapter/error';
import RESTAdapter from '@ember-data/adapter/rest';
import EmberModel, { attr, belongsTo } from '@ember-data/model';
import EmberJSONAPISerializer from '@ember-data/serializer/json-api';
import EmberRESTSerializer from '@ember-data/serializer/rest';
import { useLegacyStore } from '@warp-drive/legacy';
import { withDefaults } from '@warp-drive/legacy/model/migration-support';
import * as activeModel from 'dummy/tests/active-model-adapter';
import {
  ActiveModelSerializer,
  applyEmberDataSerializers,
  createServer,
  discoverEmberDataModels,
  EmberDataSerializer,
  hasMany,
  JSONAPISerializer,
  Model,
  Response,
  RestSerializer,
} from 'ember-cli-morgana';
import { setupTest } from 'ember-qunit';
import { module, test } from 'qunit';

const pointerErrors = {
  errors: [{ detail: 'is taken', source: { pointer: '/data/attributes/name' } }],
};
const sideloading = (Serializer) => ({
  application: Serializer,
  band: Serializer.extend({ include: ['songs'] }),
});

// Ember Data 5 removed the helper with which this adapter reads a 422, so apps supply that step.
class ActiveModelAdapter extends activeModel.ActiveModelAdapter {
  handleResponse(status, headers, payload, request) {
    if (status !== 422) return super.handleResponse(status, headers, payload, request);
    const errors = Object.entries(payload.errors).flatMap(([key, details]) => {
      const pointer = key === 'base' ? '/data' : `/data/attributes/${key}`;
      return details.map((detail) => ({ detail, source: { pointer } }));
    });
    return new InvalidError(errors);
  }
}

const FAMILIES = {
  'JSON:API': [
    JSONAPIAdapter,
    EmberJSONAPISerializer,
    { application: JSONAPISerializer },
    pointerErrors,
  ],
  REST: [RESTAdapter, EmberRESTSerializer, sideloading(RestSerializer), pointerErrors],
  ActiveModel: [
    ActiveModelAdapter,
    activeModel.ActiveModelSerializer,
    sideloading(ActiveModelSerializer),
    { errors: { name: ['is taken'] } },
  ],
};

function setupStore(hooks) {
  setupTest(hooks);
  hooks.beforeEach(function () {
    this.store = this.owner.lookup('service:store');
    this.boot = (serializers) =>
      (this.server = createServer({
        environment: 'test',
        models: discoverEmberDataModels(this.store),
        serializers,
        routes() {
          this.resource('bands');
          this.resource('songs');
        },
      }));
  });
  hooks.afterEach(function () {
    this.server?.shutdown();
  });
}

for (const [family, [Adapter, Serializer, serializers, errors]] of Object.entries(FAMILIES)) {
  module(`Integration | Ember Data | ${family}`, function (hooks) {
    setupStore(hooks);
    hooks.beforeEach(function () {
      this.boot(serializers);
      this.owner.register('adapter:application', Adapter);
      this.owner.register('serializer:application', Serializer);
    });

    test('creates, updates and deletes', async function (assert) {
      const band = await this.store.createRecord('band', { name: 'Tin Herons' }).save();
      const song = await this.store.createRecord('song', { title: 'Low Tide', band }).save();
      assert.strictEqual(this.server.schema.songs.find(song.id).band.name, 'Tin Herons');

      song.rating = 4;
      await song.save();
      assert.propContains(this.server.db.songs[0], { rating: 4, bandId: band.id });

      await song.destroyRecord();
      assert.strictEqual(this.server.db.songs.length, 0);
    });

    test('reads with includes', async function (assert) {
      const stored = this.server.create('band', { name: 'Tin Herons' });
      for (const title of ['A', 'B']) stored.createSong({ title });
      const [band] = await this.store.query('band', { include: 'songs' });
      assert.deepEqual(
        [band.name, ...band.songs.map((song) => song.title)],
        ['Tin Herons', 'A', 'B'],
      );
    });

    test('reads a 422', async function (assert) {
      this.server.post('/bands', () => new Response(422, {}, errors));
      const band = this.store.createRecord('band');
      await assert.rejects(band.save());
      assert.strictEqual(band.errors.errorsFor('name')[0].message, 'is taken');
    });

    test.each("reads server.fail's default body", [404, 422, 500], async function (assert, status) {
      this.server.fail('POST', '/bands', { status });
      const error = await this.store
        .createRecord('band')
        .save()
        .catch((error) => error);
      const { errors: sent } = JSON.parse(this.server.requests[0].responseBody);
      assert.strictEqual(error.errors[0].detail, sent.base?.[0] ?? sent[0].detail);
      assert.strictEqual(error.code === 'InvalidError', status === 422);
    });
  });
}

module('Integration | Ember Data | discovery', function (hooks) {
  setupStore(hooks);

  test('finds models, nested names too, and skips other classes', function (assert) {
    class LineItem extends EmberModel {
      @attr price;
      @belongsTo('song', { async: false, inverse: null }) track;
    }
    this.owner.register('model:shop/line-item', LineItem);
    this.owner.register('model:plain', class {});
    assert.deepEqual(Object.keys(discoverEmberDataModels(this.store)), [
      'band',
      'shop/line-item',
      'song',
    ]);
    assert.strictEqual(
      this.boot().schema.associationsFor('shop/line-item').track.modelName,
      'song',
    );
  });

  test('finds schema-only WarpDrive resources, but not object schemas', function (assert) {
    const band = {
      kind: 'belongsTo',
      name: 'band',
      type: 'band',
      options: { async: false, inverse: null },
    };
    const schemas = [
      withDefaults({ type: 'gig', fields: [band] }),
      { type: 'address', identity: null, fields: [] },
    ];
    this.owner.register('service:warp-store', useLegacyStore({ linksMode: false, schemas }));
    this.store = this.owner.lookup('service:warp-store');
    assert.deepEqual(Object.keys(discoverEmberDataModels(this.store)), ['band', 'song', 'gig']);
    assert.strictEqual(this.boot().schema.associationsFor('gig').band.modelName, 'band');
  });

  test("the folder's models replace discovered ones, and add to them", function (assert) {
    this.owner.register('model:line-item', class extends EmberModel {});
    // Keyed as the files of mirage/models are.
    const own = { lineItem: Model.extend({ offers: hasMany() }), offer: Model };
    const models = { ...discoverEmberDataModels(this.store), ...own };
    this.server = createServer({ environment: 'test', models });
    assert.strictEqual(this.server.create('line-item').createOffer().modelName, 'offer');
  });

  test('finds models with no store', function (assert) {
    assert.deepEqual(Object.keys(discoverEmberDataModels()), ['band', 'song']);
  });

  test("mirrors a serializer's primaryKey and attrs", async function (assert) {
    this.owner.register('adapter:application', RESTAdapter);
    this.owner.register(
      'serializer:band',
      class extends EmberRESTSerializer {
        primaryKey = 'slug';
        attrs = { name: 'title', songs: { serialize: 'ids', deserialize: 'records' } };
      },
    );
    const serializers = applyEmberDataSerializers({}, this.store);
    assert.true(serializers.band.prototype instanceof EmberDataSerializer);
    assert.deepEqual(serializers.band.prototype.transforms, {
      name: { key: 'title' },
      songs: { serialize: 'records', deserialize: 'ids' },
    });
    assert.strictEqual(serializers.application.prototype.transforms, undefined);

    this.boot(serializers).create('band', { name: 'Tin Herons' });
    const { band } = await (await fetch('/bands/1')).json();
    assert.propContains(band, { slug: '1', title: 'Tin Herons' });
    assert.strictEqual((await this.store.findRecord('band', '1')).name, 'Tin Herons');
  });
});
