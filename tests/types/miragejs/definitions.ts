// The files of this folder are compiled against miragejs 0.1.48 and against this package.
import { belongsTo, Factory, hasMany, Model, type Instantiate, type Registry } from 'miragejs';
import type {
  Assign,
  BelongsTo,
  FactoryDefinition,
  HasMany,
  ModelDefinition,
  WithFactoryMethods,
} from 'miragejs/-types';
import type Schema from 'miragejs/orm/schema';

export interface Customer {
  id: string;
  name: string;
  plan: 'free' | 'paid';
  avatar: string | null;
}

export interface Product {
  id: string;
  label: string;
  price: number;
}

const CustomerModel: ModelDefinition<Customer> = Model.extend({});

const OrderModel: ModelDefinition<{ customer: BelongsTo<'customer'>; lines: HasMany<'line'> }> =
  Model.extend({ customer: belongsTo('customer'), lines: hasMany('line') });

const customerDefaults: WithFactoryMethods<Omit<Customer, 'id'>> = {
  name: (i) => `Customer ${i}`,
  plan: 'free',
  avatar: null,
};

const CustomerFactory: FactoryDefinition<Partial<Customer>> = Factory.extend(customerDefaults);

export const models = {
  customer: CustomerModel,
  order: OrderModel,
  product: Model.extend<Partial<Product>>({}),
  line: Model.extend({ order: belongsTo('order'), product: belongsTo<'product'>(), count: 1 }),
  note: Model.extend({ about: belongsTo<'order' | 'customer'>({ polymorphic: true }) }),
  coupon: Model,
};

export const factories = {
  customer: CustomerFactory,
  product: Factory.extend<Omit<Product, 'id'>>({
    label(i) {
      return `Product ${i}`;
    },
    price: () => 10,
  }),
  order: Factory.extend({
    reference(i: number) {
      return `R${i}`;
    },
    paid: false,
    placedAt: () => new Date(),
  }),
};

export type AppRegistry = Registry<typeof models, typeof factories>;
export type AppSchema = Schema<AppRegistry>;
export type Order = Instantiate<AppRegistry, 'order'>;
export type Discounted = Assign<Product, { price: string }>;
