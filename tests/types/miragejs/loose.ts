/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type -- Apps write these. */
import { belongsTo, createServer, Factory, hasMany, Model, Response } from 'miragejs';
import type { Collection, Instantiate, ModelInstance, Registry, Request, Server } from 'miragejs';
import type { FactoryDefinition, ModelDefinition } from 'miragejs/-types';
import type Schema from 'miragejs/orm/schema';

interface Pet {
  name: string;
  born?: Date;
  tricks: string[];
  home: { city: string };
}

type Pets = Registry<{ pet: ModelDefinition<Pet>; vet: typeof Model }, {}>;

export function withHandWrittenRegistry(server: Server<Pets>, pet: Pet, some: Partial<Pet>) {
  const made: Pet[] = [server.create('pet', pet), ...server.createList('pet', 2, some)];
  const all: Collection<ModelInstance<Pet>> = server.schema.all('pet');
  const attrs: Pet = all.models[0].attrs;
  all.models[0].update(some);
  server.schema.where('pet', some);
  server.db.loadData({ pets: made });
  server.db.pets.insert(pet);
  return new Response(200, {}, attrs);
}

export function withPlainData(schema: Schema<{ pet: Pet }>): string | undefined {
  return schema.create('pet', { tricks: [] }).home.city + schema.first('pet')?.name;
}

export function withAny(server: Server<any>, schema: Schema<any>, body: any) {
  server.create('pet');
  server.get('/pets', (each: any, request: any) => each.pets.find(request.params.id));
  schema.find('pet', body.id)?.update(body);
  schema.create('pet', body).save();
  return createServer({ ...body, routes: body.routes }).schema.all('pet').length;
}

const PetFactory: FactoryDefinition<{ name(i: number): string }> = Factory.extend({
  name: (i: number) => `Pet ${i}`,
  afterCreate(pet: any) {
    pet.createVet();
  },
});

export const server = createServer({
  models: {
    pet: Model.extend({ vet: belongsTo('vet') }),
    vet: Model.extend({ pets: hasMany('pet'), name: 'Dr' }),
  },
  factories: { pet: PetFactory },
  routes() {
    this.get('/pets/:id', (schema, request: Request) => {
      const pet = schema.find('pet', request.params.id);
      return { name: pet?.name.trim(), vet: pet?.vet?.name, all: schema.db.pets };
    });
    this.post('/pets', (schema, { requestBody }) => schema.db.pets.insert(JSON.parse(requestBody)));
  },
});

type OnlyFactories = Registry<{}, { pet: typeof PetFactory }>;

export const nameOf = (pet: Instantiate<OnlyFactories, 'pet'>): string => pet.name;
export const name = nameOf(server.create('pet'));
