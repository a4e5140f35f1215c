import EmberMirage, { discoverEmberDataModels, faker, Response } from 'ember-cli-mirage';
import { faker as sameFaker } from 'ember-cli-mirage/faker';
import startMirage from 'ember-cli-mirage/start-mirage';
import { setupMirage } from 'ember-cli-mirage/test-support';
import setupMirageAlone from 'ember-cli-mirage/test-support/setup-mirage';
import { expectTypeOf } from 'expect-type';
import Mirage, { createServer, type Server } from 'miragejs';
import { startMirage as fromInitializer } from 'my-app/initializers/ember-cli-mirage';

expectTypeOf(startMirage()).toEqualTypeOf<Server>();
expectTypeOf(fromInitializer).toEqualTypeOf(startMirage);
expectTypeOf(setupMirageAlone).toEqualTypeOf(setupMirage);
expectTypeOf(faker.name.firstName()).toEqualTypeOf<string>();
expectTypeOf(sameFaker.random.number()).toEqualTypeOf<number>();
expectTypeOf(new Response(500).code).toEqualTypeOf<number>();

const server = createServer({
  models: { ...discoverEmberDataModels(), note: EmberMirage.Model },
  factories: { note: Mirage.Factory.extend({ text: 'Hi' }) },
});
expectTypeOf(server.create('note').text).toEqualTypeOf<string>();
