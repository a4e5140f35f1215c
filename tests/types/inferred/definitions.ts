import {
  belongsTo,
  createServer,
  Factory,
  hasMany,
  IdentityManager,
  JSONAPISerializer,
  Model,
  RestSerializer,
  trait,
  transient,
  UuidIdentityManager,
  type Request,
} from 'ember-cli-morgana';
import { expectTypeOf } from 'expect-type';

const person = Factory.extend({
  id: (i) => i + 100,
  age: 30,
  first: () => 'Ada',
  last(i) {
    expectTypeOf(i).toEqualTypeOf<number>();
    return `No. ${i}`;
  },
  full() {
    return this.first.concat(this.last);
  },
  code(i): string {
    return this.full.toUpperCase() + i;
  },
  address: { street: (i: number) => `${i} Main Street`, since: new Date() },
  petCount: transient(2),
  senior: trait({
    age: (i) => 70 + i,
    afterCreate(record, server, { petCount }: { petCount: number }) {
      server.createList('pet', petCount, { owner: record });
    },
  }),
  retired: trait('senior'),
  titled: trait('senior', {
    medals: transient(1),
    title: (i) => `Dr ${i}`,
    label() {
      return this.title.toUpperCase();
    },
    afterCreate(record) {
      record.save();
    },
  }),
  afterCreate(record, _server, transients) {
    expectTypeOf(record.id).toEqualTypeOf<string>();
    expectTypeOf(record.age).toEqualTypeOf<number>();
    expectTypeOf(record['pets']).toBeUnknown();
    expectTypeOf(transients.petCount).toEqualTypeOf<number>();
    record.update({ age: record.age + 1 });
  },
});

Factory.extend({
  first: 'Ada',
  full(): string {
    // @ts-expect-error No such sibling.
    return this.frist;
  },
});

// @ts-expect-error A declared type is checked.
Factory.extend<{ age: number }>({ age: () => 'old' });

// Reading `this` beside the sequence number costs no other attribute its type.
const pet = Factory.extend({
  name: (i) => `Pet ${i}`,
  tag(i) {
    return `${this.name}-${i}`;
  },
  legs: 4,
});

const Animal = Model.extend({ owner: belongsTo('person') });

const server = createServer({
  models: {
    person: Model.extend({ pets: hasMany(), children: hasMany('person', { inverse: null }) }),
    pet: Animal,
    'guide-dog': Animal.extend({ school: belongsTo() }),
    note: Model.extend({
      get label(): string {
        return `Note ${this.id}`;
      },
    }),
    tag: class extends Model {},
  },
  factories: { person, pet, guideDog: pet.extend({ legs: 'four', trained: true }) },
});

const ada = server.create('person', 'senior', { petCount: 1 });
expectTypeOf(ada.id).toEqualTypeOf<string>();
expectTypeOf(ada.full).toEqualTypeOf<string>();
expectTypeOf(server.create('person', 'retired', 'titled').label).toEqualTypeOf<string>();
server.create('person', 'titled', { medals: 2 });
// @ts-expect-error A trait's transient is checked too.
server.create('person', 'titled', { medals: 'two' });
expectTypeOf(ada.code).toEqualTypeOf<string>();
expectTypeOf(ada.address).toEqualTypeOf<{ street: string; since: Date }>();
expectTypeOf(ada.childIds).toEqualTypeOf<string[]>();
expectTypeOf(ada.createChild().age).toEqualTypeOf<number>();
expectTypeOf(ada.createPet().tag).toEqualTypeOf<string>();
expectTypeOf(ada.createPet().name).toEqualTypeOf<string>();

// A model and a factory inherit, and find each other in any case style.
const dog = server.create('guide-dog');
expectTypeOf(dog.legs).toEqualTypeOf<string>();
expectTypeOf(dog.name).toEqualTypeOf<string>();
expectTypeOf(dog.owner?.age).toEqualTypeOf<number | undefined>();
expectTypeOf(server.schema.guideDogs.first()?.trained).toEqualTypeOf<boolean | undefined>();
expectTypeOf(dog.school?.id).toEqualTypeOf<string | undefined>();

expectTypeOf(server.create('note', { text: 'Hi' }).label).toEqualTypeOf<string>();
server.create('tag', { text: 'Hi' });

// @ts-expect-error Only 'destroy' is known.
hasMany({ dependent: 'nullify' });
// @ts-expect-error A factory is not a model.
createServer({ models: { pet } });
// @ts-expect-error A model is not a factory.
createServer({ factories: { pet: Animal } });

const ApplicationSerializer = JSONAPISerializer.extend({
  alwaysIncludeLinkageData: true,
  include: (request) => (request.queryParams['full'] ? ['pets'] : []),
  keyForAttribute(attr) {
    return attr.toUpperCase();
  },
  links(model) {
    return { pets: { related: `/${this.keyForCollection(model.modelName)}/${model.id}/pets` } };
  },
  serialize(resource, request) {
    return { ...JSONAPISerializer.prototype.serialize.call(this, resource, request), meta: {} };
  },
});

class PetSerializer extends RestSerializer {
  embed = true;
  serializeIds = 'always';

  include() {
    return ['owner'];
  }

  override serialize(resource: Model, request: Request) {
    return { ...super.serialize(resource, request), url: request.url };
  }
}

// @ts-expect-error Not a choice.
RestSerializer.extend({ serializeIds: 'sometimes' });

interface Envelope {
  body: object;
}
RestSerializer.extend({ normalize: (payload: Envelope) => payload.body });

class PrefixedIds extends IdentityManager {
  override fetch() {
    return `${this.get()}-${super.fetch()}`;
  }
}

createServer({
  serializers: {
    application: ApplicationSerializer,
    person: ApplicationSerializer.extend({ attrs: ['age'] }),
    pet: PetSerializer,
  },
  identityManagers: { application: UuidIdentityManager, pet: PrefixedIds },
});

// A hook may declare what it gets.
Factory.extend({
  afterCreate(record: typeof ada, host: typeof server) {
    host.createList('pet', record.age, { owner: record });
  },
});
